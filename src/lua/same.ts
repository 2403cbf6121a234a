/** Whether two pieces of code say the same. */

import type { CallExpression, Expression } from './ast.js';
import { isBracketed } from './brackets.js';
import { receiverOf } from './functions.js';
import { endsOpen, isAccess, keyOf } from './syntax.js';
import { isGlobalName } from './variables.js';

/** Whether two expressions are spelt alike and name the same variables. Two tables or functions never are. */
export function sameExpression(a: Expression, b: Expression): boolean {
  if (isAccess(a) && isAccess(b)) {
    const key = keyOf(a);
    if (key !== keyOf(b) || !sameExpression(a.base, b.base)) return false;
    return key !== undefined || (a.type === 'IndexExpression' && b.type === a.type && sameExpression(a.index, b.index));
  }
  switch (a.type) {
    case 'Identifier':
      return (
        b.type === a.type && a.name === b.name && (a.variable === b.variable || (isGlobalName(a) && isGlobalName(b)))
      );
    case 'NumericLiteral':
    case 'StringLiteral':
    case 'BooleanLiteral':
      return b.type === a.type && a.value === b.value;
    case 'NilLiteral':
    case 'VarargLiteral':
      return b.type === a.type;
    case 'UnaryExpression':
      return b.type === a.type && a.operator === b.operator && sameExpression(a.argument, b.argument);
    case 'BinaryExpression':
    case 'LogicalExpression':
      return b.type === a.type && a.operator === b.operator && sameList([a.left, a.right], [b.left, b.right]);
    case 'CallExpression':
      return (
        b.type === a.type &&
        !receiverOf(a) === !receiverOf(b) &&
        sameList([a.base, ...a.arguments], [b.base, ...b.arguments]) &&
        cutsLastArgument(a) === cutsLastArgument(b)
      );
    default:
      return false;
  }
}

/** `f((g()))` passes only the first of the values that `f(g())` does. */
export function cutsLastArgument({ arguments: args }: CallExpression): boolean {
  return endsOpen(args) && isBracketed(args.at(-1) as Expression);
}

function sameList(a: readonly Expression[], b: readonly Expression[]): boolean {
  return a.length === b.length && a.every((item, index) => sameExpression(item, b[index] as Expression));
}
