/** The kinds of Lua's operators. */

import type {
  ArithmeticOperator,
  BinaryExpression,
  ComparisonOperator,
  Expression,
  LogicalExpression,
  Node,
  UnaryExpression,
} from './ast.js';

type Operator = BinaryExpression['operator'];

export function isEquality(operator: Operator): boolean {
  return operator === '==' || operator === '~=';
}

export function isOrdering(operator: Operator): boolean {
  return operator === '<' || operator === '<=' || operator === '>' || operator === '>=';
}

export function isArithmetic(operator: Operator): operator is ArithmeticOperator {
  return operator.length === 1 && operator !== '<' && operator !== '>';
}

export function isComparison(node: Node): node is BinaryExpression & { operator: ComparisonOperator } {
  return node.type === 'BinaryExpression' && (isEquality(node.operator) || isOrdering(node.operator));
}

/** Arithmetic, `..` and `#` give a number, a string or a Vector, or else they throw. */
export function isCalculation(expression: Expression): boolean {
  if (expression.type === 'UnaryExpression') return expression.operator !== 'not';
  return expression.type === 'BinaryExpression' && (expression.operator === '..' || isArithmetic(expression.operator));
}

/** `a`, `b` and `c` of `a and b and c`, however it is bracketed. */
export function operandsOf(chain: LogicalExpression): Expression[] {
  const operands: Expression[] = [];
  const pending: Expression[] = [chain];
  for (let next = pending.pop(); next; next = pending.pop()) {
    if (next.type === 'LogicalExpression' && next.operator === chain.operator) pending.push(next.right, next.left);
    else operands.push(next);
  }
  return operands;
}

/** Whether a chain is whole, rather than a part of a longer one with the same operator. */
export function isWholeChain(chain: LogicalExpression): boolean {
  return chain.parent.type !== 'LogicalExpression' || chain.parent.operator !== chain.operator;
}

/** The operands whose value it may pass on when that is neither false nor nil. */
export function truthySidesOf({ operator, left, right }: LogicalExpression): Expression[] {
  return operator === 'or' ? [left, right] : [right];
}

/** The operands whose value it may pass on when that is false or nil. */
export function falsySidesOf({ operator, left, right }: LogicalExpression): Expression[] {
  return operator === 'or' ? [right] : [left, right];
}

/** Whether only the truth of an expression matters, so that `nil` and `false`, or any two other values, are alike. */
export function isUsedForTruth(expression: Expression): boolean {
  const { parent } = expression;
  if (parent.type === 'UnaryExpression') return parent.operator === 'not';
  if (parent.type !== 'LogicalExpression') return 'condition' in parent && parent.condition === expression;
  return (
    isUsedForTruth(parent) || (parent.operator === 'and' && parent.left === expression && isReplacedIfFalse(parent))
  );
}

/** `x` in `x or y` and in `(x and y) or z`: a false or nil value goes no further. */
function isReplacedIfFalse(expression: Expression): boolean {
  const { parent } = expression;
  if (parent.type !== 'LogicalExpression') return false;
  return (parent.operator === 'or' && parent.left === expression) || isReplacedIfFalse(parent);
}

export function isNegation(node: Node): node is UnaryExpression & { operator: 'not' } {
  return node.type === 'UnaryExpression' && node.operator === 'not';
}

/** The largest expression of `and` and `or` that one is an operand of, or else that one itself. */
export function outermostLogicalOf(operand: Expression): Expression {
  let whole = operand;
  while (whole.parent.type === 'LogicalExpression') whole = whole.parent;
  return whole;
}
