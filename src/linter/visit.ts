import { append } from '../util/collections.js';
import type { Chunk, Node } from '../lua/ast.js';
import type { Rule, Visitors } from './rule.js';

type Visitor = (node: Node) => void;

/**
 * Shows each rule the nodes that it asks for, in source order. One pass sorts them by type; then the rules take turns,
 * which keeps a rule's code in the processor's cache. A rule that throws is left there; the result has what it threw.
 */
export function visit(chunk: Chunk, rules: readonly Rule[], create: (rule: Rule) => Visitors): Map<Rule, unknown> {
  const thrown = new Map<Rule, unknown>();
  const positions = positionsByType(chunk.nodes);
  for (const rule of rules) {
    try {
      run(create(rule) as Record<string, Visitor>, chunk.nodes, positions);
    } catch (error) {
      thrown.set(rule, error);
    }
  }
  return thrown;
}

function positionsByType(nodes: readonly Node[]): Map<string, number[]> {
  const positions = new Map<string, number[]>();
  nodes.forEach(({ type }, position) => append(positions, type, position));
  return positions;
}

function run(visitors: Record<string, Visitor>, nodes: readonly Node[], byType: Map<string, number[]>): void {
  const queues = Object.entries(visitors).map(([type, visitor]) => ({
    visitor,
    positions: byType.get(type) ?? [],
    done: 0,
  }));
  for (;;) {
    let next: (typeof queues)[number] | undefined;
    let earliest = nodes.length;
    for (let index = 0; index < queues.length; index++) {
      const queue = queues[index] as (typeof queues)[number];
      const position = queue.done < queue.positions.length ? (queue.positions[queue.done] as number) : earliest;
      if (position < earliest) {
        next = queue;
        earliest = position;
      }
    }
    if (!next) return;
    next.done++;
    next.visitor(nodes[earliest] as Node);
  }
}
