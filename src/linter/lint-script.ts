import type { Program } from '../analysis/scripts/program.js';
import type { Script } from '../mod/model.js';
import { readDirectives } from './directives.js';
import { addFailure, emptyReport, internalFault, type FileReport } from './file-report.js';
import { RuleRun } from './rule-run.js';
import { isForLaterGame, type Settings } from './settings.js';
import { visit } from './visit.js';

export function lintScript(program: Program, script: Script, settings: Settings): FileReport {
  const report = emptyReport(script, script.module, program.game);
  const chunk = program.open(script);
  if (script.failure) addFailure(report, script.failure);
  if (!chunk) return report;

  const run = new RuleRun(report, readDirectives(chunk.comments, script.source), settings);
  if (run.isOverLimit()) return report;
  const isLater = isForLaterGame(script.module, settings.game);
  const rules = [...settings.rules.keys()].filter((rule) => run.needs(rule));
  const thrown = visit(chunk, rules, (rule) =>
    rule.create({
      script,
      chunk,
      source: script.source,
      program,
      game: program.game,
      configuredGlobals: settings.globals,
      use: program.use,
      report: (finding) => run.add(rule, isLater && rule.meta.knowsNames ? { ...finding, mayWork: true } : finding),
    }),
  );
  run.finish(thrown);
  for (const [rule, error] of thrown) {
    if (run.isOn(rule)) report.faults.push(internalFault(`rule ${rule.meta.id}`, error));
  }
  return report;
}
