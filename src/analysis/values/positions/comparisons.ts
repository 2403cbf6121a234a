/** What a comparison says about one of its operands. */
import { NO_MOID, NO_MOID_NAME } from '../../../game/object-ids.js';
import type { ComparisonOperator, Expression } from '../../../lua/ast.js';
import { isComparison, isEquality } from '../../../lua/operators.js';
import { lastNameOf, numberOf } from '../../../lua/syntax.js';
import type { Sources } from './sources.js';

/** `null` is Lua's nil. */
export type Constant = number | boolean | null;

/** The operand stands on the left of the operator. */
export interface Comparison {
  operator: ComparisonOperator;
  other: Expression;
}

const MIRRORED = { '==': '==', '~=': '~=', '<': '>', '<=': '>=', '>': '<', '>=': '<=' } as const;

export function comparisonOn(operand: Expression): Comparison | undefined {
  const { parent } = operand;
  if (!isComparison(parent)) return undefined;
  if (parent.left === operand) return { operator: parent.operator, other: parent.right };
  return { operator: MIRRORED[parent.operator], other: parent.left };
}

/** A limit of one pixel or less asks whether there was a hit, not how far away. */
export function isSignLimit(limit: Constant | undefined): boolean {
  return typeof limit === 'number' && limit <= 1;
}

export function compare(left: Constant, operator: ComparisonOperator, right: Constant): boolean | undefined {
  if (isEquality(operator)) return (left === right) === (operator === '==');
  if (typeof left !== 'number' || typeof right !== 'number') return undefined;
  return left === right ? operator.endsWith('=') : left < right === operator.startsWith('<');
}

export function literalOf(expression: Expression): Constant | undefined {
  if (expression.type === 'NilLiteral') return null;
  if (expression.type === 'BooleanLiteral') return expression.value;
  return lastNameOf(expression) === NO_MOID_NAME ? NO_MOID : numberOf(expression);
}

/** A literal, or a name that only one literal can reach. */
export function literalBehind(expression: Expression, sources: Sources): Constant | undefined {
  const literal = literalOf(expression);
  if (literal !== undefined) return literal;
  const [value, other] = sources.of(expression).values;
  return value && !other && expression.type !== 'LogicalExpression' ? literalOf(value) : undefined;
}
