/** Which of the engine's Vectors are places in the scene. */
import { membersNamed } from './api.js';
import { nameSet } from './name-set.js';

export const POSITION = 'Pos';

/** The one query whose result depends on nothing but its arguments and the scene's size. */
export const DISTANCE_METHOD = 'ShortestDistance';

/** Properties that give a place on their object. */
export const POSITION_PROPERTIES = nameSet(`Pos PrevPos AboveHUDPos CPUPos EyePos ViewPoint HandPos JointPos MuzzlePos
  MagazinePos SupportPos EjectionPos`);

const PLACES = nameSet(`ScenePos MovePathEnd Center Corner RandomPoint GetCenterPoint GetRandomPoint GetLastAIWaypoint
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

/** What a script reads when it allows for the seam by hand. */
export const SEAM_PROPERTIES = nameSet('SceneWidth SceneDim SceneWrapsX WrapsX');

/** An activity that calls this runs only on scenes that have the area. */
export const AREA_GETTER = 'GetArea';
