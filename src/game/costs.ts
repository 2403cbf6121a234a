/** What the engine's operations cost a script, in nanoseconds. Only their ratios mean anything: see docs/hotspots.md. */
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
export const TYPICAL = { rayLength: 200, raySkip: 3, actors: 30, turns: 10 } as const;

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
