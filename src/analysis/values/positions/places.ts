import type { Access, Expression, Node, Variable } from '../../../lua/ast.js';
import { isAccess, keyOf, lastNameOf } from '../../../lua/syntax.js';

/** A *place* is where a script keeps a value. A field goes by its last two names, so that `self.var.hit` and `var.hit` are one. */
export type Place = Variable | string;

export function placeOf(node: Node): Place | undefined {
  if (node.type === 'Identifier') return node.variable;
  if (!isAccess(node)) return undefined;
  const table = nameOf(node.base);
  const key = table === undefined ? undefined : stepOf(node);
  return key === undefined ? undefined : table + key;
}

export function inSamePlace(a: Node, b: Node): boolean {
  const place = placeOf(a);
  return place !== undefined && place === placeOf(b);
}

function nameOf(table: Expression): string | undefined {
  return lastNameOf(table) ?? placeOf(table)?.toString();
}

function stepOf(access: Access): string | undefined {
  const key = keyOf(access);
  if (key !== undefined || access.type !== 'IndexExpression') return `.${key}`;
  const index = access.index.type === 'NumericLiteral' ? access.index.value : lastNameOf(access.index);
  return index === undefined ? undefined : `[${index}]`;
}
