import { Hotspots, type Estimate, type HotLine } from '../analysis/cost/hotspots/hotspots.js';
import { lifeMicros, Population, steadyMicros } from '../analysis/cost/hotspots/population.js';
import { ScriptUse } from '../analysis/scripts/script-use.js';
import { MICROS } from '../game/costs.js';
import { kindInPlay } from '../game/spawning.js';
import type { FileSource, LoadFailure, Module, Script } from '../mod/model.js';
import { isIniPath, toNativePath } from '../mod/paths.js';
import { PresetObjects } from '../mod/preset-objects.js';
import { append, memoize, remember } from '../util/collections.js';
import { internalFault } from './file-report.js';
import type { Settings } from './settings.js';
import { moduleByModule, Programs, type ModuleTargets, type Target } from './targets.js';

/** docs/hotspots.md describes the fields. */
export interface Ranking {
  scripts: RankedScript[];
  spikes: Spike[];
  unused: string[];
  skipped: { filePath: string; kind: LoadFailure['kind'] | 'fault'; message: string }[];
}

/** A time, and the objects that it is for. */
export interface Load {
  totalMicros: number;
  objects: number;
  /** Absent when no weapon or actor is known to lead to the script. The time is then for one object. */
  source?: { kind: 'weapon' | 'actor'; preset: string };
}

export interface RankedScript extends Load {
  filePath: string;
  cost: number;
  micros: number;
  onceMicros: number;
  presets: string[];
  lines: RankedLine[];
  onceLines: OnceLine[];
}

export interface Spike extends Load {
  filePath: string;
  onceMicros: number;
  onceLines: OnceLine[];
}

export interface OnceLine {
  filePath: string;
  line: number;
  code: string;
  micros: number;
  times: number;
  callPath: string[];
}

export interface RankedLine extends OnceLine {
  cost: number;
  intervalMs: number;
}

const MAX_CODE_LENGTH = 200;

/** One-off work is listed from this time on. */
const SPIKE_MICROS = 500;

/** Ranks scripts by their estimated time in a frame, over all the objects that run them. */
export function rankScripts(files: FileSource, targets: readonly Target[]): Ranking {
  const ranker = new Ranker();
  for (const inModule of moduleByModule(files, targets)) ranker.addModule(inModule);
  return ranker.ranking();
}

class Ranker {
  private readonly estimates: (Omit<RankedScript, 'presets' | keyof Load> & { isUnloaded: boolean })[] = [];
  private readonly presets = new PresetObjects();
  /** Many modules use the same scripts of the game's. */
  private readonly known = new Map<string, Estimate>();
  private readonly skipped: Ranking['skipped'] = [];
  /** These go by a script's path. A preset with no name still uses its script. */
  private readonly users = new Map<string, (string | undefined)[]>();
  private readonly steadyLoads = new Map<string, Load>();
  private readonly peakLoads = new Map<string, Load>();

  addModule({ workspace, module, targets }: ModuleTargets): void {
    const programsOf = memoize<Module, Programs>(() => new Programs());
    const estimator = (settings: Settings) => (script: Script) =>
      remember(this.known, script.path, () =>
        programsOf(script.module).of(script.module, settings).use(Hotspots).of(script),
      );
    for (const { path, settings } of targets.filter((target) => !isIniPath(target.path))) {
      const use = programsOf(module).of(module, settings).use(ScriptUse);
      this.guarded(path, () => this.addScript(workspace.scriptAt(path), estimator(settings), use));
    }
    const [{ path, settings }] = targets as [Target];
    this.guarded(path, () => this.addLoads(module, estimator(settings)));
    this.addUsers(module);
  }

  private guarded(path: string, estimate: () => void): void {
    try {
      estimate();
    } catch (error) {
      const { message } = internalFault('the estimate', error);
      this.skipped.push({ filePath: toNativePath(path), kind: 'fault', message });
    }
  }

  private addUsers(module: Module): void {
    const named = module.fileReferences.flatMap(({ key, gamePath }) =>
      key === 'IncludeFile' ? [] : (module.findScript(gamePath) ?? []),
    );
    for (const script of new Set([...module.scripts, ...named])) {
      for (const role of module.rolesOf(script)) {
        append(this.users, toNativePath(script.path), 'presetName' in role ? role.presetName : undefined);
      }
    }
  }

  /** For each script, the weapon or actor under which it takes longest. */
  private addLoads(module: Module, estimateOf: (script: Script) => Estimate): void {
    const population = new Population(this.presets, estimateOf);
    for (const root of this.presets.addedBy(module)) {
      const kind = kindInPlay(root.className);
      if (!kind || root.name === undefined) continue;
      const source = { kind, preset: root.name };
      for (const [script, count] of population.of(root)) {
        const estimate = estimateOf(script);
        const keepLarger = (loads: Map<string, Load>, micros: number, objects: number) => {
          const path = toNativePath(script.path);
          const load = { totalMicros: rounded(micros), objects: rounded(objects), source };
          if (load.totalMicros > (loads.get(path)?.totalMicros ?? 0)) loads.set(path, load);
        };
        keepLarger(this.steadyLoads, steadyMicros(estimate, count), count.alive);
        keepLarger(this.peakLoads, lifeMicros(estimate, count) * count.burst, count.burst);
      }
    }
  }

  private addScript(script: Script, estimateOf: (script: Script) => Estimate, use: ScriptUse): void {
    const filePath = toNativePath(script.path);
    if (script.failure) {
      this.skipped.push({ filePath, kind: script.failure.kind, message: script.failure.message });
      return;
    }
    const { steady, once } = estimateOf(script);
    if (steady.micros + once.micros === 0) return;
    this.estimates.push({
      filePath,
      cost: rounded(steady.micros / MICROS.scalar),
      micros: rounded(steady.micros),
      onceMicros: rounded(once.micros),
      lines: steady.lines.map(rankedLine),
      onceLines: once.lines.map(onceLine),
      isUnloaded: use.of(script) === 'unloaded',
    });
  }

  ranking(): Ranking {
    const ranking: Ranking = { scripts: [], spikes: [], unused: [], skipped: this.skipped };
    for (const { isUnloaded, ...estimate } of this.estimates) {
      const { filePath, micros, onceMicros, onceLines } = estimate;
      const users = this.users.get(filePath);
      if (isUnloaded && !users) {
        if (micros > 0) ranking.unused.push(filePath);
        continue;
      }
      const presets = [...new Set(users)].filter((name) => name !== undefined);
      const steady = this.steadyLoads.get(filePath) ?? { totalMicros: micros, objects: 1 };
      const peak = this.peakLoads.get(filePath) ?? { totalMicros: onceMicros, objects: 1 };
      if (micros > 0 || steady.totalMicros >= MICROS.scalar) ranking.scripts.push({ ...estimate, ...steady, presets });
      if (peak.totalMicros >= SPIKE_MICROS) ranking.spikes.push({ filePath, ...peak, onceMicros, onceLines });
    }
    for (const loads of [ranking.scripts, ranking.spikes]) loads.sort((a, b) => b.totalMicros - a.totalMicros);
    return ranking;
  }
}

function onceLine({ script: { path, source }, line, micros, rate, callPath }: HotLine): OnceLine {
  return {
    filePath: toNativePath(path),
    line,
    code: [...source.slice(source.lineRange(line)).trim()].slice(0, MAX_CODE_LENGTH).join(''),
    micros: rounded(micros),
    times: rounded(rate.times),
    callPath,
  };
}

function rankedLine(line: HotLine): RankedLine {
  return {
    ...onceLine(line),
    cost: rounded(line.micros / MICROS.scalar),
    intervalMs: Math.round(line.rate.intervalMs),
  };
}

function rounded(estimate: number): number {
  return Number(estimate.toPrecision(3));
}
