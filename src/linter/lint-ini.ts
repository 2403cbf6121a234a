import { remember } from '../util/collections.js';
import { SourceText } from '../lua/source-text.js';
import type { Module, TextFile } from '../mod/model.js';
import { addFailure, byPosition, emptyReport, internalFault, problemOf, type FileReport } from './file-report.js';
import { gameVersionOf, type Settings } from './settings.js';

/** Runs the rules that look at a module as a whole. Only INI files with something to say get a report. */
export function lintIni(module: Module, entryPath: string, settings: Settings): FileReport[] {
  const game = gameVersionOf(module, settings.game);
  const reports = new Map<string, FileReport>();
  const reportOf = (file: TextFile) => remember(reports, file.path, () => emptyReport(file, module, game));
  for (const [file, failure] of module.iniFailures) addFailure(reportOf(file), failure);
  for (const [rule, severity] of settings.rules) {
    if (severity === 'off') continue;
    const { id } = rule.meta;
    try {
      rule.checkModule?.({
        module,
        game,
        report: (file, finding) => reportOf(file).problems.push(problemOf(rule.meta, severity, finding)),
      });
    } catch (error) {
      reportOf({ path: entryPath, source: new SourceText('') }).faults.push(internalFault(`rule ${id}`, error));
    }
  }
  for (const { problems } of reports.values()) problems.sort(byPosition);
  return [...reports.values()];
}
