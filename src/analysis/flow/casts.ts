/** Seeing through the engine's casts, such as `ToActor(mo)`, by their names. */
import { isCastName } from '../../game/object-tests.js';
import type { Expression } from '../../lua/ast.js';
import { lastNameOf } from '../../lua/syntax.js';
import { isSelfName } from '../../lua/variables.js';

export function withoutCast(value: Expression): Expression {
  const isCast = value.type === 'CallExpression' && value.base.type === 'Identifier' && isCastName(value.base.name);
  return isCast && value.arguments[0] ? withoutCast(value.arguments[0]) : value;
}

/** `self`, or `ToActor(self)`. */
export function isSelfOrCast(object: Expression): boolean {
  const isCast = object.type === 'CallExpression' && isCastName(lastNameOf(object.base) ?? '');
  return isSelfName((isCast && object.arguments[0]) || object);
}
