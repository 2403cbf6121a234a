import type { Expression, Node } from '../lua/ast.js';
import { alwaysExits } from '../lua/control.js';
import { contains, isClause, isLoop, isStatement, nodesSurelyRunBy } from '../lua/tree.js';
import { guardsOf } from './guards.js';

/** Whether every path to `second` has evaluated `first`, which is earlier in the same function. Jumps are left out. */
export function alwaysPrecedes(first: Expression, second: Expression): boolean {
  if (!pathApart(first, second).some(isSkippable)) return true;
  return guardsOf(second).some(({ test }) => contains(test, first) && nodesSurelyRunBy(test).includes(first));
}

/** Whether the branch that holds `first` runs on into `second`. */
export function leadsTo(first: Expression, second: Expression): boolean {
  const from = pathApart(first, second);
  const top = from.at(-1)?.parent;
  const leaves = (node: Node) => isLoop(node) || ('body' in node && alwaysExits(node.body));
  return top !== undefined && isStatement(top) && !from.some(leaves) && !pathApart(second, first).some(isSkippable);
}

/** Whether a node is evaluated whenever an enclosing one is. */
export function isSurelyRunBy(node: Node, outer: Node): boolean {
  for (let child = node; child.parent && child !== outer; child = child.parent) if (isSkippable(child)) return false;
  return true;
}

/** A node and its ancestors, up to the last whose parent does not hold `other` too. */
function pathApart(node: Node, other: Node): Node[] {
  const path: Node[] = [];
  for (let child = node; child.parent && !contains(child.parent, other); child = child.parent) path.push(child);
  return path;
}

/** Whether its parent may be evaluated without it. */
function isSkippable(node: Node): boolean {
  const { parent } = node;
  if (parent?.type === 'LogicalExpression') return parent.right === node;
  if (parent?.type === 'RepeatStatement') return true;
  return isClause(node) ? node.type !== 'IfClause' : isStatement(node) && parent?.type !== 'DoStatement';
}
