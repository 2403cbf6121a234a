/** A *condition* is what a guard says of one value: that it is true, false, or compares in some way with a constant. */
import type { ComparisonOperator, Expression } from '../../lua/ast.js';
import { isCalculation, isComparison, isEquality, isNegation } from '../../lua/operators.js';
import { isWrittenOut } from '../../lua/syntax.js';
import { impliedBy } from './comparisons.js';
import { constantOf, type Constant } from './constants.js';
import type { Guard } from './graph.js';

export type Relation = { operator: 'truthy' | 'falsy' } | { operator: ComparisonOperator; constant: Constant };
export type Condition = Relation & { subject: Expression };

const MIRRORED = { '==': '==', '~=': '~=', '<': '>', '<=': '>=', '>': '<', '>=': '<=' } as const;
export const NEGATED = { '==': '~=', '~=': '==', '<': '>=', '<=': '>', '>': '<=', '>=': '<' } as const;

/** `not (0 > x)` says `x >= 0`. Of a test that is no comparison with a constant, the subject is the test itself. */
export function conditionOf({ test, holds }: Guard): Condition {
  if (isComparison(test)) {
    const operator = holds ? test.operator : NEGATED[test.operator];
    const [left, right] = [constantOf(test.left), constantOf(test.right)];
    if (right !== undefined) return { subject: test.left, operator, constant: right };
    if (left !== undefined) return { subject: test.right, operator: MIRRORED[operator], constant: left };
  }
  return { subject: test, operator: holds ? 'truthy' : 'falsy' };
}

/** The comparison that an operand is in, turned so that the operand stands on the left. */
export function comparisonOn(operand: Expression): { operator: ComparisonOperator; other: Expression } | undefined {
  const { parent } = operand;
  if (!isComparison(parent)) return undefined;
  if (parent.left === operand) return { operator: parent.operator, other: parent.right };
  return { operator: MIRRORED[parent.operator], other: parent.left };
}

/** An order of anything but two numbers or two strings is an error, so no run gets past it. */
export function satisfies(value: Constant, relation: Relation): boolean {
  if (!('constant' in relation)) return isTruthy(value) === (relation.operator === 'truthy');
  const { operator, constant } = relation;
  if (isEquality(operator)) return (value === constant) === (operator === '==');
  if (typeof value !== typeof constant || value === null || constant === null) return false;
  return value === constant ? operator.endsWith('=') : value < constant === operator.startsWith('<');
}

/** Whether no value can stand in both relations. */
export function contradicts(a: Relation, b: Relation): boolean {
  const [ofA, ofB] = [valuesOf(a), valuesOf(b)];
  if (ofA || ofB) return !(ofA ?? ofB)?.some((value) => satisfies(value, a) && satisfies(value, b));
  if (!('constant' in a && 'constant' in b) || a.operator === '~=' || b.operator === '~=') return false;
  return a.operator[0] !== b.operator[0] && !(satisfies(a.constant, b) && satisfies(b.constant, a));
}

/** The few values that a relation allows, if it allows only a few. */
function valuesOf(relation: Relation): Constant[] | undefined {
  if (relation.operator === 'falsy') return [null, false];
  return relation.operator === '==' ? [relation.constant] : undefined;
}

function isTruthy(value: Constant): boolean {
  return value !== null && value !== false;
}

/** Whether a value can stand in a relation, as far as its syntax tells. A missing value is nil. */
export function maySatisfy(value: Expression | undefined, relation: Relation): boolean {
  const constant = value ? constantOf(value) : null;
  if (constant !== undefined || !value) return satisfies(constant ?? null, relation);
  if (isBoolean(value)) return satisfies(true, relation) || satisfies(false, relation);
  const isMade = value.type === 'TableConstructorExpression' || value.type === 'FunctionDeclaration';
  return !(isMade || isCalculation(value)) || !contradicts({ operator: 'truthy' }, relation);
}

/** The tests that a value has passed if it stands in a relation: for `a and not b` being true, `a` and not `b`. */
export function guardsWithin(value: Expression, relation: Relation): Guard[] {
  if (isWrittenOut(value)) return [];
  const allowed = isBoolean(value) ? [true, false].filter((each) => satisfies(each, relation)) : valuesOf(relation);
  if (!allowed) return relation.operator === 'truthy' ? impliedBy(value, true) : [];
  const truths = new Set(allowed.map(isTruthy));
  return truths.size === 1 ? impliedBy(value, truths.has(true)) : [];
}

export function isBoolean(value: Expression): boolean {
  return isComparison(value) || isNegation(value);
}
