/** What a single test says about the places that it reads. */
import type { BinaryExpression, Expression } from '../../lua/ast.js';
import { isAccess, isGlobal, isLiteral, lastNameOf, numberOf } from '../../lua/syntax.js';
import { constantValueOf } from '../constant-truth.js';
import { impliedBy, type Guard } from '../guards.js';
import { elementsOf, placeOf, soleValueOf, type Place } from './places.js';

/** A test that has come out as `greater > lesser`, or `>=`. */
interface Ordering {
  greater: Expression;
  lesser: Expression;
  strict: boolean;
}

/** A place in a sum or a product. `sign` is 1 where raising it raises the whole. */
export interface Term {
  place: Place;
  node: Expression;
  sign: number;
}

const MAX_DEPTH = 5;

export function orderingOf({ test, holds }: Guard): Ordering | undefined {
  if (test.type !== 'BinaryExpression' || !/^[<>]/.test(test.operator)) return undefined;
  const [greater, lesser] = test.operator.startsWith('>') === holds ? [test.left, test.right] : [test.right, test.left];
  return { greater, lesser, strict: (test.operator.length === 1) === holds };
}

/** Whether a test of equality has found its two sides equal. Absent for any other test. */
export function foundEqual({ test, holds }: Guard): boolean | undefined {
  if (test.type !== 'BinaryExpression' || (test.operator !== '==' && test.operator !== '~=')) return undefined;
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

/** Sees through arithmetic, `math.*`, `tonumber`, `#`, `x or 0` and the locals that hold a part. */
export function termsOf(expression: Expression, sign = 1, depth = 0): Term[] {
  if (depth > MAX_DEPTH) return [];
  const inner = (part: Expression, factor = 1) => termsOf(part, sign * factor, depth + 1);
  const term = (place: Place | undefined, node: Expression) => (place === undefined ? [] : [{ place, node, sign }]);
  const value = constantValueOf(expression);
  if (value) return inner(value);
  switch (expression.type) {
    case 'BinaryExpression':
    case 'LogicalExpression':
      return [...inner(expression.left), ...inner(expression.right, expression.operator === '-' ? -1 : 1)];
    case 'UnaryExpression': {
      const { operator, argument } = expression;
      if (operator !== '#') return inner(argument, -1);
      return [...inner(argument), ...term(elementsOf(argument), argument)];
    }
    case 'CallExpression': {
      const { base } = expression;
      const isPlain = isGlobal(base, 'tonumber') || (isAccess(base) && isGlobal(base.base, 'math'));
      return isPlain ? expression.arguments.flatMap((part) => inner(part)) : term(placeOf(expression), expression);
    }
    default:
      return term(placeOf(expression), expression);
  }
}

/** What `x = x + 2` or `x = math.max(x - dt, 0)` adds to `x`. An amount that is not written out counts as 1. */
export function stepOf(place: Place, value: Expression | undefined, depth = 0): number | undefined {
  if (!value || depth > MAX_DEPTH) return undefined;
  if (value.type === 'CallExpression') {
    const steps = /^(min|max)$/.test(lastNameOf(value.base) ?? '') ? value.arguments : [];
    return steps.map((part) => stepOf(place, part, depth + 1)).find((step) => step !== undefined);
  }
  if (value.type !== 'BinaryExpression' || (value.operator !== '+' && value.operator !== '-')) return undefined;
  for (const [own, amount] of sidesOf(value).slice(0, value.operator === '+' ? 2 : 1)) {
    if (termsOf(own).some((term) => term.place === place))
      return (numberOf(amount) ?? 1) * (value.operator === '+' ? 1 : -1);
  }
  return undefined;
}

/** A number that is written out, or kept in a place that its script gives that one value. */
export function numberIn(expression: Expression | undefined, depth = 0): number | undefined {
  if (!expression || depth > MAX_DEPTH) return undefined;
  if (expression.type === 'BinaryExpression' && (expression.operator === '*' || expression.operator === '/')) {
    const [left, right] = [numberIn(expression.left, depth + 1), numberIn(expression.right, depth + 1)];
    if (left === undefined || !right) return undefined;
    return expression.operator === '*' ? left * right : left / right;
  }
  return numberOf(expression) ?? numberIn(soleValueOf(expression), depth + 1);
}

/** `not a == b`, which compares a boolean with `b`. */
export function comparesNegation(test: Expression): boolean {
  if (test.type !== 'BinaryExpression' || test.operator !== '==') return false;
  const { left, right } = test;
  const isNegation = (side: Expression) => side.type === 'UnaryExpression' && side.operator === 'not';
  return isNegation(left) && !isNegation(right) && right.type !== 'BooleanLiteral';
}

/** Tells constants apart: literals, and names in capitals such as `Stage.DONE`. */
export function constantOf(expression: Expression): string | undefined {
  const value = constantValueOf(expression) ?? expression;
  if (isLiteral(value)) return 'value' in value ? JSON.stringify(value.value) : 'nil';
  const name = lastNameOf(value);
  return numberOf(value)?.toString() ?? (name !== undefined && /^[A-Z][A-Z\d_]+$/.test(name) ? name : undefined);
}
