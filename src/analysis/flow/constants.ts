/** Values that are the same on every run, as far as one script's text shows. */
import { findMember } from '../../game/api.js';
import { CONSTANTS_TABLE, isBaseId } from '../../game/base-game.js';
import { NO_MOID, NO_MOID_NAME } from '../../game/object-ids.js';
import type { BinaryExpression, Expression } from '../../lua/ast.js';
import { isEquality, isNegation, operandsOf } from '../../lua/operators.js';
import { isLiteral, isWrittenOut, lastNameOf, numberOf } from '../../lua/syntax.js';
import { constantValueOf, isGlobal, isGlobalName, unaliased } from '../../lua/variables.js';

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
      if (!isEquality(test.operator)) return undefined;
      if (comparesNotWithConstant(test)) return test.operator === '~=';
      const [left, right] = [constantOf(test.left), constantOf(test.right)];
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

/** `null` is Lua's nil. */
export type Constant = number | string | boolean | null;

/** The value of a literal or of `rte.NoMOID`, also through a local that is never assigned again. */
export function constantOf(expression: Expression): Constant | undefined {
  const value = unaliased(expression);
  if (isLiteral(value)) return value.type === 'NilLiteral' ? null : value.value;
  return lastNameOf(value) === NO_MOID_NAME && isConstant(value) ? NO_MOID : numberOf(value);
}

/** `not a == 1` compares a boolean with a number. */
function comparesNotWithConstant({ left, right }: BinaryExpression): boolean {
  return isNegation(left) && ['number', 'string'].includes(typeof constantOf(right));
}

/** `Actor.AIMODE_SENTRY`. */
export function isEngineConstant(value: Expression): boolean {
  if (value.type !== 'MemberExpression' || value.base.type !== 'Identifier' || !isGlobalName(value.base)) return false;
  return findMember(value.base.name, value.identifier.name)?.kind === 'constant';
}

/** A literal, a constant of an engine class, or an ID such as `rte.NoMOID`. */
export function isConstant(value: Expression): boolean {
  if (isWrittenOut(value) || isEngineConstant(value)) return true;
  return value.type === 'MemberExpression' && isGlobal(value.base, CONSTANTS_TABLE) && isBaseId(value.identifier.name);
}

/** A text that tells likely constants apart: literals, and names in capitals such as `Stage.DONE`. */
export function constantKeyOf(expression: Expression): string | undefined {
  const value = unaliased(expression);
  if (isLiteral(value)) return 'value' in value ? JSON.stringify(value.value) : 'nil';
  const name = lastNameOf(value);
  return numberOf(value)?.toString() ?? (name !== undefined && /^[A-Z][A-Z\d_]+$/.test(name) ? name : undefined);
}
