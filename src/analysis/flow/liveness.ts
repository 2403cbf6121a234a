/** A variable is *live* at a point if some path from there reads it before it is written again. */
import type { Callable, Identifier, InnerNode, Variable } from '../../lua/ast.js';
import { memoize, memoizeWeakly } from '../../util/collections.js';
import { graphOf } from './graph-builder.js';
import { MAX_BLOCKS } from './graph.js';
import { definitionsOf } from './reaching-definitions.js';
import { solve } from './solver.js';

/** True when in doubt: for a variable that another function mentions or declares, and for a global. */
export function isLiveAfter(step: InnerNode, variable: Variable): boolean {
  return livenessOf(variable)(step.owner)?.at(step) ?? true;
}

const livenessOf = memoizeWeakly((variable: Variable) =>
  memoize((owner: Callable) => {
    const reads = new Set<InnerNode>(variable.reads);
    const isOwn = (mention: Identifier | undefined) => mention?.owner === owner;
    if (!isOwn(variable.declaration) || !variable.reads.every(isOwn)) return undefined;
    const graph = graphOf(owner);
    if (graph.blocks.length > MAX_BLOCKS) return undefined;
    return solve<boolean>(graph, {
      isBackward: true,
      initial: false,
      steps: [...reads, ...definitionsOf(variable).filter(isOwn)],
      transfer: (_, step) => reads.has(step),
      join: (known, more) => known || more,
    });
  }),
);
