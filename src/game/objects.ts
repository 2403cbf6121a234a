/** How the engine's objects come and go, and how a script makes sure of one. */
import type { ApiFunction } from './api-model.js';
import { findClass, isSubclass, membersNamed } from './api.js';
import type { Callback } from './callbacks.js';
import { DELETABLE_CLASS } from './effects.js';

export const CLASS_NAME_PROPERTY = 'ClassName';

/** The base game defines it before any mod's script runs. */
export const BASE_CONSTANTS_TABLE = 'rte';

/** The fields of that table that are numbers in every version. */
export function isBaseNumber(field: string): boolean {
  return /^(NoMOID|(air|gold|grass|door)ID)$/.test(field);
}

const IN_THE_SCENE: ReadonlyMap<string, string> = new Map([
  ['ValidMO', 'MovableObject'],
  ['IsParticle', 'MovableObject'],
  ['IsActor', 'Actor'],
  ['IsDevice', 'HeldDevice'],
]);

/** The class that its argument has when a test such as `IsAHuman(mo)` or `MovableMan:IsActor(mo)` passes. */
export function classProvedBy({ owner, name }: ApiFunction): string | undefined {
  if (owner === 'MovableManager') return IN_THE_SCENE.get(name);
  return owner === undefined && name.startsWith('Is') ? findClass(name.slice('Is'.length))?.name : undefined;
}

/** Objects that the engine never deletes under a script. */
export function staysAlive(className: string): boolean {
  return className === 'Timer' || className.endsWith('Manager') || className.endsWith('Activity');
}

/** The callback that has run to its end before a script's per-frame ones. */
export function isSetUp({ name }: Callback): boolean {
  return name === 'Create' || name === 'StartActivity' || name === 'StartScript';
}

/** Callbacks that a script can set off, and that then run at once, even in the middle of `Create`. */
export function mayInterruptSetUp({ name }: Callback): boolean {
  return /^On((Global)?Message|Reload|Attach|Detach|Script\w+|ControllerInputModeChange)$/.test(name);
}

/** `MovableMan`'s lists and searches, and an activity's: they give objects that are in the scene and may soon leave it. */
export function givesSceneObject(member: string): boolean {
  return /^((Added)?(Actors|Items|Particles)|GetMOsIn\w+|GetClosest\w*Actor|GetMOFromID|FindObjectByUniqueID|Get(First|Next|Prev)\w*Actor\w*|GetControlledActor)$/.test(
    member,
  );
}

/** Puts an actor into the scene, where it can die. Whether a particle or an item lasts is up to its preset. */
export function addsActor(method: string): boolean {
  return method === 'AddActor';
}

/** Takes an object out of the scene, where nothing deletes it. */
export function takesFromScene(method: string): boolean {
  return /^Remove(MO|Actor|Item|Particle)$/.test(method);
}

/** An object that has it set is never gibbed, settled or deleted. */
export const INDESTRUCTIBLE_PROPERTY = 'MissionCritical';

export const PRESET_NAME_PROPERTY = 'PresetName';

/** Whether a member reads or writes the object itself, if its owner is one that can be deleted. */
export function isMemberOfDeletable(name: string): boolean {
  return membersNamed(name).some(
    ({ kind, owner = '' }) =>
      kind !== 'constant' && (isSubclass(owner, DELETABLE_CLASS) || isSubclass(DELETABLE_CLASS, owner)),
  );
}

/** Scripts compare these with 255 to see whether an object is gone, which works until its memory is used again. */
export function isSceneId(property: string): boolean {
  return property === 'ID' || property === 'RootID';
}

/** Calls that make sure of an object, given it or its ID. */
export function looksUpObject(method: string): boolean {
  return IN_THE_SCENE.has(method) || method === 'FindObjectByUniqueID' || method === 'GetMOFromID';
}

export function isCastName(name: string): boolean {
  return name.startsWith('To') && findClass(name.slice('To'.length)) !== undefined;
}

/** It is given the object that was hit. */
export const COLLISION_CALLBACK = 'OnCollideWithMO';
