/**
 * A function's control-flow graph.
 *
 * A *step* is a node of the syntax tree, placed where it takes effect: a call after its arguments, the target of an
 * assignment after the values. What only steers control (`if` and its clauses, loops, `do`, and the `and`, `or` and
 * `not` of a test) stands where it begins. A *block* is a run of steps with one way in and one way out.
 *
 *     local x = f()     block 0: f, f(), x, the statement, the if, its clause, x
 *     if x then         edge 0 → 1, whose guard is "x holds"; edge 0 → 2, whose guard is "x does not hold"
 *       g(x)            block 1: g, x, g(x), the statement; edge 1 → 2
 *     end               block 2
 */
import type { Callable, Expression, Loop, Node } from '../../lua/ast.js';

/** A test, and how it came out. */
export interface Guard {
  test: Expression;
  holds: boolean;
}

export interface Edge {
  from: BasicBlock;
  to: BasicBlock;
  /** Each operand of a test has edges of its own. Where several meet, one more edge has the whole `and` or `or`. */
  guard: Guard | undefined;
  /** The `for` that this edge leaves before its first turn. */
  skips: Loop | undefined;
}

export interface BasicBlock {
  /** Its index in `blocks`. */
  id: number;
  /** Its part of `steps`; the end is exclusive. */
  start: number;
  end: number;
  predecessors: Edge[];
  successors: Edge[];
  /** Code that control cannot get to keeps its inner edges, but none leads from it into other code. */
  isReachable: boolean;
}

export interface Graph {
  steps: readonly Node[];
  indexes: ReadonlyMap<Node, number>;
  /** For each step. */
  blockOfStep: readonly BasicBlock[];
  /** In reverse postorder: the entry comes first, and only an edge that closes a cycle leads to an earlier block. */
  blocks: readonly BasicBlock[];
  /** Where control goes past the last statement. */
  end: BasicBlock;
  /** Where `end` and each `return` lead. A call of `error` leads nowhere. */
  exit: BasicBlock;
  /** The block with which each turn of a loop begins. */
  headers: ReadonlyMap<Loop, BasicBlock>;
  callable: Callable;
}

/** Where a node's step is. */
export interface Position {
  graph: Graph;
  block: BasicBlock;
  index: number;
}

/** A question that takes a pass over the graph looks at so many blocks, which keeps the longest functions linear. */
export const MAX_BLOCKS = 4000;

export function isBackEdge({ from, to }: Edge): boolean {
  return to.id <= from.id;
}
