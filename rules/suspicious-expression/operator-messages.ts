/** What to say of an operator that fails on its operands. */
import type { OperatorFault } from './operator-faults.js';
import { Types } from '../../src/analysis/values/types.js';
import { seemsA } from '../../src/analysis/values/value.js';
import { describeValue } from '../../src/analysis/values/describe-value.js';
import { DELETABLE_CLASS } from '../../src/game/objects.js';
import { VECTOR_OPERANDS } from '../../src/game/operators.js';
import type { RuleContext } from '../../src/linter/rule.js';
import type { BinaryExpression } from '../../src/lua/ast.js';
import { isComparison, isEquality } from '../../src/lua/operators.js';
import { lastNameOf } from '../../src/lua/syntax.js';

export function operatorMessage(
  { kind, operand }: OperatorFault,
  operation: BinaryExpression,
  { use }: RuleContext,
): string {
  const { operator } = operation;
  const name = lastNameOf(operand);
  const value = use(Types).of(operand);
  const outcome = isEquality(operator) ? `is always ${operator === '~='}` : 'fails';
  switch (kind) {
    case 'function':
      return `${name ?? 'This'} is a function, so "${operator}" ${outcome}: call it to get its result.`;
    case 'boolean':
      if (isComparison(operand) && isComparison(operation))
        return `Comparisons cannot be chained: the first gives true or false, on which "${operator}" fails. Join two with "and".`;
      return `"${operator}" fails on a boolean: ${operator === '..' ? 'use tostring(…)' : 'write (… and 1 or 0) for a number'}.`;
    case 'object':
      return `"${operator}" fails on ${describeValue(value)}: use one of its properties.`;
    case 'two-objects':
      return `"${operator}" fails on two engine objects, unless they are the very same Lua value: compare ${seemsA(value, DELETABLE_CLASS) ? 'their UniqueID' : 'one of their properties'}.`;
    case 'two-vectors':
      return `"${operator}" does not work on two Vectors: use their Magnitude, X or Y.`;
    default:
      if (operator === '..') return '".." fails on a Vector: use tostring(…).';
      if (isComparison(operation))
        return `A Vector is compared with a number, so "${operator}" ${outcome}: use its Magnitude, X or Y.`;
      if (operator === '*') return 'A number times a Vector fails: put the Vector first.';
      return VECTOR_OPERANDS[operator] === 'Vector'
        ? `"${operator}" fails on a Vector and a number: use two Vectors, or the Vector's X or Y.`
        : `"${operator}" fails on this Vector: use its Magnitude, X or Y.`;
  }
}
