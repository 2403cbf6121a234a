import { ProvenTypes } from '../src/analysis/effects/proven-types.js';
import type { Rule } from '../src/linter/rule.js';
import type { Range } from '../src/lua/ast.js';
import { outerRange } from '../src/lua/brackets.js';
import { isUsedForTruth } from '../src/lua/operators.js';
import { excerpt } from '../src/lua/quote.js';
import { deletion } from '../src/lua/replacement.js';
import { commentsIn } from '../src/lua/rewriting.js';
import { isAccess } from '../src/lua/syntax.js';

export const redundantNilCheck: Rule = {
  meta: {
    id: 'redundant-nil-check',
    severity: 'off',
    group: 'style',
    fix: 'safe',
    summary: 'A comparison with nil in a condition, where the value alone says the same',
    details: `Only nil and false fail a condition, so \`if x ~= nil then\` and \`if x then\` differ only when \`x\` is false. The rule
reports the comparison where it can prove that \`x\` never is, from everything that the mod assigns to it. Neither form shows
that an object still exists: that takes \`MovableMan:ValidMO\`.

It stays quiet where the comparison's own true or false is kept, as in \`return x ~= nil\`, and where the value may come from
code that it cannot see: a table's entry under a computed key, or a parameter or global that another mod can reach.`,
    examples: [
      {
        bad: `function Update(self)
  local holder = self:GetParent()
  if holder ~= nil and holder.Team == 1 then
    self.Frame = 1
  end
end
`,
        good: `function Update(self)
  local holder = self:GetParent()
  if holder and holder.Team == 1 then
    self.Frame = 1
  end
end
`,
      },
    ],
  },

  create: ({ chunk, source, use, report }) => ({
    BinaryExpression(check) {
      const { operator, left, right } = check;
      const value = right.type === 'NilLiteral' ? left : left.type === 'NilLiteral' ? right : undefined;
      if (operator !== '~=' || !value || !isUsedForTruth(check)) return;
      const mayBeAbsent = value.type === 'Identifier' || value.type === 'CallExpression' || isAccess(value);
      if (!mayBeAbsent || !use(ProvenTypes).isNeverFalse(value)) return;
      const [start, end] = outerRange(value);
      const surplus: Range = value === left ? [end, outerRange(right)[1]] : [outerRange(left)[0], start];
      const losesComment = commentsIn(chunk, surplus).length > 0;
      report({
        at: check,
        message: `${excerpt(value, source)} is never false, so the condition says the same without '~= nil'.`,
        fix: losesComment ? undefined : { safe: true, edits: [deletion(source, surplus)] },
      });
    },
  }),
};
