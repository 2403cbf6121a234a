import { READING_LIMITS } from '../lua/limits.js';
import { concerns } from './directives.js';
import { byPosition, problemOf, type FileReport, type Problem } from './file-report.js';
import type { Directive, Finding, Rule } from './rule.js';
import type { Settings } from './settings.js';
import { Suppressions } from './suppressions.js';

/** The findings in one file, on their way through its suppression comments into its report. */
export class RuleRun {
  private readonly found: [Rule, Problem][] = [];
  private readonly all: readonly Rule[];
  private readonly judges: readonly Rule[];

  constructor(
    readonly report: FileReport,
    private readonly directives: readonly Directive[],
    private readonly settings: Settings,
  ) {
    this.all = [...settings.rules.keys()];
    this.judges = this.all.filter((rule) => directives.length > 0 && rule.checkSuppressions && this.isOn(rule));
  }

  /** Adds a fault to the report if so. */
  isOverLimit(): boolean {
    const isOver =
      this.directives.reduce((sum, { rules }) => sum + (rules.length || 1), 0) > READING_LIMITS.suppressions;
    const message = `the file has over ${READING_LIMITS.suppressions} suppressions, more than rtelint reads`;
    if (isOver) this.report.faults.push({ message });
    return isOver;
  }

  isOn(rule: Rule): boolean {
    return this.settings.rules.get(rule) !== 'off';
  }

  /** Whether a comment is needed must not depend on which rules this run happens to have on. */
  needs(rule: Rule): boolean {
    return this.isOn(rule) || (this.judges.length > 0 && this.directives.some((each) => concerns(each, rule.meta.id)));
  }

  add(rule: Rule, finding: Finding): void {
    const severity = this.settings.rules.get(rule) === 'error' ? 'error' : 'warn';
    this.found.push([rule, problemOf(rule.meta, severity, finding)]);
  }

  /** `thrown` has the rules that did not finish, and gains a judge that does not. */
  finish(thrown: Map<Rule, unknown>): void {
    const { directives, report } = this;
    const suppressions = new Suppressions(directives, report.source);
    const shown = this.found.splice(0).filter(([rule, problem]) => !suppressions.hides(problem) && this.isOn(rule));
    for (const judge of this.judges) this.judge(judge, suppressions, thrown);
    // A comment for all rules would otherwise always hide the finding about itself.
    const naming = new Suppressions(
      directives.filter(({ rules }) => rules.length > 0),
      report.source,
    );
    const judged = this.found.filter(([, problem]) => !naming.hides(problem));
    report.problems = [...report.problems, ...[...shown, ...judged].map(([, problem]) => problem)].sort(byPosition);
  }

  private judge(judge: Rule, suppressions: Suppressions, thrown: Map<Rule, unknown>): void {
    const ruleIds = this.all.map(({ meta }) => meta.id);
    const unfinished = new Set([...thrown.keys()].map(({ meta }) => meta.id));
    const isUnused = (directive: Directive, id: string) =>
      !unfinished.has(id) && !suppressions.hasEffect(directive, id);
    try {
      judge.checkSuppressions?.({
        directives: this.directives,
        ruleIds,
        isUnused: (directive, id) =>
          id === undefined ? ruleIds.every((each) => isUnused(directive, each)) : isUnused(directive, id),
        report: (finding) => this.add(judge, finding),
      });
    } catch (error) {
      thrown.set(judge, error);
    }
  }
}
