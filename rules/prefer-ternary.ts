import { mayRunMetamethod } from '../src/analysis/effects/metamethods.js';
import { ProvenTypes } from '../src/analysis/effects/proven-types.js';
import { asOneAssignment, mayPrecede, soleAssignmentOf } from './shared/branch-assignments.js';
import type { Rule, RuleContext } from '../src/linter/rule.js';
import type { Expression } from '../src/lua/ast.js';
import { outerRange } from '../src/lua/brackets.js';
import { isComparison, isNegation } from '../src/lua/operators.js';
import { excerpt } from '../src/lua/quote.js';
import { asOperandOfAnd, commentsIn, fitsOnLine } from '../src/lua/rewriting.js';
import { sameExpression } from '../src/lua/same.js';
import { isAccess, keyOf } from '../src/lua/syntax.js';
import { rangeOf } from '../src/lua/tree.js';

export const preferTernary: Rule = {
  meta: {
    id: 'prefer-ternary',
    severity: 'off',
    group: 'style',
    fix: 'safe',
    summary: 'An if and else that only choose the value of one variable',
    details: `\`x = test and a or b\` does in one line what an \`if\` and \`else\` do in five, provided that \`a\` is never false or nil:
such a value would fall through to \`b\`. The rule reports only where it can prove that. The short form is no faster.

The fix takes in a bare \`local x\` on the line before. It writes \`x = a or b\` when the test is \`a\` itself, and \`x = test\` when a
comparison only chooses between true and false. An \`if\` with a comment in it is reported but not fixed.

The rule stays quiet where the result would be harder to read: over 120 characters long, or with one choice inside another.
It also stays quiet where the test may change which table or key is assigned to.`,
    examples: [
      {
        bad: `function Update(self)
  local push
  if self.HFlipped then
    push = -4
  else
    push = 4
  end
  self.Vel = self.Vel + Vector(push, 0)
end
`,
        good: `function Update(self)
  local push = self.HFlipped and -4 or 4
  self.Vel = self.Vel + Vector(push, 0)
end
`,
      },
    ],
  },

  create: (context) => ({
    IfStatement(statement) {
      const [test, otherwise] = statement.clauses;
      if (test?.type !== 'IfClause' || otherwise?.type !== 'ElseClause') return;
      const [first, second] = [soleAssignmentOf(test), soleAssignmentOf(otherwise)];
      if (!first || !second || !sameExpression(first.target, second.target)) return;
      const choice = choiceOf(test.condition, first.value, second.value, context);
      if (choice === undefined || !mayPrecede(first.target, test.condition, context.program)) return;
      const edit = asOneAssignment(context.source, statement, first, choice);
      if (!fitsOnLine(context.source, edit)) return;
      const losesComment = commentsIn(context.chunk, rangeOf(statement)).length > 0;
      context.report({
        at: { range: [statement.start, outerRange(test.condition)[1]] },
        message: `Both branches only set ${excerpt(first.target, context.source)}: assign '${choice}' to it instead.`,
        fix: losesComment ? undefined : { safe: true, edits: [edit] },
      });
    },
  }),
};

/** The expression that gives `first` when the test holds and `second` when not, if there is a readable one. */
function choiceOf(test: Expression, first: Expression, second: Expression, context: RuleContext): string | undefined {
  const { source } = context;
  if (isChoice(first) || isChoice(second)) return undefined;
  if (isBoolean(test) && isLiteralOf(true, first) && isLiteralOf(false, second)) return source.textOf(test);
  const fallback = source.slice(outerRange(second));
  if (sameExpression(test, first) && isPlainRead(test, context)) return `${source.textOf(test)} or ${fallback}`;
  if (!context.use(ProvenTypes).isAlwaysTruthy(first)) return undefined;
  return `${asOperandOfAnd(source, test)} and ${asOperandOfAnd(source, first)} or ${fallback}`;
}

function isChoice(value: Expression): boolean {
  return value.type === 'LogicalExpression' && value.operator === 'or' && value.left.type === 'LogicalExpression';
}

function isLiteralOf(truth: boolean, value: Expression): boolean {
  return value.type === 'BooleanLiteral' && value.value === truth;
}

function isBoolean(test: Expression): boolean {
  if (test.type === 'LogicalExpression') return isBoolean(test.right) && isBoolean(test.left);
  return isComparison(test) || isNegation(test);
}

/** Whether reading it once gives what reading it twice would. */
function isPlainRead(value: Expression, context: RuleContext): boolean {
  if (!isAccess(value)) return value.type === 'Identifier';
  const isNamed = keyOf(value) !== undefined || (value.type === 'IndexExpression' && isPlainRead(value.index, context));
  return isNamed && isPlainRead(value.base, context) && !mayRunMetamethod(value, context.program);
}
