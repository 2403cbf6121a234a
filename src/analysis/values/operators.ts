/** The values that Lua's operators give. */
import type { BinaryExpression } from '../../lua/ast.js';
import { FALSY, join, Kind, NOTHING, ofClass, ofKinds, UNKNOWN, withKinds, withoutKinds, type Value } from './value.js';

const NUMERIC = Kind.Number | Kind.String;

/** An operand that can only make the operator throw adds nothing to the result. */
export function arithmetic(operator: BinaryExpression['operator'], left: Value, right: Value): Value {
  const adds = operator === '+' || operator === '-';
  const both = left.kinds | right.kinds;
  let result = NOTHING;
  // A Vector takes a Vector in a sum and a number in a product, and is never the right side of a number.
  if (left.kinds & NUMERIC || (adds && right.kinds & NUMERIC)) result = ofKinds(Kind.Number);
  if (left.classes.includes('Vector') || (adds && right.classes.includes('Vector')))
    result = join(result, ofClass('Vector'));
  const unsure = adds ? left.kinds & right.kinds & Kind.Unknown : left.kinds & Kind.Unknown;
  const overloaded = both & Kind.Table || left.classes.some((name) => name !== 'Vector');
  return unsure || overloaded ? join(result, UNKNOWN) : result;
}

/** No engine object can be negated. */
export function negation({ kinds }: Value): Value {
  const number = kinds & (NUMERIC | Kind.Unknown) ? ofKinds(Kind.Number) : NOTHING;
  return kinds & Kind.Table ? join(number, UNKNOWN) : number;
}

export function logical(operator: 'and' | 'or', left: Value, right: Value): Value {
  if (operator === 'or') return join(withoutKinds(left, FALSY), right);
  return withKinds(right, left.kinds & Kind.Unknown ? Kind.Nil | Kind.False : left.kinds & FALSY);
}
