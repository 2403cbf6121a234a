/** One block *dominates* another if every path to the second passes the first. */
import type { InnerNode } from '../../lua/ast.js';
import { memoizeWeakly } from '../../util/collections.js';
import { positionOf } from './graph-builder.js';
import { isBackEdge, type BasicBlock, type Graph } from './graph.js';

/** Whether every run of their function that gets to `second` has passed `first`. */
export function dominates(first: InnerNode, second: InnerNode): boolean {
  if (first.owner !== second.owner) return false;
  const [a, b] = [positionOf(first), positionOf(second)];
  return a.block === b.block ? a.index < b.index : dominatorsOf(a.graph).dominates(a.block, b.block);
}

export const dominatorsOf = memoizeWeakly((graph: Graph) => new Dominators(graph.blocks));

const NONE = -1;

/** The dominator tree, by the iterative algorithm of Cooper, Harvey and Kennedy. */
class Dominators {
  private readonly parents: number[];
  /** Each block's subtree as a range of a preorder, so that a question takes constant time. */
  private readonly firsts: number[] = [];
  private readonly sizes: number[];

  constructor(private readonly blocks: readonly BasicBlock[]) {
    this.parents = blocks.map(() => NONE);
    this.sizes = blocks.map(() => 1);
    for (let isFirstPass = true; this.improve(isFirstPass);) isFirstPass = false;
    this.numberSubtrees();
  }

  /** The nearest of a block's other dominators. */
  immediate({ id }: BasicBlock): BasicBlock | undefined {
    return this.blocks[this.parentOf(id)];
  }

  /** A block dominates itself. */
  dominates(first: BasicBlock, second: BasicBlock): boolean {
    const offset = (this.firsts[second.id] as number) - (this.firsts[first.id] as number);
    return offset >= 0 && offset < (this.sizes[first.id] as number);
  }

  private parentOf(id: number): number {
    return this.parents[id] as number;
  }

  private improve(isFirstPass: boolean): boolean {
    let hasChanged = false;
    for (const { id, predecessors } of this.blocks) {
      // The first block of the function, or of a piece of dead code, has no dominator.
      if (predecessors.every(isBackEdge)) continue;
      let parent = NONE;
      // From the last, as the branches of a long `if` then meet their common dominator in one walk.
      for (const { from } of predecessors.toReversed()) {
        if (!isFirstPass || from.id < id) parent = parent === NONE ? from.id : this.common(parent, from.id);
      }
      hasChanged ||= parent !== this.parents[id];
      this.parents[id] = parent;
    }
    return hasChanged;
  }

  private common(a: number, b: number): number {
    while (a !== b) {
      if (a > b) a = this.parentOf(a);
      else b = this.parentOf(b);
    }
    return a;
  }

  private numberSubtrees(): void {
    const { parents, sizes, firsts } = this;
    for (let id = parents.length - 1; id >= 0; id--) {
      const parent = this.parentOf(id);
      if (parent !== NONE) (sizes[parent] as number) += sizes[id] as number;
    }
    const nextFree = new Map([[NONE, 0]]);
    parents.forEach((parent, id) => {
      const first = (firsts[id] = nextFree.get(parent) as number);
      nextFree.set(parent, first + (sizes[id] as number)).set(id, first + 1);
    });
  }
}
