/** Makes a mod's scripts faster: first by the fixes of the rules against lag, then by the rewrites. Writes nothing. */
import { Savings } from '../analysis/cost/savings.js';
import type { Program } from '../analysis/scripts/program.js';
import { internalFault, SYNTAX_ERROR, type FileReport } from '../linter/file-report.js';
import { isApplicable, type FixLevel } from '../linter/fixes.js';
import { lint } from '../linter/lint.js';
import type { Settings } from '../linter/settings.js';
import { moduleByModule, Programs, type Target } from '../linter/targets.js';
import { applyEditsToBytes } from '../lua/encode.js';
import { memorySource } from '../mod/memory-source.js';
import type { FileSource, Script } from '../mod/model.js';
import { isScriptPath } from '../mod/path-parts.js';
import { memoize } from '../util/collections.js';
import { rewriteScript } from './rewrite-script.js';
import { onSameLines } from './same-lines.js';

export interface OptimizeOptions {
  /** Also the rules' fixes that may change behaviour. */
  unsafe?: boolean;
  /** Called often, with the share of the work that is done, from 0 to 1. */
  onProgress?: (share: number) => void;
}

export interface OptimizedScript {
  path: string;
  before: Uint8Array;
  after: Uint8Array;
  /** A rule's name or a kind of rewrite, and the estimated microseconds that it saves one object on each frame. */
  improvements: { kind: string; micros: number }[];
}

export interface Optimization {
  /** Those that changed. */
  scripts: OptimizedScript[];
  /** Scripts that stay as they are. The game refuses one that is `isBroken` too. */
  skipped: { path: string; reason: string; isBroken: boolean }[];
}

export function optimize(files: FileSource, all: readonly Target[], options: OptimizeOptions = {}): Optimization {
  const { unsafe, onProgress } = options;
  const level = unsafe ? 'unsafe' : 'safe';
  const againstLag = memoize(withRulesAgainstLag);
  const targets = all
    .filter(({ path }) => isScriptPath(path))
    .map((each) => ({ ...each, settings: againstLag(each.settings) }));
  const skipped: Optimization['skipped'] = [];
  const fixed = new Map<string, OptimizedScript>();
  for (const report of lint(files, targets, { fix: level, onProgress: (share) => onProgress?.(share / 2) })) {
    const refusal = report.problems.find(({ ruleId }) => ruleId === SYNTAX_ERROR);
    const reason = (refusal ?? report.faults[0])?.message;
    if (reason !== undefined) skipped.push({ path: report.path, reason, isBroken: refusal !== undefined });
    else fixed.set(report.path, resultOf(report, level, files));
  }

  const revised = memorySource(Object.fromEntries([...fixed].map(([path, { after }]) => [path, after])), files);
  const scripts: OptimizedScript[] = [];
  for (const { workspace, module, targets: inModule } of moduleByModule(revised, targets)) {
    const programs = new Programs();
    for (const { path, settings } of inModule) {
      const result = fixed.get(path);
      onProgress?.((1 + (scripts.length + skipped.length) / targets.length) / 2);
      try {
        if (result) scripts.push(rewritten(result, workspace.scriptAt(path), programs.of(module, settings)));
      } catch (error) {
        skipped.push({ path, reason: internalFault('the optimizer', error).message, isBroken: false });
      }
    }
  }
  return { scripts: scripts.filter(({ improvements }) => improvements.length > 0), skipped };
}

function withRulesAgainstLag(settings: Settings): Settings {
  const chosen = [...settings.rules].filter(([{ meta }]) => meta.category === 'lag' && meta.fix);
  return { ...settings, rules: new Map(chosen.map(([rule, severity]) => [onSameLines(rule), severity])) };
}

function resultOf({ path, revision }: FileReport, level: FixLevel, files: FileSource): OptimizedScript {
  const before = revision?.before ?? files.read(path);
  const applied = revision?.unfixed.problems.filter(({ fix }) => isApplicable(fix, level)) ?? [];
  const improvements = applied.map(({ ruleId, cost = 0 }) => ({ kind: ruleId, micros: cost }));
  return { path, before, after: revision?.after ?? before, improvements };
}

function rewritten(fixed: OptimizedScript, script: Script, program: Program): OptimizedScript {
  const { changes, edits } = rewriteScript(script, program);
  if (changes.length === 0) return fixed;
  const improvements = changes.map(({ kind, savings }) => ({
    kind,
    micros: savings.reduce((sum, { at, micros }) => sum + program.use(Savings).of(at, micros).cost, 0),
  }));
  return {
    ...fixed,
    after: applyEditsToBytes(fixed.after, edits),
    improvements: [...fixed.improvements, ...improvements],
  };
}
