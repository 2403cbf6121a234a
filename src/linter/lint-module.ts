import type { Program } from '../analysis/scripts/program.js';
import type { Script } from '../mod/model.js';
import { isIniPath } from '../mod/paths.js';
import type { Workspace } from '../mod/workspace.js';
import { groupBy } from '../util/collections.js';
import { emptyReport, internalFault, type FileReport } from './file-report.js';
import { lintIni } from './lint-ini.js';
import { lintScript } from './lint-script.js';
import { Programs, type Target } from './targets.js';

/**
 * Lints files of one module. Every script gets a report. An INI file gets one when it has findings, or when it is the
 * index and no script is linted, so that the module has a report at all.
 */
export function lintModule(workspace: Workspace, targets: readonly Target[], onStep?: () => void): FileReport[] {
  const iniReports = lintIniTargets(workspace, targets);
  const programs = new Programs();
  // All are parsed first, so that an analysis that searches the module finds their trees ready.
  const opened = targets
    .filter(({ path }) => !isIniPath(path))
    .map((target) => {
      onStep?.();
      const script = workspace.scriptAt(target.path);
      const program = programs.of(script.module, target.settings);
      return { script, program, target, failed: guarded(program, script, () => void program.open(script)) };
    });
  const reports = opened.map(({ script, program, target, failed }) => {
    onStep?.();
    return failed ?? guarded(program, script, () => lintScript(program, script, target));
  });
  return [...reports, ...iniReports];
}

function guarded<Result>(program: Program, script: Script, work: () => Result): Result | FileReport {
  try {
    return work();
  } catch (error) {
    return { ...emptyReport(script, script.module, program.game), faults: [internalFault('the linter', error)] };
  }
}

function lintIniTargets(workspace: Workspace, targets: readonly Target[]): FileReport[] {
  const iniTargets = targets.filter(({ path }) => isIniPath(path));
  return [...groupBy(iniTargets, ({ settings }) => settings)].flatMap(([settings, group]) => {
    const files = group.map(({ path }) => workspace.iniAt(path));
    const module = workspace.moduleAt(group[0]?.path ?? '');
    const standIn = iniTargets.length === targets.length ? module.index?.path : undefined;
    return lintIni(module, files, settings).filter(
      ({ path, problems, faults }) => problems.length + faults.length > 0 || path === standIn,
    );
  });
}
