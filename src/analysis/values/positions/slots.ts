import type { Access, Expression, Node, Variable } from '../../../lua/ast.js';
import { isAccess, keyOf, lastNameOf } from '../../../lua/syntax.js';

/** Where a script keeps a value. A field goes by its last two names, so that `self.var.hit` and `var.hit` are one. */
export type Slot = Variable | string;

export function slotOf(node: Node): Slot | undefined {
  if (node.type === 'Identifier') return node.variable;
  if (!isAccess(node)) return undefined;
  const table = nameOf(node.base);
  const key = table === undefined ? undefined : stepOf(node);
  return key === undefined ? undefined : table + key;
}

export function inSameSlot(a: Node, b: Node): boolean {
  const slot = slotOf(a);
  return slot !== undefined && slot === slotOf(b);
}

function nameOf(table: Expression): string | undefined {
  return lastNameOf(table) ?? slotOf(table)?.toString();
}

function stepOf(access: Access): string | undefined {
  const key = keyOf(access);
  if (key !== undefined || access.type !== 'IndexExpression') return `.${key}`;
  const index = access.index.type === 'NumericLiteral' ? access.index.value : lastNameOf(access.index);
  return index === undefined ? undefined : `[${index}]`;
}
