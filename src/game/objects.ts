/** How the engine's objects come and go, and how a script comes by one. */
import type { ApiFunction, ApiMember } from './api-model.js';
import { isSubclass, membersNamed } from './api.js';
import { listsNewcomers, SCENE_LISTS } from './frames.js';
import { nameSet } from './name-set.js';

/** Objects that the engine never deletes under a script. */
export function staysAlive(className: string): boolean {
  return className === 'Timer' || className.endsWith('Manager') || className.endsWith('Activity');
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

/** Whether a member reads or writes the object itself, if its owner is one that can be deleted. */
export function isMemberOfDeletable(name: string): boolean {
  return membersNamed(name).some(
    ({ kind, owner = '' }) =>
      kind !== 'constant' && (isSubclass(owner, DELETABLE_CLASS) || isSubclass(DELETABLE_CLASS, owner)),
  );
}

/** Objects of this class and below can be deleted while a script still holds them. */
export const DELETABLE_CLASS = 'MovableObject';

/** Puts its argument into the scene, which may nudge it out of the terrain but moves nothing else. */
export function addsToScene({ owner, name }: ApiFunction): boolean {
  return owner === 'MovableManager' && /^Add(MO|Actor|Item|Particle)$/.test(name);
}

/** Whether a property lists the scene's objects, or those that are being added to it. */
export function listsObjects(name: string): boolean {
  return SCENE_LISTS.names.has(name) || listsNewcomers(name);
}

const SEARCHES =
  /^(Get(Closest|First|Next|Prev)\w*Actor\w*|GetMOs(In|At)\w+|Get(Unassigned|Player)Brain|GetControlledActor|LookForMOs)$/;

/** Whether a method finds objects anywhere in the scene. */
export function findsObjects(name: string): boolean {
  return SEARCHES.test(name);
}

/** Members that lead from an object to what it is a part of. */
export const PARENT_GETTERS = nameSet('GetParent GetRootParent');

/** Whether a property gives parts that are attached to its object or carried by it, and so not loose in the scene. */
export function givesAttachedPart(property: string): boolean {
  if (property === 'ItemInReach' || property.endsWith('BreakWound')) return false;
  const isPart = (member: ApiMember) => member.kind === 'property' && isSubclass(member.type.name, 'Attachable');
  return property === 'Inventory' || membersNamed(property).some(isPart);
}

/** Empty in a running activity, as the copy that the game runs does not get it. */
export const SCENE_NAME_PROPERTY = 'SceneName';

/** Methods that give false or nil once an object is dropped or shot off. */
export const ATTACHMENT_TESTS = nameSet('IsAttached GetParent');

/** The position of the radius in a search for the closest actor. */
export const SEARCH_RADIUS: ReadonlyMap<string, number> = new Map([
  ['GetClosestActor', 1],
  ['GetClosestEnemyActor', 2],
  ['GetClosestTeamActor', 3],
]);

/** A search squares its radius as a 32-bit integer, which overflows past this. */
export const MAX_SEARCH_RADIUS = 46340;

/** How far a search really looks. */
export function effectiveRadius(radius: number): number {
  return radius < 2 ** 31 ? Math.sqrt(Math.max(0, Math.imul(radius, radius))) : 0;
}
