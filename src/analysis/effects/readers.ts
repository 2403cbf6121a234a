import { LAST_HIT_GETTER } from '../../game/rays.js';
import type { Access, Expression, FunctionDeclaration, Identifier, Node } from '../../lua/ast.js';
import { callOn } from '../../lua/functions.js';
import { contains, endsBefore, loopsAround } from '../../lua/tree.js';
import { Loads } from '../scripts/loads.js';
import type { Program } from '../scripts/program.js';
import { reachingWrites } from '../flow/reaching-definitions.js';
import { hasLabel } from '../scripts/script-index.js';
import { Visibility } from '../scripts/visibility.js';
import { Aliases } from './aliases.js';
import { Escapes } from './escapes.js';
import { Outsiders } from './outsiders.js';

/** Whether anyone looks at what has been written. */
export class Readers {
  private readonly visibility: Visibility;

  constructor(private readonly program: Program) {
    this.visibility = program.use(Visibility);
  }

  /** Whether code that runs together with this asks for the last-hit position. */
  mayReadLastHit(node: Node): boolean {
    return this.lastHitReads(node).length > 0;
  }

  /** Whether such code holds on to the live reference that it gets, rather than using it up on the spot. */
  mayKeepLastHit(node: Node): boolean {
    return this.lastHitReads(node).some((getter) => {
      const call = callOn(getter);
      const flow = call && this.program.use(Escapes).of(call);
      return !flow || flow.escapes || flow.holders.length > 0;
    });
  }

  /** Whether the contents of a Vector are ever looked at. */
  mayRead(vector: Expression): boolean {
    return this.readsOf(vector)?.length !== 0;
  }

  /** Whether anything but `writer` itself may see what it writes to a Vector. */
  mayReadAfter(vector: Expression, writer: Expression): boolean {
    const aliases = this.program.use(Aliases);
    if (aliases.isMadeSince(vector, writer.start)) return false;
    const reads = this.readsOf(vector);
    if (reads?.length === 0) return false;
    // Reads before the write are harmless as long as each run, and each turn of a loop, makes the Vector anew.
    const start = loopsAround(writer)[0] ?? writer.owner;
    if (!reads || !aliases.isMadeSince(vector, start.start) || hasLabel(writer.owner)) return true;
    const holders = aliases.identityOf(vector).made.flatMap((site) => this.program.use(Escapes).of(site).holders);
    const staysHere = holders.every(
      (holder) =>
        holder.type === 'Identifier' && holder.variable?.declaration && contains(start, holder.variable.declaration),
    );
    return !staysHere || reads.some((read) => read.owner !== writer.owner || !endsBefore(read, writer));
  }

  /** A global that only one function uses, and always sets before it reads it: a forgotten `local`. */
  isScratchOf(fn: FunctionDeclaration, name: string): boolean {
    const scripts = this.program.use(Outsiders).sharingGlobals(fn);
    if (scripts.mayReadIndirectly(name)) return false;
    const reads = scripts.globalReads(name);
    const isApart = (read: Node) => !this.visibility.aroundNode(fn).scripts.has(this.program.scriptOf(read));
    const isSetFirst = (read: Identifier) => reachingWrites(read, read.variable?.writes ?? []).assigned;
    // One that the function does not read itself is there for someone else, perhaps for another mod.
    return (
      reads.some(({ owner }) => owner === fn) &&
      reads.every((read) => (read.owner === fn || isApart(read)) && isSetFirst(read))
    );
  }

  private lastHitReads(node: Node): Access[] {
    const script = this.program.scriptOf(node);
    return this.visibility
      .around(script)
      .fieldReads(LAST_HIT_GETTER)
      .filter((read) => {
        const reader = this.program.scriptOf(read);
        if (this.visibility.isPrivate(script) || !this.visibility.isPrivate(reader)) return true;
        return this.program.use(Loads).closureOf([reader]).has(script);
      });
  }

  /** Absent when they cannot all be found. */
  private readsOf(vector: Expression): Expression[] | undefined {
    const { made, live, self, unknown } = this.program.use(Aliases).identityOf(vector);
    const flows = made.map((site) => this.program.use(Escapes).of(site));
    if (unknown || self || live.length > 0 || flows.some((flow) => flow.escapes)) return undefined;
    return flows.flatMap((flow) => flow.reads);
  }
}
