import type { BinaryExpression, Expression } from '../lua/ast.js';
import { assignedValue, operandsOf } from '../lua/syntax.js';

const MAX_ALIASES = 2;

/** The truth of a test that is made of literals and of locals that are never assigned again. */
export function constantTruth(test: Expression, depth = 0): boolean | undefined {
  switch (test.type) {
    case 'BooleanLiteral':
      return test.value;
    case 'NilLiteral':
      return false;
    case 'NumericLiteral':
    case 'StringLiteral':
      return true;
    case 'Identifier': {
      const value = depth < MAX_ALIASES ? constantValueOf(test) : undefined;
      return value && constantTruth(value, depth + 1);
    }
    case 'UnaryExpression': {
      const truth = test.operator === 'not' ? constantTruth(test.argument, depth) : undefined;
      return truth === undefined ? undefined : !truth;
    }
    case 'BinaryExpression': {
      if (test.operator !== '==' && test.operator !== '~=') return undefined;
      if (comparesNotWithConstant(test)) return test.operator === '~=';
      const [left, right] = [literalValue(test.left), literalValue(test.right)];
      return left === undefined || right === undefined ? undefined : (left === right) === (test.operator === '==');
    }
    case 'LogicalExpression': {
      const decisive = test.operator === 'or';
      const truths = operandsOf(test).map((operand) => constantTruth(operand, depth));
      return truths.includes(decisive) ? decisive : truths.includes(undefined) ? undefined : !decisive;
    }
    default:
      return undefined;
  }
}

/** What a local that is never assigned again was declared with. */
export function constantValueOf(name: Expression): Expression | undefined {
  const variable = name.type === 'Identifier' ? name.variable : undefined;
  const isConstant = variable?.kind === 'local' && variable.writes.length === 0;
  return isConstant && variable.declaration ? assignedValue(variable.declaration) : undefined;
}

function literalValue(expression: Expression): string | number | boolean | undefined {
  const value = constantValueOf(expression) ?? expression;
  return 'value' in value ? value.value : undefined;
}

/** `not a == 1` compares a boolean with a number. */
function comparesNotWithConstant({ left, right }: BinaryExpression): boolean {
  const isBoolean = left.type === 'UnaryExpression' && left.operator === 'not';
  return isBoolean && ['number', 'string'].includes(typeof literalValue(right));
}
