/** A *definition* is a write to a variable or a field. It *reaches* a use if some path from it has no other one. */
import type { Callable, Identifier, InnerNode, Variable } from '../../lua/ast.js';
import { groupBy, memoize, memoizeWeakly } from '../../util/collections.js';
import { dominates } from './dominators.js';
import { graphOf } from './graph-builder.js';
import { MAX_BLOCKS } from './graph.js';
import { solve } from './solver.js';

interface Reaching<Write> {
  writes: readonly Write[];
  /** Every path through the function to the use passes one of the writes. */
  assigned: boolean;
}

/** Past this, all writes count as reaching: sorting them out for each use would take quadratic time. */
export const MAX_WRITES = 64;

/** In a set of definitions, the bit for the value that was there when the function began. */
const FROM_ENTRY = 1n;

/**
 * Of the writes to one variable or field, those whose value may still be there at `use`. Writes in other functions
 * always count, and so do all when a value from an earlier run may be left. The work is shared by uses that pass the
 * same list.
 */
export function reachingWrites<Write extends InnerNode>(use: InnerNode, writes: readonly Write[]): Reaching<Write> {
  const own = writes.length > MAX_WRITES ? undefined : definitionsIn(writes).byOwner.get(use.owner);
  const [first, second] = own ?? [];
  if (!first) return { writes, assigned: false };
  if (!second) return { writes, assigned: dominates(first, use) };
  const bits = definitionsIn(writes).solutionFor(use.owner)?.at(use) ?? FROM_ENTRY;
  if (bits & FROM_ENTRY) return { writes, assigned: false };
  return { writes: writes.filter((write, index) => write.owner !== use.owner || bits & bitOf(index)), assigned: true };
}

/** A local's declaration and its writes. */
export const definitionsOf = memoizeWeakly(({ declaration, writes }: Variable): readonly Identifier[] =>
  declaration ? [declaration, ...writes] : writes,
);

const definitionsIn = memoizeWeakly((writes: readonly InnerNode[]) => {
  const byOwner = groupBy(writes, ({ owner }) => owner);
  const solutionFor = memoize((owner: Callable) => {
    const graph = graphOf(owner);
    if (graph.blocks.length > MAX_BLOCKS) return undefined;
    return solve(graph, {
      initial: FROM_ENTRY,
      steps: byOwner.get(owner),
      transfer: (_, write) => bitOf(writes.indexOf(write)),
      join: (known, more) => (known === more ? known : known | more),
    });
  });
  return { byOwner, solutionFor };
});

function bitOf(index: number): bigint {
  return 2n << BigInt(index);
}
