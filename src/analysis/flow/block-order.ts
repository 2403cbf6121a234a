import type { BasicBlock } from './graph.js';

/**
 * Numbers the blocks that the first leads to, and marks them reachable. Each piece of dead code follows as a graph of
 * its own, so that questions within it have answers and it has no say in those of the code that runs.
 */
export function inReversePostorder(blocks: readonly BasicBlock[]): BasicBlock[] {
  const ordered: BasicBlock[] = [];
  for (const root of blocks) {
    if (root.id !== UNSEEN) continue;
    const isReachable = ordered.length === 0;
    for (const block of postorderFrom(root).reverse()) {
      block.id = ordered.push(block) - 1;
      block.isReachable = isReachable;
    }
  }
  return ordered;
}

const UNSEEN = -1;
const SEEN = -2;

/** Without recursion: a long function is a deep graph. */
function postorderFrom(root: BasicBlock): BasicBlock[] {
  const finished: BasicBlock[] = [];
  const open = [visit(root)];
  for (let top = open.at(-1); top; top = open.at(-1)) {
    const next = top.block.successors[--top.left]?.to;
    if (next?.id === UNSEEN) open.push(visit(next));
    else if (top.left <= 0) {
      finished.push(top.block);
      open.pop();
    }
  }
  return finished;
}

/** Also drops the block's edges into the parts that are numbered already. */
function visit(block: BasicBlock): { block: BasicBlock; left: number } {
  block.id = SEEN;
  if (block.successors.some(({ to }) => to.id >= 0)) {
    for (const { to } of block.successors) {
      if (to.id >= 0) to.predecessors = to.predecessors.filter(({ from }) => from !== block);
    }
    block.successors = block.successors.filter(({ to }) => to.id < 0);
  }
  return { block, left: block.successors.length };
}
