/** What the outcome of a test says about its parts. */

import type { BinaryExpression, Expression } from '../../lua/ast.js';
import { isEquality, isNegation, isOrdering, operandsOf } from '../../lua/operators.js';
import type { Guard } from './graph.js';

/** What follows from a test's outcome, last operand first: `not` is taken off, a true `and` and a false `or` apart. */
export function impliedBy(test: Expression, holds: boolean): Guard[] {
  if (isNegation(test)) return impliedBy(test.argument, !holds);
  if (test.type !== 'LogicalExpression' || (test.operator === 'and') !== holds) return [{ test, holds }];
  return operandsOf(test)
    .reverse()
    .flatMap((operand) => impliedBy(operand, holds));
}

/** A test that has come out as `greater > lesser`, or `>=`. */
interface Ordering {
  greater: Expression;
  lesser: Expression;
  strict: boolean;
}

export function orderingOf({ test, holds }: Guard): Ordering | undefined {
  if (test.type !== 'BinaryExpression' || !isOrdering(test.operator)) return undefined;
  const [greater, lesser] = test.operator.startsWith('>') === holds ? [test.left, test.right] : [test.right, test.left];
  return { greater, lesser, strict: (test.operator.length === 1) === holds };
}

/** Whether a test of equality has found its two sides equal. Absent for any other test. */
export function foundEqual({ test, holds }: Guard): boolean | undefined {
  if (test.type !== 'BinaryExpression' || !isEquality(test.operator)) return undefined;
  return (test.operator === '==') === holds;
}

export function sidesOf({ left, right }: BinaryExpression): [Expression, Expression][] {
  return [
    [left, right],
    [right, left],
  ];
}

/** `x == true`, `x ~= nil` and their like as tests of `x` itself. */
export function asTruthTests(guard: Guard): Guard[] | undefined {
  const equal = foundEqual(guard);
  if (equal === undefined || guard.test.type !== 'BinaryExpression') return undefined;
  for (const [value, other] of sidesOf(guard.test)) {
    if (other.type === 'NilLiteral') return impliedBy(value, !equal);
    if (other.type === 'BooleanLiteral') return impliedBy(value, other.value === equal);
  }
  return undefined;
}

/** `not a == b`, which compares a boolean with `b`. */
export function comparesNegation(test: Expression): boolean {
  if (test.type !== 'BinaryExpression' || test.operator !== '==') return false;
  const { left, right } = test;
  return isNegation(left) && !isNegation(right) && right.type !== 'BooleanLiteral';
}
