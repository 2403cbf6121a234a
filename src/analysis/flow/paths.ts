/** Which paths a function's graph has, whatever its tests mean. For those that a run can take, see `findPath`. */
import type { Callable, InnerNode, Node, Statement } from '../../lua/ast.js';
import { contains } from '../../lua/tree.js';
import { groupBy, reachable } from '../../util/collections.js';
import { dominates } from './dominators.js';
import { graphOf, positionOf } from './graph-builder.js';
import { MAX_BLOCKS, type BasicBlock, type Edge, type Graph } from './graph.js';

/** False behind a constant test, and after a jump that is always taken. */
export function isReachable(node: Node): boolean {
  return node.type === 'Chunk' || positionOf(node).block.isReachable;
}

/** Whether a function may come to its end without a `return`. */
export function mayFallThrough(callable: Callable): boolean {
  return graphOf(callable).end.isReachable;
}

export interface Route {
  /** The path begins just after this step, or else at the entry. */
  from?: InnerNode;
  /** The path ends just before this step, or else where the function returns. */
  to?: InnerNode;
  /** Steps that it must not pass. Those of other functions do not count. */
  avoiding?: readonly InnerNode[];
  /** Edges that it must not take: with `isBackEdge`, it stays within one turn of each loop. */
  isClosed?(edge: Edge): boolean;
}

/** True too when the search gives up. */
export function hasPath(callable: Callable, route: Route): boolean {
  const graph = graphOf(callable);
  const { from, to, avoiding = [], isClosed } = route;
  const start = from ? positionOf(from) : { block: graph.blocks[0] as BasicBlock, index: -1 };
  const goal = to ? positionOf(to) : { block: graph.exit, index: graph.exit.end };
  const avoided = groupBy(avoiding.filter(({ owner }) => owner === callable).map(positionOf), ({ block }) => block);
  const isClear = (block: BasicBlock, after: number, before: number) =>
    !avoided.get(block)?.some(({ index }) => index > after && index < before);

  if (start.block === goal.block && start.index < goal.index) return isClear(goal.block, start.index, goal.index);
  if (!isClear(goal.block, -1, goal.index)) return false;
  const entered = new Set<BasicBlock>();
  const waiting: BasicBlock[] = [];
  const leave = (block: BasicBlock, after: number) => {
    if (!isClear(block, after, block.end)) return;
    for (const edge of block.successors) {
      if (entered.has(edge.to) || isClosed?.(edge)) continue;
      entered.add(edge.to);
      waiting.push(edge.to);
    }
  };
  leave(start.block, start.index);
  // Depth first, and a test's false edge first: that skips the branches on the way.
  for (let block = waiting.pop(); block; block = waiting.pop()) {
    if (entered.has(goal.block) || entered.size > MAX_BLOCKS) return true;
    leave(block, -1);
  }
  return false;
}

/** Whether one run of a function may evaluate `second` after `first`. */
export function mayFollow(first: InnerNode, second: InnerNode): boolean {
  return first.owner === second.owner && hasPath(first.owner, { from: first, to: second });
}

/** Whether every run that evaluates `first` evaluates `second` afterwards, unless it throws. */
export function isAlwaysFollowedBy(first: InnerNode, second: InnerNode): boolean {
  return first.owner === second.owner && !hasPath(first.owner, { from: first, avoiding: [second] });
}

/** Whether a node is evaluated once whenever a statement or an expression around it is, before any test in that. */
export function isAlwaysRunBy(node: InnerNode, around: InnerNode): boolean {
  return positionOf(node).block === positionOf(around).block || dominates(node, around);
}

/** The step with which the evaluation of a statement or an expression begins. */
export function firstStepOf(node: InnerNode): InnerNode {
  const { graph, index } = positionOf(node);
  let first = index;
  while (first > 0 && contains(node, graph.steps[first - 1] as Node)) first--;
  return graph.steps[first] as InnerNode;
}

/** Whether every run that begins a statement evaluates a node before it returns or begins the statement again. */
export function isAnticipatedAt(node: InnerNode, statement: Statement): boolean {
  const from = firstStepOf(statement);
  if (from === node) return true;
  return isAlwaysFollowedBy(from, node) && !hasPath(from.owner, { from, to: from, avoiding: [node] });
}

/** The steps that may run after `first` has last run and before `second` does. Absent when there are too many. */
export function stepsBetween(first: InnerNode, second: InnerNode): InnerNode[] | undefined {
  const [a, b] = [positionOf(first), positionOf(second)];
  const { graph } = a;
  if (a.block === b.block && a.index < b.index) return stepsOf(graph, a.index + 1, b.index);
  const before = (block: BasicBlock) => block.predecessors.map(({ from }) => from).filter((from) => from !== a.block);
  const leading = reachable(before(b.block), before, MAX_BLOCKS);
  if (leading.size > MAX_BLOCKS) return undefined;
  const after = (block: BasicBlock) => block.successors.map(({ to }) => to).filter((to) => leading.has(to));
  const whole = reachable(after(a.block), after);
  if (!b.block.predecessors.some(({ from }) => from === a.block || whole.has(from))) return [];
  return [
    ...stepsOf(graph, a.index + 1, a.block.end),
    ...[...whole].flatMap(({ start, end }) => stepsOf(graph, start, end)),
    ...(whole.has(b.block) ? [] : stepsOf(graph, b.block.start, b.index)),
  ];
}

function stepsOf({ steps }: Graph, start: number, end: number): InnerNode[] {
  return steps.slice(start, end) as InnerNode[];
}
