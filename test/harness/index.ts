import { readdirSync, readFileSync } from 'node:fs';
import { LuaFactory } from 'wasmoon';
import { SceneMan } from '../../src/ray/index.js';
import { bindRayEngine } from './scene-bridge.js';
import { EMPTY_SCENE, setupInLua, type RunOptions } from './setup.js';

export type { ObjectSetup, RunOptions } from './setup.js';

/** One thing that a script did. In `values` a Vector is `[x, y]`, nil is null, and an object is its name. */
export interface Step {
  /** From 1. Loading and `Create` are frame 0. */
  frame: number;
  kind: 'record' | 'write' | 'action' | 'random';
  name: string;
  values: unknown[];
}

export interface Run {
  /** What the script gave to `record(…)` and `print(…)`: for each call its value, or a list if there were several. */
  records: unknown[];
  /** Records, writes to the world, commands to the engine and random draws, in order. */
  trace: Step[];
  /** The first error, which ends the run. */
  error?: { frame: number; message: string };
  /** By name, such as `SceneMan:CastMORay`. A list, such as `MovableMan.Actors`, counts the objects visited. */
  calls: Record<string, number>;
  /** The sum of the costly calls: rays, distances and searches. */
  queries: number;
  /** For each frame, the loops begun over `MovableMan.Actors`, `Items` or `Particles`. */
  scans: number[];
  /** The script's own fields on `self` at the end. */
  fields: Record<string, unknown>;
  /** Its globals at the end, functions aside. */
  globals: Record<string, unknown>;
}

const QUERY = /^SceneMan:(?!GetLastRayHitPos)|^MovableMan:(GetClosest|GetMOsIn)/;

const vm = await new LuaFactory().createEngine({ enableProxy: false });
let sceneMan: SceneMan;
bindRayEngine(vm, () => sceneMan);

const preload = vm.doStringSync(
  'return function(name, text) package.preload[name] = assert(load(text, "=harness/" .. name)) end',
);
const luaFolder = new URL('lua/', import.meta.url);
for (const file of readdirSync(luaFolder)) {
  preload(file.replace(/\.lua$/, ''), readFileSync(new URL(file, luaFolder), 'utf8'));
}
const runInLua: (source: string, setup: string) => string = vm.doStringSync('return (require("run"))');

/** Runs a script in a fresh world, at 60 frames a second. An error in the script is returned, not thrown. */
export function runScript(source: string, options: RunOptions = {}): Run {
  sceneMan = new SceneMan(options.scene ?? EMPTY_SCENE);
  const run: Omit<Run, 'records' | 'queries'> = JSON.parse(runInLua(source, setupInLua(options)));
  const records = run.trace
    .filter(({ kind }) => kind === 'record')
    .map(({ values }) => (values.length === 1 ? values[0] : values));
  const queries = Object.entries(run.calls).reduce((sum, [name, count]) => (QUERY.test(name) ? sum + count : sum), 0);
  return { ...run, records, queries };
}
