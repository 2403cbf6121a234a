import { findRay, LAST_HIT_GETTER } from '../../game/rays.js';
import type { Access, Expression, Identifier, InnerNode, Node } from '../../lua/ast.js';
import { callOn } from '../../lua/functions.js';
import { assignedValue } from '../../lua/syntax.js';
import { isOwnLocal } from '../../lua/variables.js';
import { allOf } from '../../util/collections.js';
import { conditionOf, satisfies, type Condition } from '../flow/conditions.js';
import { currentGuardsOf } from '../flow/guards.js';
import { hasPath } from '../flow/paths.js';
import { reachingWrites } from '../flow/reaching-definitions.js';
import { Loads } from '../scripts/loads.js';
import type { Program } from '../scripts/program.js';
import { Visibility } from '../scripts/visibility.js';
import { Calls } from '../values/calls.js';
import { Aliases } from './aliases.js';
import { Escapes } from './escapes.js';
import { UnseenCode } from './unseen-code.js';

/** A write is *dead* when nothing reads what it wrote. */
export class DeadWrites {
  private readonly visibility: Visibility;

  constructor(private readonly program: Program) {
    this.visibility = program.use(Visibility);
  }

  /** The mentions that look at the contents of a Vector. Absent when they cannot all be found. */
  readsOf(vector: Expression): Expression[] | undefined {
    const { made, live, self, unknown } = this.program.use(Aliases).identityOf(vector);
    if (unknown || self || live.length > 0) return undefined;
    return allOf(made, (site) => {
      const { escapes, reads } = this.program.use(Escapes).of(site);
      return escapes ? undefined : reads;
    });
  }

  /** Those that may see what a step writes to a Vector, if it is in one local and made anew for each such write. */
  readsAfter(vector: Expression, writer: InnerNode): Expression[] | undefined {
    const local = vector.type === 'Identifier' && isOwnLocal(vector) ? vector.variable : undefined;
    const site = local?.declaration && local.writes.length === 0 ? assignedValue(local.declaration) : undefined;
    const reads = this.readsOf(vector);
    if (!site || !reads?.every(({ owner }) => owner === writer.owner)) return undefined;
    const follows = (to: InnerNode) => hasPath(writer.owner, { from: writer, to, avoiding: [site] });
    const isMade = this.program.use(Aliases).identityOf(site).made.includes(site);
    const isAlone = isMade && this.program.use(Escapes).of(site).holders.length === 1;
    return isAlone && !follows(writer) ? reads.filter(follows) : undefined;
  }

  /** Where code that runs together with a node asks for the last-hit position. Absent when it may do so unseen. */
  lastHitReads(node: Node): Access[] | undefined {
    const script = this.program.scriptOf(node);
    const isKeyed = this.visibility.around(script).elementReads('SceneMan').length > 0;
    if (isKeyed || this.program.use(UnseenCode).isArbitraryAround(node)) return undefined;
    return this.visibility
      .around(script)
      .fieldReads(LAST_HIT_GETTER)
      .filter((read) => {
        const reader = this.program.scriptOf(read);
        if (this.visibility.isPrivate(script) || !this.visibility.isPrivate(reader)) return true;
        return this.program.use(Loads).closureOf([reader]).has(script);
      });
  }

  /** Those reads, if each comes only after this ray has hit, so that none sees what an earlier run of it left. */
  lastHitReadsAfter(step: InnerNode): Access[] | undefined {
    const call = step.type === 'CallExpression' ? this.program.use(Calls).engineCall(step) : undefined;
    const ray = call && findRay(call.name, call.args.length);
    // A search for one object succeeds without a step when it starts where it ends.
    const miss = ray?.target === undefined ? ray?.result.miss : undefined;
    if (miss === undefined || this.mayKeepLastHit(step)) return undefined;
    const hasHit = (condition: Condition) => condition.subject === step && !satisfies(miss, condition);
    const reads = this.lastHitReads(step);
    return reads?.every((read) => currentGuardsOf(read).map(conditionOf).some(hasHit)) ? reads : undefined;
  }

  /** Whether such code holds on to the live reference that it gets, rather than using it up on the spot. */
  mayKeepLastHit(node: Node): boolean {
    const isKept = (getter: Access) => {
      const call = callOn(getter);
      const flow = call && this.program.use(Escapes).of(call);
      return !flow || flow.escapes || flow.holders.length > 0;
    };
    return this.lastHitReads(node)?.some(isKept) ?? true;
  }

  /** A global that only one function uses, and always sets before it reads it: a forgotten `local`. */
  isScratch(write: Identifier): boolean {
    const reads = this.program.use(UnseenCode).scriptsNaming(write)?.globalReads(write.name) ?? [];
    const isApart = (read: Node) => !this.visibility.aroundNode(write).scripts.has(this.program.scriptOf(read));
    const isSetFirst = (read: Identifier) => reachingWrites(read, read.variable?.writes ?? []).assigned;
    // One that the function does not read itself is there for someone else, perhaps for another mod.
    return (
      reads.some(({ owner }) => owner === write.owner) &&
      reads.every((read) => (read.owner === write.owner || isApart(read)) && isSetFirst(read))
    );
  }
}
