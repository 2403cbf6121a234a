/** What the engine's operations cost a script, in nanoseconds. Only their ratios mean anything: see docs/hotspots.md. */
import { nameSet } from './name-set.js';
import { isRay } from './rays.js';

export const NANOS = {
  /** A local, a table's field, arithmetic. */
  lua: 2,
  /** A script's own field on an engine object. */
  ownField: 50,
  /** An engine property or method with a plain result. */
  scalar: 100,
  /** One that gives a new wrapper: `self.Pos`, `Vector(x, y)`, a cast, one step of an iterator. */
  allocation: 230,
  vectorOperator: 330,
} as const;

/** Calls within one tier are too close, or too variable, to say which is dearer. */
export const Tier = { Plain: 0, Lookup: 1, Search: 2, Heavy: 3 } as const;

export interface Cost {
  tier: number;
  nanos: number;
}

/** Sizes for where a script does not say. */
export const TYPICAL = { rayLength: 200, raySkip: 3, actors: 30 } as const;

const RAY = { call: 400, pixel: 2, terrainSample: 10, objectSample: 60 } as const;

export function rayCost(length: number, skip: number, testsObjects: boolean): Cost {
  const samples = length / (Math.max(skip, 0) + 1);
  const perSample = RAY.terrainSample + (testsObjects ? RAY.objectSample : 0);
  return { tier: Tier.Search, nanos: RAY.call + length * RAY.pixel + samples * perSample };
}

const COSTLY: readonly (readonly [names: RegExp, cost: Cost])[] = [
  [/^ShortestDistance$/, { tier: Tier.Lookup, nanos: 390 }],
  [/^(GetMOIDPixel|ObscuredPoint)$/, { tier: Tier.Lookup, nanos: 500 }],
  [/^(FindAltitude|GetAltitude|MovePointToGround)$/, rayCost(500, TYPICAL.raySkip, false)],
  [/^(Look|LookForMOs|LookForGold)$/, rayCost(500, TYPICAL.raySkip, true)],
  [/^(GetClosest\w*Actor|IsOfActor)$/, { tier: Tier.Search, nanos: 60 * TYPICAL.actors }],
  [/^GetMOsIn(Radius|Box)$/, { tier: Tier.Search, nanos: 4000 }],
  [/^((Create|Random)[A-Z]\w+|Clone)$/, { tier: Tier.Heavy, nanos: 20_000 }],
  [/^(CalculatePath|UpdateMovePath)$/, { tier: Tier.Heavy, nanos: 1_000_000 }],
];

/** For the engine functions that cost more than any plain one. A ray of known length has `rayCost`. */
export function costlyCall(name: string): Cost | undefined {
  if (isRay(name)) return rayCost(TYPICAL.rayLength, TYPICAL.raySkip, false);
  return COSTLY.find(([names]) => names.test(name))?.[1];
}

/** `Vector(v.X, v.Y)`. */
export const VECTOR_COPY_NANOS = NANOS.allocation + 2 * NANOS.scalar;

const RESULT_NAMES: readonly (readonly [names: RegExp, result: string])[] = [
  [/Distance$/, 'distance'],
  [/Altitude$/, 'altitude'],
  [/Ground$/, 'ground'],
  [/^GetClosest/, 'closest'],
  [/Ray$/, 'rayResult'],
];

/** What to call a local that keeps the result of a costly call. */
export function resultName(name: string): string {
  return RESULT_NAMES.find(([names]) => names.test(name))?.[1] ?? 'result';
}

/** How many objects a busy scene has in each of `MovableMan`'s lists. The `Added*` lists are mostly empty. */
export const TYPICAL_LISTS: ReadonlyMap<string, number> = new Map([
  ['Actors', TYPICAL.actors],
  ['Items', 30],
  ['Particles', 1000],
  ['AddedActors', 0.1],
  ['AddedItems', 0.1],
  ['AddedParticles', 10],
]);

/** The lists of one object. A body has more attachables than this, and a limb has fewer. */
export const TYPICAL_PARTS: ReadonlyMap<string, number> = new Map([
  ['Attachables', 3],
  ['Inventory', 3],
]);

/** The engine's numbers that loop bounds and rays are made of, by the name of a property, a method or a constant. */
export const TYPICAL_NUMBERS: ReadonlyMap<string, number> = new Map([
  ['GetMOIDCount', 400],
  ['FlipFactor', 1],
  ['SceneWidth', 4000],
  ['SceneHeight', 1500],
  ['PlayerScreenWidth', 1000],
  ['PlayerScreenHeight', 600],
  ['PLAYER_1', 0],
  ['PLAYER_4', 3],
  ['MAXPLAYERCOUNT', 4],
  ['PlayerCount', 2],
  ['TEAM_1', 0],
  ['TEAM_2', 1],
  ['TEAM_4', 3],
  ['MAXTEAMCOUNT', 4],
  ['TeamCount', 2],
]);

/** Few objects have any given value in these. */
export const DISTINCTIVE_PROPERTIES = nameSet('PresetName ID RootID UniqueID');

/** The callbacks and one-frame states that keep coming while a gun fires, an actor walks or an object bounces. */
export function isRecurringEvent(name: string): boolean {
  return /^(OnFire|FiredFrame|OnStride|StrideFrame|OnCollideWith(MO|Terrain))$/.test(name);
}

export const RECURRING_EVENT_MS = 200;

/** The calls that look straight down: which argument limits the length, with the skip after it. */
export const ALTITUDE_LIMITS: ReadonlyMap<string, number> = new Map([
  ['FindAltitude', 1],
  ['GetAltitude', 0],
]);

export const RADIUS_QUERY = { name: 'GetMOsInRadius', radius: 1 } as const;

/** The query visits every 20-pixel cell of a square. Objects lie along the ground, so their number follows the width. */
export function radiusQuery(radius: number): { nanos: number; objects: number } {
  return { nanos: 1000 + 30 * ((2 * radius) / 20) ** 2, objects: Math.max(1, radius / 10) };
}

/** Lua's functions that cost more than arithmetic. */
export const LIBRARY_NANOS: ReadonlyMap<string, number> = new Map([
  ['math.random', NANOS.scalar],
  ['print', 5000],
  ['load', 20_000],
  ['loadstring', 20_000],
  ['loadfile', 200_000],
  ['dofile', 200_000],
]);
