import type { Program } from '../analysis/scripts/program.js';
import { ScriptUse } from '../analysis/scripts/script-use.js';
import type { Script } from '../mod/model.js';
import { readDirectives } from './directives.js';
import { addFailure, emptyReport, internalFault, type FileReport } from './file-report.js';
import type { Finding, Rule } from './rule.js';
import { RuleRun } from './rule-run.js';
import { isForLaterGame, type Settings } from './settings.js';
import type { Target } from './targets.js';
import { visit } from './visit.js';

export function lintScript(program: Program, script: Script, target: Target): FileReport {
  const report = emptyReport(script, script.module, program.game);
  const chunk = program.open(script);
  const isUnreadable = script.failure?.kind === 'unreadable';
  if (!target.includeUnloaded && !isUnreadable && program.use(ScriptUse).of(script) !== 'loaded')
    report.isPassedOver = true;
  else if (script.failure) addFailure(report, script.failure);
  if (isUnreadable) return report;

  const isJudged = chunk !== undefined && !report.isPassedOver;
  const settings = isJudged ? target.settings : withoutRulesForCode(target.settings);
  const run = new RuleRun(report, readDirectives(chunk?.comments ?? [], script.source), settings);
  if (run.isOverLimit()) return report;
  const isLater = isForLaterGame(script.module, settings.game);
  const rules = [...settings.rules.keys()].filter((rule) => run.needs(rule));
  const { source } = script;
  const { use, game } = program;
  const reporterOf = (rule: Rule) => (finding: Finding) =>
    run.add(rule, isLater && rule.meta.knowsNames ? { ...finding, mayWork: true } : finding);
  for (const rule of rules) rule.checkScript?.({ script, use, report: reporterOf(rule) });
  const configuredGlobals = settings.globals;
  const thrown = isJudged
    ? visit(chunk, rules, (rule) =>
        rule.create({ script, chunk, source, program, game, configuredGlobals, use, report: reporterOf(rule) }),
      )
    : new Map<Rule, unknown>();
  run.finish(thrown);
  for (const [rule, error] of thrown) {
    if (run.isOn(rule)) report.faults.push(internalFault(`rule ${rule.meta.id}`, error));
  }
  return report;
}

function withoutRulesForCode(settings: Settings): Settings {
  return { ...settings, rules: new Map([...settings.rules].filter(([rule]) => rule.checkScript)) };
}
