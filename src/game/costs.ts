/** What the engine's operations cost a script, in microseconds, as measured in the game: see docs/engine-data.md. */
import { nameSet } from './name-set.js';
import { isRay } from './rays.js';

export const MICROS = {
  /** A local, a table's field, arithmetic. */
  lua: 0.001,
  /** A script's own field on an engine object, or a constant such as `Controller.WEAPON_FIRE`. */
  ownField: 0.08,
  /** Making a table, with up to a few dozen literals in it. */
  table: 0.1,
  /** An engine property or method with a plain result. */
  scalar: 0.2,
  /** One that gives a new wrapper: `self.Pos`, `Vector(x, y)`, a cast, one step of an iterator. */
  allocation: 0.5,
  vectorOperator: 0.7,
  /** Calling a callback, before it does anything. */
  callback: 0.35,
  /** The first tick of an object that has a script, without its `Create`. */
  scriptSetUp: 8.6,
  /** What `Create…` adds for a mod's preset when no module is named. Five large mods before it make that 8.8. */
  moduleSearch: 2.2,
  /** `GibThis`, for an object that is not known. */
  gib: 300,
  /** In play a callback finds the processor's caches cold, so this much of its work takes twice as long. */
  coldStart: 3,
} as const;

/** Calls within one tier are too close, or too variable, to say which is dearer. */
export const Tier = { Plain: 0, Lookup: 1, Search: 2, Heavy: 3 } as const;

export interface Cost {
  tier: number;
  micros: number;
}

/** Sizes for where a script does not say. The counts are those of a fight of 15 against 15. */
export const TYPICAL = { rayLength: 200, raySkip: 3, radius: 100, actors: 30, moids: 2000 } as const;

const RAY = { call: 0.6, pixel: 0.001, terrainSample: 0.0184, objectSample: 0.0342 } as const;

/** It also keeps the last free position, for the pixels that it skips too. */
const OBSTACLE_RAY = { ...RAY, pixel: 0.008, objectSample: 0.0284 } as const;

/** A ray that hits nothing, and so runs its whole length. */
export function rayCost(length: number, skip: number, testsObjects: boolean, name?: string): Cost {
  const { call, pixel, terrainSample, objectSample } = name === 'CastObstacleRay' ? OBSTACLE_RAY : RAY;
  const samples = length / (Math.max(skip, 0) + 1);
  return { tier: Tier.Search, micros: call + length * pixel + samples * (testsObjects ? objectSample : terrainSample) };
}

/** Copying a preset takes longer the more parts it has. */
const COPIES: readonly (readonly [classNames: ReadonlySet<string>, micros: number])[] = [
  [nameSet('MOPixel SoundContainer Round PieSlice'), 1.6],
  [nameSet('MOSParticle PEmitter'), 2],
  [nameSet('MOSRotating'), 3],
  [nameSet('Attachable AEmitter AEJetpack Arm Leg Magazine'), 5.3],
  [nameSet('HeldDevice ThrownDevice TDExplosive'), 11],
  [nameSet('Actor ADoor'), 130],
  [nameSet('AHuman ACrab ACDropShip ACRocket'), 345],
];

/** An `HDFirearm`, which also stands for the classes that were not timed. */
const GUN_COPY_MICROS = 22;

/** `Create…` with a module, `Random…` or `Clone`, for an object of this class. */
export function copyCost(className: string): Cost {
  const micros = COPIES.find(([classNames]) => classNames.has(className))?.[1] ?? GUN_COPY_MICROS;
  return { tier: micros < GUN_COPY_MICROS ? Tier.Search : Tier.Heavy, micros };
}

/** Of all objects, actors with their parts and items can be hit. Particles mostly cannot. */
const HITTABLE_SHARE = 0.15;

/** Objects lie along the ground, so their number follows the radius, not the area. `micros` leaves out the loop. */
export function radiusQuery(radius: number, onlyHittable = false): { micros: number; objects: number } {
  const objects = Math.min(Math.max(1, 1.5 * radius), TYPICAL.moids) * (onlyHittable ? HITTABLE_SHARE : 1);
  return { micros: 1 + 0.14 * objects, objects };
}

const search = (micros: number): Cost => ({ tier: Tier.Search, micros });

const COSTLY: readonly (readonly [names: RegExp, cost: Cost])[] = [
  [/^ShortestDistance$/, { tier: Tier.Lookup, micros: 0.85 }],
  [/^ObscuredPoint$/, { tier: Tier.Lookup, micros: 1.4 }],
  [/^(FindAltitude|GetAltitude|MovePointToGround|Look)$/, rayCost(TYPICAL.rayLength, TYPICAL.raySkip, false)],
  [/^LookFor(MOs|Gold)$/, search(6)],
  [/^GetClosestEnemyActor$/, search(1.1)],
  [/^GetClosest\w*Actor$/, search(2.1)],
  [/^GetMOsIn(Radius|Box)$/, search(radiusQuery(TYPICAL.radius).micros)],
  // The path itself is found on a background thread.
  [/^UpdateMovePath$/, search(2.6)],
  [/^CalculatePath$/, { tier: Tier.Heavy, micros: 95 }],
  [/^Clone$/, copyCost('MOSRotating')],
];

/** For the engine functions that cost more than any plain one. A ray of known length has `rayCost`. */
export function costlyCall(name: string): Cost | undefined {
  if (isRay(name)) return rayCost(TYPICAL.rayLength, TYPICAL.raySkip, false, name);
  const copied = /^(?:Create|Random)([A-Z]\w+)$/.exec(name)?.[1];
  return copied ? copyCost(copied) : COSTLY.find(([names]) => names.test(name))?.[1];
}

/** `Vector(v.X, v.Y)`. */
export const VECTOR_COPY_MICROS = 0.68;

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
  ['Items', 35],
  ['Particles', 1700],
  ['AddedActors', 0.1],
  ['AddedItems', 0.1],
  ['AddedParticles', 10],
]);

/** The lists of one object. A soldier has seven attachables, and a limb has fewer. */
export const TYPICAL_PARTS: ReadonlyMap<string, number> = new Map([
  ['Attachables', 3],
  ['Inventory', 3],
]);

/** The engine's numbers that loop bounds and rays are made of, by the name of a property, a method or a constant. */
export const TYPICAL_NUMBERS: ReadonlyMap<string, number> = new Map([
  ['GetMOIDCount', TYPICAL.moids],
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

/** The share of objects that have any given value in these. */
export const DISTINCTIVE_PROPERTIES: ReadonlyMap<string, number> = new Map([
  ['PresetName', 0.1],
  ...['ID', 'RootID', 'UniqueID'].map((name) => [name, 1 / TYPICAL.actors] as const),
]);

/** The queries of a player's input, and of whether a player is in control. The computer controls most actors. */
export const INPUT_QUERIES = nameSet('IsState IsPlayerControlled KeyHeld ElementHeld');

/** The callbacks and one-frame states that keep coming while a gun fires, an actor walks or an object bounces. */
export function isRecurringEvent(name: string): boolean {
  return /^(OnFire|FiredFrame|OnStride|StrideFrame|OnCollideWith(MO|Terrain))$/.test(name);
}

export function isShot(name: string): boolean {
  return name === 'OnFire' || name === 'FiredFrame';
}

export const RECURRING_EVENT_MS = 200;

/** The calls that look straight down: which argument limits the length, with the skip after it. */
export const ALTITUDE_LIMITS: ReadonlyMap<string, number> = new Map([
  ['FindAltitude', 1],
  ['GetAltitude', 0],
]);

export const RADIUS_QUERY = { name: 'GetMOsInRadius', radius: 1, onlyHittable: 3 } as const;

/** Lua's functions that cost more than arithmetic, and plain methods of the engine that cost more than most. */
export const NAMED_MICROS: ReadonlyMap<string, number> = new Map([
  ['math.random', MICROS.scalar],
  ['print', 6],
  ['PrintString', 6],
  ['AddParticle', 1.5],
  ['AddMO', 1.5],
  ['load', 12],
  ['loadstring', 12],
  ['loadfile', 120],
  ['dofile', 120],
  ['collectgarbage', 950],
]);
