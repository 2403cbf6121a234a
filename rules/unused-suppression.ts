import { DIRECTIVE_KEYWORDS, ENABLE } from '../src/linter/directives.js';
import { SYNTAX_ERROR } from '../src/linter/file-report.js';
import { didYouMean, nearestName } from '../src/linter/nearest-name.js';
import type { Directive, Rule, SuppressionContext } from '../src/linter/rule.js';

const ID = 'unused-suppression';

export const unusedSuppression: Rule = {
  meta: {
    id: ID,
    severity: 'warn',
    summary: 'A suppression comment that suppresses nothing, or names no rule',
    details: `A comment that outlived its finding will hide the next, real one on that line. A misspelt one hides nothing.

Reported are a rule in a \`rtelint-disable…\` comment that has no finding there, a name that is not a rule, a misspelt
keyword, and a \`rtelint-enable\` with nothing to enable.

A comment is judged by what its rule would find even when that rule is off, so \`--only\` and \`--rule\` never make a
needed comment look unused.`,
    examples: [
      {
        bad: `function Create(self)
  -- rtelint-disable-next-line
  self.shots = 0
end
`,
        good: `function Create(self)
  self.shots = 0
end
`,
      },
    ],
  },

  create: () => ({}),

  checkSuppressions(context) {
    for (const directive of context.directives) {
      if (DIRECTIVE_KEYWORDS.includes(directive.keyword)) checkDirective(context, directive);
      else checkKeyword(context, directive);
    }
  },
};

function checkKeyword({ report }: SuppressionContext, directive: Directive): void {
  const { keyword } = directive;
  const meant = nearestName(keyword, DIRECTIVE_KEYWORDS);
  if (meant) report({ at: directive, message: `"${keyword}" suppresses nothing. Did you mean "${meant}"?` });
}

function checkDirective({ ruleIds, isUnused, report }: SuppressionContext, directive: Directive): void {
  const enables = directive.keyword === ENABLE;
  if (directive.rules.length === 0 && isUnused(directive)) {
    const cause = enables ? 'No rule is disabled here' : 'There is no finding to suppress here';
    report({ at: directive, message: `${cause}: remove the comment` });
  }
  for (const rule of directive.rules) {
    if (rule.id === SYNTAX_ERROR) {
      report({
        at: rule,
        message: 'A syntax error cannot be suppressed: list the file under "ignore" in rtelint.json',
      });
    } else if (!ruleIds.includes(rule.id)) {
      const hint = didYouMean(rule.id, ruleIds) || ' A reason goes after " -- ".';
      report({ at: rule, message: `There is no rule "${rule.id}".${hint}` });
    } else if (rule.id !== ID && isUnused(directive, rule.id)) {
      const cause = enables ? `${rule.id} is not disabled here` : `${rule.id} has no finding to suppress here`;
      report({ at: rule, message: `${cause}: remove ${directive.rules.length > 1 ? 'its name' : 'the comment'}` });
    }
  }
}
