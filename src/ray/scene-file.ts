import { asCallName, callByName, parametersOf, type CallName, type Value } from './calls.js';
import { asList, asNumber, asRecord, asText, mismatch, quote, unknownName, within } from './check.js';
import { LIMITS, RayError, withCommas } from './limits.js';
import { readScene, type Scene } from './scene-definition.js';
import { SceneMan } from './scene-man.js';
import type { Trace } from './trace.js';
import { Vector } from './vector.js';

interface Case {
  /** Counts from 1. */
  number: number;
  name: string | undefined;
  sceneName: string;
  scene: Scene;
  call: CallName;
  parameters: readonly string[];
  args: readonly unknown[];
}

/** A case of a scene file, and what came of it. */
export interface CaseResult extends Case {
  args: readonly Value[];
  returns: Value;
  argsAfter: readonly Value[];
  lastRayHitPos: Vector;
  /** The ray that the call cast, if it casts one. */
  trace: Trace | undefined;
}

export interface SceneFileResult {
  scenes: ReadonlyMap<string, Scene>;
  /** In the file's order. */
  cases: readonly CaseResult[];
}

/** Names a case in an error, by as much of it as can be read. */
function placeOf(number: number, { name, call, scene }: Record<string, unknown>): string {
  const parts = Object.entries({ name, call, scene }).flatMap(([key, text]) =>
    typeof text === 'string' ? [`${key} ${quote(text)}`] : [],
  );
  return parts.length > 0 ? `case ${number} (${parts.join(', ')})` : `case ${number}`;
}

function readArgument(value: unknown, index: number): unknown {
  if (!Array.isArray(value)) return value;
  const what = `argument ${index + 1}`;
  if (value.length !== 2) throw mismatch(what, 'a vector [x, y], a number, true or false', value);
  return new Vector(asNumber(value[0], `the x of ${what}`), asNumber(value[1], `the y of ${what}`));
}

/** Reads scenes as cases ask for them, so that a malformed one is reported with the first case that uses it. */
class SceneShelf {
  private readonly read = new Map<string, Scene>();

  constructor(private readonly definitions: Record<string, unknown>) {}

  get(name: string): Scene {
    if (!Object.hasOwn(this.definitions, name)) throw unknownName('scene', name, Object.keys(this.definitions));
    const scene =
      this.read.get(name) ??
      within(
        () => `scene ${quote(name)}`,
        () => readScene(this.definitions[name]),
      );
    this.read.set(name, scene);
    return scene;
  }

  all(): Map<string, Scene> {
    return new Map(Object.keys(this.definitions).map((name) => [name, this.get(name)]));
  }
}

function readCase(value: unknown, number: number, parsed: SceneShelf): Case {
  const fields = asRecord(value, `case ${number}`);
  return within(
    () => placeOf(number, fields),
    () => {
      const name = typeof fields.name === 'string' ? fields.name : undefined;
      const sceneName = asText(fields.scene, 'scene');
      const scene = parsed.get(sceneName);
      const call = asCallName(asText(fields.call, 'call'));
      const args = asList(fields.args, 'args').map(readArgument);
      return { number, name, sceneName, scene, call, parameters: parametersOf(call, args.length), args };
    },
  );
}

function checkRectangleCount(scenes: readonly Scene[]): void {
  const count = scenes.reduce((sum, { terrain, objects }) => sum + terrain.length + objects.length, 0);
  if (count <= LIMITS.rectanglesInFile) return;
  throw new RayError(`the scenes together are past the limit of ${withCommas(LIMITS.rectanglesInFile)} rectangles`);
}

/** Groups cases by the name of their scene, keeping their order. */
export function byScene<Item extends Case>(cases: readonly Item[]): Map<string, Item[]> {
  const groups = new Map<string, Item[]>();
  for (const item of cases) {
    const group = groups.get(item.sceneName);
    if (group) group.push(item);
    else groups.set(item.sceneName, [item]);
  }
  return groups;
}

/** Runs cases one scene after another, so that only one scene's look-up tables are in memory. */
function runCases(cases: readonly Case[]): CaseResult[] {
  const results: CaseResult[] = [];
  let steps = 0;
  let trace: Trace | undefined;
  const onRay = (cast: Trace) => {
    trace = cast;
    steps += cast.steps;
    if (steps <= LIMITS.steps) return;
    throw new RayError(`the file's rays together are past the limit of ${withCommas(LIMITS.steps)} pixels`);
  };
  for (const group of byScene(cases).values()) {
    let sceneMan: SceneMan | undefined;
    for (const item of group) {
      const engine = (sceneMan ??= new SceneMan(item.scene, onRay));
      engine.GetLastRayHitPos().Reset();
      trace = undefined;
      const argsAfter = item.args.map(copyOf);
      const returns = within(
        () => placeOf(item.number, { ...item, scene: item.sceneName }),
        () => copyOf(callByName(engine, item.call, argsAfter)),
      );
      // The call has checked the types of the arguments.
      const checked = { args: item.args as Value[], argsAfter: argsAfter as Value[] };
      results.push({ ...item, ...checked, returns, lastRayHitPos: engine.GetLastRayHitPos().copy(), trace });
    }
  }
  return results.sort((a, b) => a.number - b.number);
}

function copyOf<Item>(value: Item): Item | Vector {
  return value instanceof Vector ? value.copy() : value;
}

/**
 * Checks and runs the parsed JSON of a scene file. Each case starts with the last hit position at (0, 0).
 * @throws RayError that names the case or scene at fault.
 */
export function runSceneFile(content: unknown): SceneFileResult {
  const file = asRecord(content, 'the file');
  const parsed = new SceneShelf(asRecord(file.scenes, 'scenes'));
  const entries = asList(file.cases, 'cases');
  if (entries.length > LIMITS.cases) throw new RayError(`cases is past the limit of ${withCommas(LIMITS.cases)} cases`);
  const cases = entries.map((entry, index) => readCase(entry, index + 1, parsed));
  const scenes = parsed.all();
  checkRectangleCount([...scenes.values()]);
  return { scenes, cases: runCases(cases) };
}
