import { append } from '../util/collections.js';
import { Hotspots, type HotLine } from '../analysis/cost/hotspots/hotspots.js';
import type { Program } from '../analysis/scripts/program.js';
import { lowerCaseTextOf } from '../analysis/scripts/text-search.js';
import type { FileSource, LoadFailure, Module, Script } from '../mod/model.js';
import { isIniPath, nameOf, toNativePath } from '../mod/paths.js';
import { internalFault } from './file-report.js';
import { moduleByModule, Programs, type ModuleTargets, type Target } from './targets.js';

/** docs/hotspots.md describes the fields. */
export interface Ranking {
  scripts: RankedScript[];
  unused: string[];
  skipped: { filePath: string; kind: LoadFailure['kind'] | 'fault'; message: string }[];
}

export interface RankedScript {
  filePath: string;
  cost: number;
  presets: string[];
  lines: RankedLine[];
}

export interface RankedLine {
  filePath: string;
  line: number;
  code: string;
  cost: number;
  times: number;
  intervalMs: number;
  callPath: string[];
}

const MAX_CODE_LENGTH = 200;

/** Ranks scripts by estimated cost per frame. */
export function rankScripts(files: FileSource, targets: readonly Target[]): Ranking {
  const ranker = new Ranker();
  for (const inModule of moduleByModule(files, targets)) ranker.addModule(inModule);
  return ranker.ranking();
}

class Ranker {
  private readonly estimates: (Omit<RankedScript, 'presets'> & { needsPreset: boolean })[] = [];
  private readonly skipped: Ranking['skipped'] = [];
  /** By a script's path. A preset with no name still uses its script. */
  private readonly users = new Map<string, (string | undefined)[]>();

  addModule({ workspace, module, targets }: ModuleTargets): void {
    const programs = new Programs();
    for (const { path, settings } of targets.filter((target) => !isIniPath(target.path))) {
      try {
        this.addScript(workspace.scriptAt(path), programs.of(module, settings));
      } catch (error) {
        const { message } = internalFault('the estimate', error);
        this.skipped.push({ filePath: toNativePath(path), kind: 'fault', message });
      }
    }
    this.addUsers(module);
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

  private addScript(script: Script, program: Program): void {
    const filePath = toNativePath(script.path);
    if (script.failure) {
      this.skipped.push({ filePath, kind: script.failure.kind, message: script.failure.message });
      return;
    }
    const { cost, lines } = program.use(Hotspots).of(script);
    if (cost === 0) return;
    const needsPreset = !mayRunWithoutPreset(script);
    this.estimates.push({ filePath, cost: rounded(cost), lines: lines.map(rankedLine), needsPreset });
  }

  ranking(): Ranking {
    const ranking: Ranking = { scripts: [], unused: [], skipped: this.skipped };
    for (const { filePath, cost, lines, needsPreset } of this.estimates) {
      const users = this.users.get(filePath);
      const presets = [...new Set(users)].filter((name) => name !== undefined);
      if (needsPreset && !users) ranking.unused.push(filePath);
      else ranking.scripts.push({ filePath, cost, presets, lines });
    }
    ranking.scripts.sort((a, b) => b.cost - a.cost);
    return ranking;
  }
}

/** Presets that are not in sight may use it, or a script that spells its name may hand it to `dofile` or `AddScript`. */
function mayRunWithoutPreset(script: Script): boolean {
  const { module } = script;
  if (module.rolesOf(script).length > 0) return false;
  if (!module.presets.complete) return true;
  const name = nameOf(script.path).toLowerCase();
  return module.scripts.some((other) => other !== script && lowerCaseTextOf(other.source).includes(name));
}

function rankedLine({ script: { path, source }, line, cost, rate, callPath }: HotLine): RankedLine {
  return {
    filePath: toNativePath(path),
    line,
    code: [...source.slice(source.lineRange(line)).trim()].slice(0, MAX_CODE_LENGTH).join(''),
    cost: rounded(cost),
    times: rounded(rate.times),
    intervalMs: Math.round(rate.intervalMs),
    callPath,
  };
}

function rounded(estimate: number): number {
  return Number(estimate.toPrecision(3));
}
