import type { Expression } from '../lua/ast.js';
import { assignedValue } from '../lua/syntax.js';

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
      const [left, right] = [literalValue(test.left), literalValue(test.right)];
      return left === undefined || right === undefined ? undefined : (left === right) === (test.operator === '==');
    }
    case 'LogicalExpression': {
      const decisive = test.operator === 'or';
      const [left, right] = [constantTruth(test.left, depth), constantTruth(test.right, depth)];
      return left === decisive || right === decisive ? decisive : left === right ? left : undefined;
    }
    default:
      return undefined;
  }
}

function constantValueOf(name: Expression): Expression | undefined {
  const variable = name.type === 'Identifier' ? name.variable : undefined;
  const isConstant = variable?.kind === 'local' && variable.writes.length === 0;
  return isConstant && variable.declaration ? assignedValue(variable.declaration) : undefined;
}

function literalValue(expression: Expression): string | number | boolean | undefined {
  const value = constantValueOf(expression) ?? expression;
  return 'value' in value ? value.value : undefined;
}
