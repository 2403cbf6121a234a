import type { Program } from '../analysis/scripts/program.js';
import type { Chunk } from '../lua/ast.js';
import { READING_LIMITS } from '../lua/limits.js';
import type { Script } from '../mod/model.js';
import { concerns, readDirectives } from './directives.js';
import { addFailure, byPosition, emptyReport, internalFault, problemOf } from './file-report.js';
import type { FileReport, Problem } from './file-report.js';
import type { Directive, Finding, Rule } from './rule.js';
import type { Settings } from './settings.js';
import { Suppressions } from './suppressions.js';
import { visit } from './visit.js';

export function lintScript(program: Program, script: Script, settings: Settings): FileReport {
  const report = emptyReport(script, script.module, program.game);
  const chunk = program.open(script);
  if (script.failure) addFailure(report, script.failure);
  if (!chunk) return report;

  const directives = readDirectives(chunk.comments, script.source);
  if (directives.reduce((count, { rules }) => count + (rules.length || 1), 0) > READING_LIMITS.suppressions) {
    report.faults.push({
      message: `the script has over ${READING_LIMITS.suppressions} suppressions, more than rtelint reads`,
    });
    return report;
  }

  const run = new RuleRun(program, script, chunk, settings);
  report.problems = run.problems(directives).sort(byPosition);
  for (const [rule, error] of run.thrown) {
    if (run.isOn(rule)) report.faults.push(internalFault(`rule ${rule.meta.id}`, error));
  }
  return report;
}

/** The rules at work on one script that loads. */
class RuleRun {
  thrown = new Map<Rule, unknown>();
  private readonly found: [Rule, Problem][] = [];
  private readonly rules: Rule[];

  constructor(
    private readonly program: Program,
    private readonly script: Script,
    private readonly chunk: Chunk,
    private readonly settings: Settings,
  ) {
    this.rules = [...settings.rules.keys()];
  }

  isOn(rule: Rule): boolean {
    return this.settings.rules.get(rule) !== 'off';
  }

  problems(directives: readonly Directive[]): Problem[] {
    const { source } = this.script;
    const judges = this.rules.filter((rule) => directives.length > 0 && rule.checkSuppressions && this.isOn(rule));
    // Whether a comment is needed must not depend on which rules this run happens to have on.
    const isNamed = (rule: Rule) => judges.length > 0 && directives.some((each) => concerns(each, rule.meta.id));
    this.walk(this.rules.filter((rule) => this.isOn(rule) || isNamed(rule)));

    const suppressions = new Suppressions(directives, source);
    const shown = this.found.splice(0).filter(([rule, problem]) => !suppressions.hides(problem) && this.isOn(rule));
    for (const judge of judges) this.judge(judge, directives, suppressions);
    // A comment for all rules would otherwise always hide the finding about itself.
    const naming = new Suppressions(
      directives.filter(({ rules }) => rules.length > 0),
      source,
    );
    return [...shown, ...this.found.filter(([, problem]) => !naming.hides(problem))].map(([, problem]) => problem);
  }

  private walk(rules: readonly Rule[]): void {
    const { program, script, chunk } = this;
    this.thrown = visit(chunk, rules, (rule) =>
      rule.create({
        script,
        chunk,
        source: script.source,
        program,
        game: program.game,
        configuredGlobals: this.settings.globals,
        use: program.use,
        report: (finding) => this.report(rule, finding),
      }),
    );
  }

  private judge(judge: Rule, directives: readonly Directive[], suppressions: Suppressions): void {
    const ruleIds = this.rules.map(({ meta }) => meta.id);
    const unfinished = new Set([...this.thrown.keys()].map(({ meta }) => meta.id));
    const isUnused = (directive: Directive, id: string) =>
      !unfinished.has(id) && !suppressions.hasEffect(directive, id);
    try {
      judge.checkSuppressions?.({
        directives,
        ruleIds,
        isUnused: (directive, id) =>
          id === undefined ? ruleIds.every((each) => isUnused(directive, each)) : isUnused(directive, id),
        report: (finding) => this.report(judge, finding),
      });
    } catch (error) {
      this.thrown.set(judge, error);
    }
  }

  private report(rule: Rule, finding: Finding): void {
    const severity = this.settings.rules.get(rule) === 'error' ? 'error' : 'warn';
    this.found.push([rule, problemOf(rule.meta, severity, finding)]);
  }
}
