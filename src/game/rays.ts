/** What the scene's rays take and give. Argument positions count from 0 and leave out the receiver. */

import { nameSet } from './name-set.js';
import { NO_MOID } from './object-ids.js';

/** What an out vector holds after a miss: what it held before, or the ray's end. */
export type OutOnMiss = 'untouched' | 'end';

export interface RayOut {
  argument: number;
  onMiss: OutOnMiss;
}

export type RayResult =
  /** `measure` tells where the length goes the short way across the seam: in no version, or not in a classic one. */
  | { kind: 'length'; miss: -1; measure: 'plain' | 'plain-in-classic' }
  | { kind: 'id'; miss: typeof NO_MOID }
  | { kind: 'boolean'; miss: false }
  /** A sum or maximum of strengths, or whether the fog changed: it does not tell a hit from a miss. */
  | { kind: 'other'; miss?: undefined };

export interface Ray {
  name: string;
  argumentCount: number;
  start: number;
  /** The vector to trace along or, with `isAbsolute`, the position to trace to. */
  path: number;
  isAbsolute: boolean;
  skip: number;
  /** The boolean that, when false, leaves the out vector unwrapped. */
  wrap?: number;
  /** The ID of the one object that it looks for. */
  target?: number;
  /** A hit writes a wrapped position to each. */
  outs: readonly RayOut[];
  result: RayResult;
  /** Whether it looks for objects at each sample; a number is the boolean argument that decides. */
  testsObjects: boolean | number;
  setsLastHit: boolean;
}

/** The `SceneMan` method that gives a live reference to where the last ray stopped. */
export const LAST_HIT_GETTER = 'GetLastRayHitPos';
/** Gives the material at a point. At (0, 0), the top of the sky, that is air. */
export const MATERIAL_GETTER = 'GetTerrMatter';

const BOOLEAN: RayResult = { kind: 'boolean', miss: false };
const OTHER: RayResult = { kind: 'other' };
const PLAIN_LENGTH: RayResult = { kind: 'length', miss: -1, measure: 'plain' };

const untouched = (argument: number): RayOut => ({ argument, onMiss: 'untouched' });
const endOnMiss = (argument: number): RayOut => ({ argument, onMiss: 'end' });

function ray(name: string, argumentCount: number, facts: Pick<Ray, 'skip' | 'result'> & Partial<Ray>): Ray {
  const usual = { start: 0, path: 1, isAbsolute: false, outs: [], testsObjects: false, setsLastHit: true };
  return { name, argumentCount, ...usual, ...facts };
}

const STRENGTH = { skip: 2, result: OTHER, isAbsolute: true, setsLastHit: false };
const FOG = { start: 1, path: 2, skip: 5, result: OTHER, outs: [endOnMiss(3)], setsLastHit: false };

const RAYS: readonly Ray[] = [
  ray('CastObstacleRay', 8, {
    skip: 7,
    result: { kind: 'length', miss: -1, measure: 'plain-in-classic' },
    outs: [untouched(2), endOnMiss(3)],
    testsObjects: true,
  }),
  ray('CastMORay', 7, { skip: 6, result: { kind: 'id', miss: NO_MOID }, testsObjects: true }),
  ray('CastFindMORay', 7, { target: 2, skip: 6, result: BOOLEAN, outs: [untouched(3)], testsObjects: true }),
  ray('CastMaterialRay', 6, { skip: 4, result: BOOLEAN, outs: [untouched(3)], wrap: 5 }),
  ray('CastMaterialRay', 4, { skip: 3, result: PLAIN_LENGTH }),
  ray('CastNotMaterialRay', 6, { skip: 4, result: BOOLEAN, outs: [untouched(3)], testsObjects: 5 }),
  ray('CastNotMaterialRay', 5, { skip: 3, result: PLAIN_LENGTH, testsObjects: 4 }),
  ray('CastStrengthRay', 7, { skip: 4, result: BOOLEAN, outs: [endOnMiss(3)], wrap: 6 }),
  ray('CastWeaknessRay', 6, { skip: 4, result: BOOLEAN, outs: [endOnMiss(3)], wrap: 5 }),
  ray('CastStrengthSumRay', 4, STRENGTH),
  ray('CastMaxStrengthRay', 3, STRENGTH),
  ray('CastMaxStrengthRay', 4, STRENGTH),
  ray('CastTerrainPenetrationRay', 5, { skip: 4, result: BOOLEAN, outs: [endOnMiss(2)], setsLastHit: false }),
  ray('CastSeeRay', 6, FOG),
  ray('CastUnseeRay', 6, FOG),
  ray('CastUnseenRay', 7, FOG),
];

/** Methods that cast a ray of their own, and so may move the last-hit position. */
const CASTING_METHODS = nameSet(`CalculatePath CalculatePathAsync DetectObstacle FindAltitude GetAltitude
  LookForGold LookForMOs MoveOutOfTerrain MovePointToGround UpdateMovePath`);

const RAY_NAMES: ReadonlySet<string> = new Set(RAYS.map(({ name }) => name));

export function isRay(name: string): boolean {
  return RAY_NAMES.has(name);
}

/** A ray with one form is found whatever the count, as some builds tolerate a wrong one. */
export function findRay(name: string, argumentCount: number): Ray | undefined {
  if (!isRay(name)) return undefined;
  const forms = RAYS.filter((form) => form.name === name);
  return forms.length === 1 ? forms[0] : forms.find((form) => form.argumentCount === argumentCount);
}

/** Whether an engine method may change what `GetLastRayHitPos` gives. */
export function setsLastHit(name: string): boolean {
  return CASTING_METHODS.has(name) || (isRay(name) && RAYS.some((form) => form.name === name && form.setsLastHit));
}

/** A ray's length compared with one pixel or less asks whether there was a hit, not how far away. */
export function isSignLimit(limit: unknown): boolean {
  return typeof limit === 'number' && limit <= 1;
}
