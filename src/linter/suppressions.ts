import type { SourceText } from '../lua/source-text.js';
import { DISABLE, DISABLE_LINE, DISABLE_NEXT_LINE, ENABLE } from './directives.js';
import type { Problem } from './file-report.js';
import type { Directive } from './rule.js';

/** Decides which problems a script's comments hide, and remembers which comments did so. */
export class Suppressions {
  private readonly byLine = new Map<number, Directive[]>();
  /** The `disable` and `enable` comments, in source order. */
  private readonly switches: Directive[] = [];
  private readonly hidden = new Map<Directive, Set<string>>();

  constructor(
    directives: readonly Directive[],
    private readonly source: SourceText,
  ) {
    for (const directive of directives) {
      const { keyword, range } = directive;
      if (keyword === DISABLE || keyword === ENABLE) this.switches.push(directive);
      else if (keyword === DISABLE_LINE) this.cover(source.positionAt(range[0]).line, directive);
      else if (keyword === DISABLE_NEXT_LINE) this.cover(source.positionAt(range[1]).line + 1, directive);
    }
  }

  hides({ ruleId, range: [offset] }: Problem): boolean {
    const onLine = this.byLine.get(this.source.positionAt(offset).line)?.find((each) => concerns(each, ruleId));
    const directive = onLine ?? this.disablerAt(offset, ruleId);
    if (!directive) return false;
    this.hidden.set(directive, (this.hidden.get(directive) ?? new Set<string>()).add(ruleId));
    return true;
  }

  /** Whether the comment has so far hidden a problem of that rule or, for an `enable`, ends a `disable` of it. */
  hasEffect(directive: Directive, ruleId: string): boolean {
    if (directive.keyword === ENABLE) return this.disablerAt(directive.range[0] - 1, ruleId) !== undefined;
    return this.hidden.get(directive)?.has(ruleId) ?? false;
  }

  private disablerAt(offset: number, ruleId: string): Directive | undefined {
    const last = this.switches.findLast((each) => each.range[0] <= offset && concerns(each, ruleId));
    return last?.keyword === DISABLE ? last : undefined;
  }

  private cover(line: number, directive: Directive): void {
    const others = this.byLine.get(line);
    if (others) others.push(directive);
    else this.byLine.set(line, [directive]);
  }
}

export function concerns(directive: Directive, ruleId: string): boolean {
  return directive.rules.length === 0 || directive.rules.some(({ id }) => id === ruleId);
}
