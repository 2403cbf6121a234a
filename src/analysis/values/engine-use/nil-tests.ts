/** Whether a script counts on a member or a global being there, or only tries it. */
import type { Expression } from '../../../lua/ast.js';
import { isUsedForTruth } from '../../../lua/operators.js';
import { sameExpression } from '../../../lua/same.js';
import { isGlobal } from '../../../lua/variables.js';
import { guardsOf } from '../../flow/guards.js';
import { useOf } from '../names/nil-reads.js';

/** Whether nil in this place is an error: it is called, indexed, calculated with or looped over. */
export function failsIfNil(expression: Expression): boolean {
  return useOf(expression) === 'throws';
}

/** `if x`, `x or default`, `x ~= nil`, `type(x)`. */
export function isNilTest(expression: Expression): boolean {
  const { parent } = expression;
  if (parent.type === 'BinaryExpression') return [parent.left, parent.right].some(({ type }) => type === 'NilLiteral');
  if (parent.type === 'CallExpression') return isGlobal(parent.base, 'type');
  // Either side of `unpack or table.unpack` may be the one that is missing.
  if (parent.type === 'LogicalExpression' && (parent.left === expression || parent.operator === 'or')) return true;
  return isUsedForTruth(expression);
}

/** Whether the code is reached only after a test of the same thing: `x.f and x:f()`. */
export function isBehindNilTest(expression: Expression): boolean {
  return guardsOf(expression).some(({ test, holds }) => {
    if (test.type !== 'BinaryExpression') return holds && sameExpression(test, expression);
    const [side, other] = test.left.type === 'NilLiteral' ? [test.right, test.left] : [test.left, test.right];
    const isType = side.type === 'CallExpression' && isGlobal(side.base, 'type');
    const tested = isType ? side.arguments[0] : other.type === 'NilLiteral' ? side : undefined;
    return tested !== undefined && sameExpression(tested, expression);
  });
}
