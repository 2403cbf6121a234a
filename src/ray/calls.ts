import { asBoolean, asNumber, checkPosition, mismatch, unknownName } from './check.js';
import { RayError } from './limits.js';
import type { SceneMan } from './scene-man.js';
import { Vector } from './vector.js';

/** What a call takes or gives. */
export type Value = Vector | number | boolean;

/** The name of a method of `SceneMan`. */
export type CallName = {
  [Key in keyof SceneMan]: SceneMan[Key] extends number | boolean ? never : Key;
}[keyof SceneMan];

/** The parameters of each overload. The number of arguments picks the overload. */
const OVERLOADS: Record<CallName, readonly string[]> = {
  CastObstacleRay: ['start ray hitOut freeOut ignoredRootId ignoredTeam ignoredMaterial skip'],
  CastMORay: ['start ray ignoredId ignoredTeam ignoredMaterial ignoreTerrain skip'],
  CastFindMORay: ['start ray targetId hitOut ignoredMaterial ignoreTerrain skip'],
  CastMaterialRay: ['start ray material skip', 'start ray material hitOut skip wrap'],
  CastNotMaterialRay: ['start ray material skip hitObjects', 'start ray material hitOut skip hitObjects'],
  CastStrengthRay: ['start ray strength endOut skip ignoredMaterial wrap'],
  CastWeaknessRay: ['start ray strength endOut skip wrap'],
  CastStrengthSumRay: ['start end skip ignoredMaterial'],
  CastMaxStrengthRay: ['start end skip', 'start end skip ignoredMaterial'],
  FindAltitude: ['position highest skip', 'position highest skip fromOrbit'],
  MovePointToGround: ['position height skip'],
  ShortestDistance: ['from to wrapPointsFirst'],
  WrapPosition: ['position'],
  ForceBounds: ['position'],
  GetTerrMatter: ['x y'],
  GetMOIDPixel: ['x y', 'x y ignoredTeam'],
  GetLastRayHitPos: [''],
};

/** A parameter's name gives its type. All others are numbers. */
const POSITIONS = ['start', 'end', 'position', 'from', 'to'];
const VECTORS = [...POSITIONS, 'ray', 'hitOut', 'freeOut', 'endOut'];
const FLAGS = ['ignoreTerrain', 'wrap', 'hitObjects', 'fromOrbit', 'wrapPointsFirst'];

/** Every name that `callByName` takes. */
export const CALL_NAMES = Object.keys(OVERLOADS) as readonly CallName[];

export function asCallName(name: string): CallName {
  const known = CALL_NAMES.find((candidate) => candidate === name);
  if (!known) throw unknownName('call', name, CALL_NAMES);
  return known;
}

/** The names of the parameters of the overload that takes so many arguments. */
export function parametersOf(name: CallName, count: number): string[] {
  const overloads = OVERLOADS[name].map((names) => names.split(' ').filter(Boolean));
  const parameters = overloads.find(({ length }) => length === count);
  if (parameters) return parameters;
  const forms = overloads.map((names) => `${names.length} (${names.join(', ')})`).join(' or ');
  throw new RayError(`${name} got ${count} argument${count === 1 ? '' : 's'}, but takes ${forms}`);
}

function checkArgument(value: unknown, parameter: string, what: string): void {
  if (FLAGS.includes(parameter)) asBoolean(value, what);
  else if (!VECTORS.includes(parameter)) asNumber(value, what);
  else if (!(value instanceof Vector)) throw mismatch(what, 'a vector', value);
  else if (POSITIONS.includes(parameter)) checkPosition(value, what);
}

/**
 * Calls a method of `SceneMan` with arguments that no compiler has checked, such as those of a script. As in Lua,
 * their number picks the overload, and out vectors are written in place.
 * @throws RayError for an unknown name, a wrong number or type of arguments, or a ray past a limit.
 */
export function callByName(sceneMan: SceneMan, name: string, args: readonly unknown[]): Value {
  const call = asCallName(name);
  parametersOf(call, args.length).forEach((parameter, index) => {
    checkArgument(args[index], parameter, `argument ${index + 1} (${parameter}) of ${call}`);
  });
  return Reflect.apply(sceneMan[call], sceneMan, args) as Value;
}
