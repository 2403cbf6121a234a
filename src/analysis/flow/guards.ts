/** The tests that control has passed on every path to a node. */
import type { Identifier, Node } from '../../lua/ast.js';
import { assignedValue, isMissingValue } from '../../lua/syntax.js';
import { memoizeWeakly } from '../../util/collections.js';
import { conditionOf, guardsWithin, maySatisfy } from './conditions.js';
import { dominatorsOf } from './dominators.js';
import { positionOf } from './graph-builder.js';
import type { Graph, Guard } from './graph.js';
import { mayFollow } from './paths.js';
import { definitionsOf, reachingWrites } from './reaching-definitions.js';

/** Of more guards only the nearest count, which keeps long functions linear. */
const MAX_GUARDS = 200;
/** How many flags in a row a test is followed through. */
const MAX_FLAGS = 3;

/**
 * Within the node's function, nearest first, however they are written: around it, as an early exit, as a loop's test,
 * or stored first in a local. `not` is taken off, and a true `and` and a false `or` are taken apart. What they tested
 * may have changed since.
 */
export function guardsOf(node: Node): Guard[] {
  return guardsThroughFlags(node, MAX_FLAGS);
}

/** For proofs: without the stored tests that a loop may have made again, with another outcome, since they were stored. */
export function currentGuardsOf(node: Node): Guard[] {
  const direct = new Set(guardsThroughFlags(node, 0).map(({ test }) => test));
  return guardsOf(node).filter(({ test }) => direct.has(test) || !mayFollow(test, test));
}

function guardsThroughFlags(node: Node, flags: number): Guard[] {
  if (node.type === 'Chunk') return [];
  const { graph, block } = positionOf(node);
  const guards: Guard[] = [];
  for (let link = chainsOf(graph)[block.id]; link && guards.length < MAX_GUARDS; link = link.outer) {
    guards.push(link.guard);
    if (flags > 0) guards.push(...(link.stored[flags] ??= storedIn(link.guard, flags - 1)));
  }
  const seen = new Set<Node>();
  return guards.filter(({ test }) => !seen.has(test) && seen.add(test));
}

/** The guards of a block as a linked list, which it shares with the blocks that it dominates. */
interface Chain {
  guard: Guard;
  outer: Chain | undefined;
  /** What `storedIn` gives for the guard, by the number of flags that may still be followed. */
  stored: Guard[][];
}

const chainsOf = memoizeWeakly((graph: Graph) => {
  const dominators = dominatorsOf(graph);
  const chains: (Chain | undefined)[] = [];
  for (const block of graph.blocks) {
    const dominator = dominators.immediate(block);
    const outer = dominator && chains[dominator.id];
    const [only, other] = block.predecessors.filter(({ from }) => !dominators.dominates(block, from));
    chains.push(only?.guard && !other ? { guard: only.guard, outer, stored: [] } : outer);
  }
  return chains;
});

/** For a test of a local: the guards that hold for each of the writes that can have led to this outcome. */
function storedIn(guard: Guard, flags: number): Guard[] {
  const condition = conditionOf(guard);
  const { subject } = condition;
  if (subject.type !== 'Identifier' || subject.variable?.kind !== 'local') return [];
  const definitions = definitionsOf(subject.variable);
  if (definitions.some(({ owner }) => owner !== subject.owner)) return [];
  const { writes, assigned } = reachingWrites(subject, definitions);
  const mayLeadHere = (write: Identifier) => {
    const value = assignedValue(write);
    return (!value && !isMissingValue(write)) || maySatisfy(value, condition);
  };
  const [first = [], ...others] = (assigned ? writes.filter(mayLeadHere) : []).map((write) => {
    const value = assignedValue(write);
    const within = value ? guardsWithin(value, condition) : [];
    const further = flags > 0 ? within.flatMap((inner) => storedIn(inner, flags - 1)) : [];
    return [...within, ...further, ...guardsThroughFlags(write, flags)];
  });
  const isIn = (list: Guard[], { test, holds }: Guard) =>
    list.some((each) => each.test === test && each.holds === holds);
  return first.filter((each) => others.every((list) => isIn(list, each)));
}
