/** How a script asks what an object is and whether it is still there, and how it casts one. */

import type { ApiFunction, ApiGlobal } from './api-model.js';
import { findClass } from './api.js';
import { OBJECT_FROM_ID, OBJECT_FROM_UNIQUE_ID } from './object-ids.js';

export const CLASS_NAME_PROPERTY = 'ClassName';

export const PRESET_NAME_PROPERTY = 'PresetName';

/** The properties that tell what class an object is. */
export const IDENTIFYING_PROPERTIES: ReadonlySet<string> = new Set([CLASS_NAME_PROPERTY, PRESET_NAME_PROPERTY]);

export const IS_ACTOR = 'IsActor';

/** `MovableMan`'s tests that an object is in the scene, and the class that it then has. */
const IN_THE_SCENE: ReadonlyMap<string, string> = new Map([
  ['ValidMO', 'MovableObject'],
  ['IsParticle', 'MovableObject'],
  ['IsActor', 'Actor'],
  ['IsDevice', 'HeldDevice'],
]);

/** Compares addresses only, so it is safe on a deleted object or nil, and proves the object alive when true. */
export function testsExistence({ owner, name }: ApiFunction): boolean {
  return owner === 'MovableManager' && IN_THE_SCENE.has(name);
}

/** Calls that make sure of an object, given it or its ID. */
export function looksUpObject(method: string): boolean {
  return IN_THE_SCENE.has(method) || method === OBJECT_FROM_UNIQUE_ID || method === OBJECT_FROM_ID;
}

/** The class that its argument has when a test such as `IsAHuman(mo)` or `MovableMan:IsActor(mo)` passes. */
export function classProvedBy({ owner, name }: ApiFunction): string | undefined {
  if (owner === 'MovableManager') return IN_THE_SCENE.get(name);
  return owner === undefined && name.startsWith('Is') ? findClass(name.slice('Is'.length))?.name : undefined;
}

/** Queries that scripts use to make sure of an object before they touch it, such as `IsAHuman(mo)` and `gun:IsAttached()`. */
export function isGuardQuery(fn: ApiFunction): boolean {
  return (
    testsExistence(fn) || (fn.owner === undefined && fn.name.startsWith('Is')) || /^(Has|Is)|Exists$/.test(fn.name)
  );
}

/** `ToActor` and its like give the same object in another wrapper, and print an error when it is of another class. */
export function isCast(callee: ApiGlobal | undefined): boolean {
  return callee?.kind === 'function' && callee.owner === undefined && /^To[A-Z]/.test(callee.name);
}

/** For a call that is not resolved: `To` and any class, even one for which the engine has no cast. */
export function isCastName(name: string): boolean {
  return name.startsWith('To') && findClass(name.slice('To'.length)) !== undefined;
}
