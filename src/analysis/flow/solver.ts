/** The data-flow solver: what holds at each point of a function, over all paths. */
import type { InnerNode } from '../../lua/ast.js';
import { groupBy, memoizeWeakly } from '../../util/collections.js';
import { positionOf } from './graph-builder.js';
import { isBackEdge, type BasicBlock, type Edge, type Graph } from './graph.js';

/** States are never changed in place, and can grow only so often. An absent state is a path that is not taken. */
export interface Problem<State> {
  /** States then go from the exit to the entry, and "before" and "after" change places in `transfer`. */
  isBackward?: boolean;
  /** At the entry, or just after `from`. Going backward: where control stops, or can only go round a loop again. */
  initial: State;
  /** Solves only for what follows this step. */
  from?: InnerNode;
  /** Solves only for this block and what follows it. */
  fromBlock?: BasicBlock;
  /** The steps that may change the state, in any order. Every step, if this is absent. */
  steps?: readonly InnerNode[];
  transfer(state: State, step: InnerNode): State | undefined;
  /** What taking an edge does to the state, for example by its guard. */
  along?(state: State, edge: Edge): State | undefined;
  /** Returns `known` itself when `more` adds nothing. */
  join(known: State, more: State): State;
}

class Solution<State> {
  /** For a backward problem, the state before the function's first step. */
  atEntry: State | undefined;
  /** For each block, the state with which the solver enters it. */
  private readonly inputs: (State | undefined)[];
  private readonly isPending: Uint8Array;
  private readonly chosenSteps: Map<BasicBlock, InnerNode[]> | undefined;

  constructor(
    private readonly graph: Graph,
    private readonly problem: Problem<State>,
  ) {
    this.inputs = new Array<State | undefined>(graph.blocks.length);
    this.isPending = new Uint8Array(graph.blocks.length);
    const steps = problem.steps?.toSorted((a, b) => positionOf(a).index - positionOf(b).index);
    this.chosenSteps = steps && groupBy(steps, (step) => positionOf(step).block);
    this.start();
    for (let id = this.nextPending(); id >= 0; id = this.nextPending(id)) {
      const block = graph.blocks[id] as BasicBlock;
      this.isPending[id] = 0;
      this.leave(block, this.run(this.inputs[id], this.stepsOf(block)));
    }
  }

  /** The solver sweeps over the blocks in the direction of its problem, again and again. */
  private nextPending(after?: number): number {
    const { isPending } = this;
    if (!this.problem.isBackward) {
      const next = isPending.indexOf(1, (after ?? -1) + 1);
      return next >= 0 ? next : isPending.indexOf(1);
    }
    const next = after ? isPending.lastIndexOf(1, after - 1) : -1;
    return next >= 0 ? next : isPending.lastIndexOf(1);
  }

  /** The state with which the solver comes to a step: for a backward problem, the one after it. */
  at(node: InnerNode): State | undefined {
    const { from, initial, isBackward } = this.problem;
    const { block, index } = positionOf(node);
    const comesFirst = (step: InnerNode) => (isBackward ? -1 : 1) * (index - positionOf(step).index) > 0;
    const earlier = this.stepsOf(block).filter(comesFirst);
    const state = this.run(this.inputs[block.id], earlier);
    if (!from || positionOf(from).block !== block || !comesFirst(from)) return state;
    return this.join(state, this.run(initial, this.following(from, earlier)));
  }

  /** The state with which the solver enters a block, such as the graph's exit. */
  entering(block: BasicBlock): State | undefined {
    return this.inputs[block.id];
  }

  private start(): void {
    const { from, fromBlock, initial, isBackward } = this.problem;
    if (fromBlock) return this.enter(fromBlock, initial);
    if (from) {
      const { block } = positionOf(from);
      return this.leave(block, this.run(initial, this.following(from, this.stepsOf(block))));
    }
    for (const block of (isBackward ? endsOf : rootsOf)(this.graph)) this.enter(block, initial);
  }

  private stepsOf(block: BasicBlock): readonly InnerNode[] {
    const steps = this.chosenSteps
      ? (this.chosenSteps.get(block) ?? NO_STEPS)
      : (this.graph.steps.slice(block.start, block.end) as InnerNode[]);
    return this.problem.isBackward && steps.length > 1 ? steps.toReversed() : steps;
  }

  private following(from: InnerNode, steps: readonly InnerNode[]): InnerNode[] {
    const { index } = positionOf(from);
    return steps.filter((step) => (this.problem.isBackward ? -1 : 1) * (positionOf(step).index - index) > 0);
  }

  private run(state: State | undefined, steps: readonly InnerNode[]): State | undefined {
    for (const step of steps) {
      if (state === undefined) break;
      state = this.problem.transfer(state, step);
    }
    return state;
  }

  private leave(block: BasicBlock, state: State | undefined): void {
    if (state === undefined) return;
    if (block.id === 0) this.atEntry = this.join(this.atEntry, state);
    const { isBackward, along } = this.problem;
    for (const edge of isBackward ? block.predecessors : block.successors) {
      this.enter(isBackward ? edge.from : edge.to, along ? along(state, edge) : state);
    }
  }

  private enter({ id }: BasicBlock, state: State | undefined): void {
    const joined = this.join(this.inputs[id], state);
    if (joined === this.inputs[id]) return;
    this.inputs[id] = joined;
    this.isPending[id] = 1;
  }

  private join(known: State | undefined, more: State | undefined): State | undefined {
    if (known === undefined) return more;
    return more === undefined ? known : this.problem.join(known, more);
  }
}

const NO_STEPS: readonly InnerNode[] = [];

/** Dead code starts by itself, and so does a loop that never ends, when going backward. */
const rootsOf = memoizeWeakly(({ blocks }: Graph) => blocks.filter((block) => block.predecessors.every(isBackEdge)));
const endsOf = memoizeWeakly(({ blocks }: Graph) => blocks.filter((block) => block.successors.every(isBackEdge)));

export function solve<State>(graph: Graph, problem: Problem<State>): Solution<State> {
  return new Solution(graph, problem);
}
