import { COLLISION_CALLBACK } from '../../../game/callbacks.js';
import { isCastName } from '../../../game/object-tests.js';
import { givesSceneObject, PARENT_GETTERS } from '../../../game/objects.js';
import { isProperty } from '../../../game/properties.js';
import type { Expression, Node } from '../../../lua/ast.js';
import { functionName, receiverOf } from '../../../lua/functions.js';
import { isAccess, keyOf, lastNameOf } from '../../../lua/syntax.js';
import { declarationOf, isSelfName } from '../../../lua/variables.js';
import type { ModuleSources } from '../module-sources.js';

/** Whether an object may be one that a list, a search, an ID or a collision has given, or a part of one: not the script's own. */
export function isOtherObject(object: Expression, sources: ModuleSources): boolean {
  return sources.of(object, wholeOf).some((source) => isLookUp(source) || isCollided(source));
}

/** The object that another is a cast, a part or the parent of. */
function wholeOf(value: Expression): Expression[] {
  if (isAccess(value)) return isProperty(keyOf(value) ?? '') && !isLookUp(value) ? [value.base] : [];
  if (value.type !== 'CallExpression') return [];
  const name = lastNameOf(value.base) ?? '';
  const whole = isCastName(name) ? value.arguments[0] : PARENT_GETTERS.has(name) ? receiverOf(value) : undefined;
  return whole ? [whole] : [];
}

function isLookUp(value: Expression): boolean {
  const [member, id] = value.type === 'CallExpression' ? [value.base, value.arguments[0]] : [value];
  if (!isAccess(member) || !givesSceneObject(keyOf(member) ?? '') || keyOf(member)?.startsWith('Added')) return false;
  // An ID that the engine keeps on `self` is its own or its holder's, unless it tells what was hit.
  const name = id && isAccess(id) && isSelfName(id.base) ? (keyOf(id) ?? '') : '';
  return !isProperty(name) || !name.endsWith('ID') || name.startsWith('Hit');
}

/** Whether a name is a parameter that gives what `self` has collided with. */
export function isCollided(name: Node): boolean {
  const fn = isSelfName(name) ? undefined : declarationOf(name)?.parent;
  return fn?.type === 'FunctionDeclaration' && functionName(fn) === COLLISION_CALLBACK;
}
