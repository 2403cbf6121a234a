import type { Program } from '../analysis/scripts/program.js';
import type { Script } from '../mod/model.js';
import { isIniPath } from '../mod/paths.js';
import type { Workspace } from '../mod/workspace.js';
import { emptyReport, internalFault, type FileReport } from './file-report.js';
import { lintIni } from './lint-ini.js';
import { lintScript } from './lint-script.js';
import type { Settings } from './settings.js';
import { Programs, type Target } from './targets.js';

/** Lints files of one module. Every script gets a report; an INI file only when it has findings. */
export function lintModule(workspace: Workspace, targets: readonly Target[], onStep?: () => void): FileReport[] {
  const programs = new Programs();
  // All are parsed first, so that an analysis that searches the module finds their trees ready.
  const opened = targets
    .filter(({ path }) => !isIniPath(path))
    .map(({ path, settings }) => {
      onStep?.();
      const script = workspace.scriptAt(path);
      const program = programs.of(script.module, settings);
      return { script, program, settings, failed: guarded(program, script, () => void program.open(script)) };
    });
  const reports = opened.map(({ script, program, settings, failed }) => {
    onStep?.();
    return failed ?? guarded(program, script, () => lintScript(program, script, settings));
  });
  return [...reports, ...lintIniTargets(workspace, targets)];
}

function guarded<Result>(program: Program, script: Script, work: () => Result): Result | FileReport {
  try {
    return work();
  } catch (error) {
    return { ...emptyReport(script, script.module, program.game), faults: [internalFault('the linter', error)] };
  }
}

function lintIniTargets(workspace: Workspace, targets: readonly Target[]): FileReport[] {
  const pathsBySettings = new Map<Settings, Set<string>>();
  for (const { path, settings } of targets) {
    if (isIniPath(path)) pathsBySettings.set(settings, (pathsBySettings.get(settings) ?? new Set<string>()).add(path));
  }
  return [...pathsBySettings].flatMap(([settings, paths]) => {
    const [first = ''] = paths;
    return lintIni(workspace.moduleAt(first), first, settings).filter(({ path }) => paths.has(path));
  });
}
