import type { Module, TextFile } from '../mod/model.js';
import { readIniDirectives } from './directives.js';
import { addFailure, emptyReport, internalFault, type FileReport } from './file-report.js';
import { RuleRun } from './rule-run.js';
import type { Rule } from './rule.js';
import { gameVersionOf, isForLaterGame, type Settings } from './settings.js';

/** Runs the rules that look at a module as a whole, and reports on some of its INI files. */
export function lintIni(module: Module, files: readonly TextFile[], settings: Settings): FileReport[] {
  const game = gameVersionOf(module, settings.game);
  // Every text is read before the module scans it, so that it is decoded once.
  const reports = new Map(files.map((file) => [file, emptyReport(file, module, game)]));
  const runs = new Map<TextFile, RuleRun>();
  for (const [file, report] of reports) {
    const failure = module.iniFailures.get(file);
    if (failure) addFailure(report, failure);
    const directives = readIniDirectives(file.source);
    const run = new RuleRun(report, directives.length > 0 && module.reads(file) ? directives : [], settings);
    if (!run.isOverLimit()) runs.set(file, run);
  }

  const thrown = new Map<Rule, unknown>();
  const isLater = isForLaterGame(module, settings.game);
  for (const rule of settings.rules.keys()) {
    if (!rule.checkModule || ![...runs.values()].some((run) => run.needs(rule))) continue;
    try {
      rule.checkModule({
        module,
        game,
        isForLaterGame: isLater,
        report: (file, finding) => runs.get(file)?.add(rule, finding),
      });
    } catch (error) {
      thrown.set(rule, error);
    }
  }
  for (const run of runs.values()) run.finish(thrown);
  const [first] = runs.values();
  for (const [rule, error] of thrown) {
    if (first?.isOn(rule)) first.report.faults.push(internalFault(`rule ${rule.meta.id}`, error));
  }
  return [...reports.values()];
}
