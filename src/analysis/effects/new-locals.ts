import type { Callable, Chunk, Identifier, Statement } from '../../lua/ast.js';
import { LUAJIT_LIMITS } from '../../lua/limits.js';
import { blockOf, chunkOf, contains, isLoop, nodesRunBy } from '../../lua/tree.js';
import { isDeclaration } from '../../lua/variables.js';
import { append, memoize } from '../../util/collections.js';

/** Counting every local of a function, whatever its scope, up to this leaves registers for its expressions too. */
const MAX_LOCALS = LUAJIT_LIMITS.locals - 20;
const LOOP_STATE = 3;

/** Hands out names for the locals that fixes declare, so that the fixes of one pass cannot get in each other's way. */
export class NewLocals {
  private readonly claims = new Map<string, Callable[]>();
  private readonly counts = new Map<Callable, number>();

  /**
   * `wanted`, or it with a number, for a `local` put before a statement: a name that hides nothing and that nothing
   * hides. Absent when the function has no room for another local, or a `goto` could jump into its scope.
   */
  claim(wanted: string, statement: Statement): string | undefined {
    const { owner } = statement;
    const count = this.counts.get(owner) ?? countLocals(owner);
    this.counts.set(owner, count + 1);
    if (count >= MAX_LOCALS || mayBeJumpedOver(statement)) return undefined;
    let name = wanted;
    for (let number = 2; this.isTaken(name, owner); number++) name = `${wanted}${number}`;
    append(this.claims, name, owner);
    return name;
  }

  private isTaken(name: string, fn: Callable): boolean {
    const chunk = chunkOf(fn);
    const owners =
      this.mentionsIn(chunk)
        .get(name)
        ?.map(({ owner }) => owner) ?? [];
    const claimed = this.claims.get(name)?.filter((other) => chunkOf(other) === chunk) ?? [];
    return [...owners, ...claimed].some((other) => contains(other, fn) || contains(fn, other));
  }

  private readonly mentionsIn = memoize(({ nodes }: Chunk) => {
    const mentions = new Map<string, Identifier[]>();
    for (const node of nodes) if (node.type === 'Identifier' && node.variable) append(mentions, node.name, node);
    return mentions;
  });
}

/** Lua's rule is about the text: a `goto` may not pass a `local` of the block that has its label. */
function mayBeJumpedOver(statement: Statement): boolean {
  return blockOf(statement).body.some(({ type, start }) => type === 'LabelStatement' && start > statement.start);
}

function countLocals(callable: Callable): number {
  let count = 0;
  for (const node of nodesRunBy(callable)) {
    if (isLoop(node)) count += LOOP_STATE;
    else if (isDeclaration(node)) count++;
  }
  return count;
}
