import { append } from '../analysis/collections.js';
import type { Chunk, Node } from '../lua/ast.js';
import type { Rule, Visitors } from './rule.js';

interface Listener {
  rule: Rule;
  visit(node: Node): void;
}

/** One pass over a tree for all rules. A rule that throws is left out from there on; the result has what it threw. */
export function visit(chunk: Chunk, rules: readonly Rule[], create: (rule: Rule) => Visitors): Map<Rule, unknown> {
  const thrown = new Map<Rule, unknown>();
  const listeners = new Map<string, Listener[]>();
  for (const rule of rules) {
    try {
      for (const [type, visitor] of Object.entries(create(rule))) {
        append(listeners, type, { rule, visit: visitor as Listener['visit'] });
      }
    } catch (error) {
      thrown.set(rule, error);
    }
  }
  for (const node of chunk.nodes) {
    const waiting = listeners.get(node.type);
    if (!waiting) continue;
    for (const listener of waiting) {
      if (thrown.size > 0 && thrown.has(listener.rule)) continue;
      try {
        listener.visit(node);
      } catch (error) {
        thrown.set(listener.rule, error);
      }
    }
  }
  return thrown;
}
