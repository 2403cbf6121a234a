import type { SceneDefinition, SceneObject } from '../../src/ray/index.js';

type Point = readonly [x: number, y: number];

/** An object's properties, under their Lua names. lua/classes.lua has the classes and the defaults. */
export interface ObjectSetup {
  ClassName?: string;
  ID?: number;
  Pos?: Point;
  /** In metres a second, as in the game: 3 is a pixel a frame. */
  Vel?: Point;
  /** The frame at whose end the object is deleted. */
  deleteAt?: number;
  [property: string]: string | number | boolean | Point | undefined;
}

export interface RunOptions {
  /** Default: 1. */
  frames?: number;
  /** Default: 400 by 200 pixels of air, wrapping in X. */
  scene?: SceneDefinition;
  /** The object that runs the script. Default: an AHuman of team 0 at (100, 100). */
  self?: ObjectSetup;
  /** The others. Each of the scene's objects is added too, unless one of these has its ID. */
  objects?: readonly ObjectSetup[];
  /** The `LuaClassName` of an activity or global script. Without it the script is an object's. */
  className?: string;
  /** Text by path, for `dofile(path)` and for `require`, where `a.b` is `a/b.lua`. */
  files?: Readonly<Record<string, string>>;
  /** The frames on which a controller state or another input is on; true for all. */
  inputs?: Readonly<Record<string, readonly number[] | true>>;
  /** Further callbacks, each called at the start of its frame. */
  events?: readonly { frame: number; name: string; args?: readonly (string | number | boolean)[] }[];
  /** Lua that runs first, in `_G`: for a part of the engine that the harness lacks. */
  prelude?: string;
  /** Runs the collector before each frame and each mutator. Touching a Vector that it has freed is an error. */
  collectsVectors?: boolean;
  seed?: number;
}

export const EMPTY_SCENE: SceneDefinition = { width: 400, height: 200, wrapX: true };

function fromScene({ id, rootId = id, team = -1, ignoresTeamHits = false, rect }: SceneObject): ObjectSetup {
  const [x, y, width, height] = rect;
  const ClassName = rootId === id ? 'AHuman' : 'Attachable';
  const Pos = [x + width / 2, y + height / 2] as const;
  return { ClassName, ID: id, RootID: rootId, Team: team, IgnoresTeamHits: ignoresTeamHits, Pos };
}

/** Every object of the run, `self` first, each with a class and an ID. */
function allObjects({ scene = EMPTY_SCENE, self, objects = [], className }: RunOptions): ObjectSetup[] {
  const own: ObjectSetup[] = className ? [] : [{ PresetName: 'self', Team: 0, Pos: [100, 100], ...self }];
  const listed = [...own, ...objects];
  const unlisted = (scene.objects ?? []).filter(({ id }) => !listed.some(({ ID }) => ID === id));
  const all = [...listed, ...unlisted.map(fromScene)];
  const taken = new Set([255, ...all.map(({ ID }) => ID)]);
  let lastID = 0;
  const freeID = (): number => (taken.has(++lastID) ? freeID() : lastID);
  return all.map(({ ID = freeID(), ...rest }) => ({ ClassName: 'AHuman', ID, RootID: ID, ...rest }));
}

function toLua(value: unknown): string {
  if (typeof value === 'string') return `"${value.replace(/["\\\r\n]/g, (c) => `\\0${c.charCodeAt(0)}`)}"`;
  if (Array.isArray(value)) return `{${value.map(toLua).join()}}`;
  if (typeof value !== 'object' || !value) return String(value ?? 'nil');
  const fields = Object.entries(value).map(([key, item]) => `[${toLua(key)}]=${toLua(item)}`);
  return `{${fields.join()}}`;
}

/** The options with their defaults, as the Lua table that lua/run.lua takes. */
export function setupInLua(options: RunOptions): string {
  const { frames = 1, className, files = {}, inputs = {}, events = [], prelude = '', seed = 1 } = options;
  const { width, height, wrapX = false, wrapY = false } = options.scene ?? EMPTY_SCENE;
  const scene = { width, height, wrapX, wrapY };
  const [objects, { collectsVectors }] = [allObjects(options), options];
  return toLua({ frames, className, files, inputs, events, prelude, seed, scene, objects, collectsVectors });
}
