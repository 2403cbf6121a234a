import type { SourceText } from '../lua/source-text.js';
import { firstWhere } from '../lua/tree.js';
import { concerns, DISABLE, ENABLE, lineCoveredBy } from './directives.js';
import type { Problem } from './file-report.js';
import type { Directive } from './rule.js';

/** Decides which problems a script's comments hide, and remembers which comments did so. */
export class Suppressions {
  private readonly byRule = new Map<string, RuleComments>();

  constructor(
    private readonly directives: readonly Directive[],
    private readonly source: SourceText,
  ) {}

  hides({ ruleId, range: [offset] }: Problem): boolean {
    if (this.directives.length === 0) return false;
    const { byLine, switches, used } = this.commentsOn(ruleId);
    const directive = byLine.get(this.source.positionAt(offset).line) ?? disablerAt(switches, offset);
    if (directive) used.add(directive);
    return directive !== undefined;
  }

  /** Whether the comment has so far hidden a problem of that rule or, for an `enable`, ends a `disable` of it. */
  hasEffect(directive: Directive, ruleId: string): boolean {
    const { switches, used } = this.commentsOn(ruleId);
    if (directive.keyword === ENABLE) return disablerAt(switches, directive.range[0] - 1) !== undefined;
    return used.has(directive);
  }

  private commentsOn(ruleId: string): RuleComments {
    let comments = this.byRule.get(ruleId);
    if (comments) return comments;
    comments = { byLine: new Map(), switches: [], used: new Set() };
    for (const directive of this.directives) {
      if (!concerns(directive, ruleId)) continue;
      if (directive.keyword === DISABLE || directive.keyword === ENABLE) comments.switches.push(directive);
      const line = lineCoveredBy(directive, this.source);
      if (line !== undefined && !comments.byLine.has(line)) comments.byLine.set(line, directive);
    }
    this.byRule.set(ruleId, comments);
    return comments;
  }
}

/** The comments that concern one rule. */
interface RuleComments {
  /** The first that covers each line. */
  byLine: Map<number, Directive>;
  /** The `disable` and `enable` comments, in source order. */
  switches: Directive[];
  used: Set<Directive>;
}

function disablerAt(switches: readonly Directive[], offset: number): Directive | undefined {
  const last = switches[firstWhere(switches, ({ range: [start] }) => start > offset) - 1];
  return last?.keyword === DISABLE ? last : undefined;
}
