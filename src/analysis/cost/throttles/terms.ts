/** The places and numbers that a sum is made of. */
import type { Expression } from '../../../lua/ast.js';
import { isAccess, lastNameOf, numberOf } from '../../../lua/syntax.js';
import { constantValueOf, isGlobal } from '../../../lua/variables.js';
import { sidesOf } from '../../flow/comparisons.js';
import { elementsOf, placeOf, soleValueOf, type Place } from './places.js';

/** A place in a sum or a product. `sign` is 1 where raising it raises the whole. */
export interface Term {
  place: Place;
  node: Expression;
  sign: number;
}

const MAX_DEPTH = 5;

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
