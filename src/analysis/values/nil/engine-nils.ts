/** The engine's parts, results and casts that may be nil, and the steps which show that they are not. */
import { isSubclass } from '../../../game/api.js';
import {
  ANY,
  classFoundBy,
  HOLDING_PARTS,
  PARENT_GETTER,
  valueWhileMissing,
  whenPartIsNil,
  whenResultIsNil,
} from '../../../game/nil-results.js';
import { OBJECT_FROM_ID } from '../../../game/object-ids.js';
import type { Access, CallExpression, Expression, InnerNode } from '../../../lua/ast.js';
import { callOn, receiverOf } from '../../../lua/functions.js';
import { isAccess, keyOf, nameUsedBy } from '../../../lua/syntax.js';
import { isSelfName } from '../../../lua/variables.js';
import { withoutCast } from '../../flow/casts.js';
import { comparisonOn } from '../../flow/conditions.js';
import { constantOf } from '../../flow/constants.js';
import type { Guard } from '../../flow/graph.js';
import { guardsOf } from '../../flow/guards.js';
import { equalTo, pathKey, type Path } from '../../flow/path-conditions.js';
import { Entries } from '../../scripts/entries.js';
import type { Program } from '../../scripts/program.js';
import { Visibility } from '../../scripts/visibility.js';
import { engineMember } from '../builtin-values.js';
import { Calls } from '../calls.js';
import { isCollided } from '../engine-use/scene-objects.js';
import { ObjectOrigins } from '../positions/object-origins.js';
import { Types } from '../types.js';
import { Kind, seemsA } from '../value.js';
import { listOf } from './skipped-writes.js';

export function mayBeMissingPart(access: Access, program: Program): boolean {
  const name = nameUsedBy(access);
  if (!whenPartIsNil(name)) return false;
  const isInDevice = program
    .use(Entries)
    .objectClassesOf(program.scriptOf(access))
    .some((own) => isSubclass(own, 'HeldDevice'));
  if (isInDevice && HOLDING_PARTS.has(name) && !isSelfName(access.base)) return false;
  const { classes, kinds } = program.use(Types).of(access.base);
  if (classes.length > 0) return classes.some((className) => engineMember(className, name));
  return !(kinds & Kind.Table) && program.use(Visibility).aroundNode(access).fieldWrites(name).length === 0;
}

/** Any device can be dropped. Whether another part outlives its parent is up to its preset. */
export function mayFindNothing(call: CallExpression, program: Program): boolean {
  const name = nameUsedBy(call);
  if (!whenResultIsNil(name) || !program.use(Calls).engineCall(call)) return false;
  return name !== PARENT_GETTER || seemsA(program.use(Types).of(receiverOf(call) ?? call), 'HeldDevice');
}

/** Whether a step asks another member of the owner of a missing part, and the path needs an answer that it cannot get. */
export function showsPresence(step: InnerNode, path: Path): boolean {
  if (!isAccess(step) || !path.cause || !path.goal) return false;
  const missing = nameUsedBy(path.cause as InnerNode);
  const value = valueWhileMissing(missing, nameUsedBy(step));
  if (value === undefined || !path.goal.key.startsWith(`${pathKey(withoutCast(step.base))}['${missing}']`))
    return false;
  const query = callOn(step) ?? step;
  const other = comparisonOn(query)?.other;
  const isUnclear =
    value === ANY || query.parent.type === 'CallStatement' || (other && constantOf(other) === undefined);
  return isUnclear || !path.allows(pathKey(query), equalTo(value));
}

/** Whether a step asks what the object with this key is, by its class or by anything that may go with one. */
export function testsClass(step: InnerNode, key: string): boolean {
  const isObject = (value: Expression) => pathKey(withoutCast(value)) === key;
  if (step.type === 'CallExpression')
    return /^Is/.test(nameUsedBy(step)) && !receiverOf(step) && step.arguments.some(isObject);
  return isAccess(step) && isObject(step.base) && /Name$|ID$|^(Is|Has)|Exists$/.test(keyOf(step) ?? '');
}

/** Whether a variable or a call's result is of any class that a scan, a search, a ray or a collision comes across. */
export function mayFailCast(source: Expression, cast: CallExpression, program: Program): boolean {
  const name = source.type === 'CallExpression' ? nameUsedBy(source) : listOf(source.parent);
  const found = name === OBJECT_FROM_ID ? program.use(ObjectOrigins).of(source).found : undefined;
  const className = classFoundBy(isCollided(source) ? 'collision' : (found ?? name));
  const wanted = nameUsedBy(cast).slice('To'.length);
  // The object may have been tested under another name, such as a part's parent.
  const isTest = ({ test, holds }: Guard) => holds && nameUsedBy(test) === `Is${wanted}`;
  return className !== undefined && !isSubclass(className, wanted) && !guardsOf(cast).some(isTest);
}
