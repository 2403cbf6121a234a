/** Which of the engine's Vectors are places in the scene, and how a script comes by an object. */
import { membersNamed } from './api.js';
import { listsNewcomers, SCENE_LISTS } from './frames.js';

const names = (list: string): ReadonlySet<string> => new Set(list.split(/\s+/));

/** Properties that give a place on their object. */
export const POSITION_PROPERTIES = names(`Pos PrevPos AboveHUDPos CPUPos EyePos ViewPoint HandPos JointPos MuzzlePos
  MagazinePos SupportPos EjectionPos`);

const PLACES = names(`ScenePos MovePathEnd Center Corner RandomPoint GetCenterPoint GetRandomPoint GetLastAIWaypoint
  GetAlarmPoint GetLandingZone MovePointToGround SnapPosition`);

/** Whether a member gives a place in the scene that is on no object. */
export function givesPlace(name: string): boolean {
  return PLACES.has(name);
}

/** Whether a member can only give a number or a Vector. Unless it is named above, that is an amount or an offset. */
export function givesQuantity(name: string): boolean {
  const types = membersNamed(name).flatMap((member) => {
    if (member.kind === 'constant') return 'number';
    return member.kind === 'property' ? member.type.name : member.overloads.map(({ result }) => result?.name);
  });
  return types.length > 0 && types.every((type) => type === 'number' || type === 'Vector');
}

/** Vector members that give the same place, to the pixel. */
export const ROUNDINGS = names('Rounded Floored Ceilinged Round Floor Ceiling ToHalf');

/** What a script reads when it allows for the seam by hand. */
export const SEAM_PROPERTIES = names('SceneWidth SceneDim SceneWrapsX WrapsX');

/** An activity that calls this runs only on scenes that have the area. */
export const AREA_GETTER = 'GetArea';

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

export const OBJECT_FROM_ID = 'GetMOFromID';
export const OBJECT_FROM_UNIQUE_ID = 'FindObjectByUniqueID';
export const ROOT_ID_FROM_ID = 'GetRootMOID';
export const ID_AT_PIXEL = 'GetMOIDPixel';
export const ID_PROPERTIES = names('ID RootID UniqueID');

/** Members that lead from an object to what it is a part of. */
export const PARENT_GETTERS = names('GetParent GetRootParent');

/** Members that scripts use to keep or pass on a number, which the engine makes nothing of. */
export function onlyStores(name: string): boolean {
  return /^(Sharpness|Set\w+Value|Send\w*Message)$/.test(name);
}

/** Whether some class has a property of this name. */
export function isProperty(name: string): boolean {
  return membersNamed(name).some(({ kind }) => kind === 'property');
}

/** Whether the engine acts on what is assigned to a field of this name. */
export function actsOnProperty(name: string): boolean {
  return isProperty(name) && !onlyStores(name);
}
