import type { Rule, RuleContext } from '../src/linter/rule.js';
import type { IfClause, IfStatement, Range } from '../src/lua/ast.js';
import { nextCodeFrom, outerRange } from '../src/lua/brackets.js';
import type { TextEdit } from '../src/lua/edits.js';
import { asOperandOfAnd, commentsIn, fitsOnLine, indentAt, reindented, startsLine } from '../src/lua/rewriting.js';
import { isClause } from '../src/lua/tree.js';
import { innerTestOf, isLastClause, type Test } from './shared/nested-ifs.js';

export const collapsibleIf: Rule = {
  meta: {
    id: 'collapsible-if',
    severity: 'off',
    group: 'style',
    fix: 'safe',
    summary: 'Nested ifs that are one condition with and',
    details: `\`and\` stops at the first operand that is false or nil, so \`if a and b then\` tests \`b\` exactly when an inner \`if\`
would. It is no faster, but it saves two lines and a level of indentation.

The rule reports an \`if\`, or a last \`elseif\`, that holds nothing but another \`if\`, where neither has an \`else\`.

The fix joins the conditions, brackets one that has an \`or\`, and moves the body a level to the left. The conditions keep
their own lines when there are comments between them, or when one line would be over 120 characters.`,
    examples: [
      {
        bad: `function Update(self)
  if MovableMan:ValidMO(self.target) then
    if self.target.Team == 1 or self.angry then
      self:GibThis()
    end
  end
end
`,
        good: `function Update(self)
  if MovableMan:ValidMO(self.target) and (self.target.Team == 1 or self.angry) then
    self:GibThis()
  end
end
`,
      },
    ],
  },

  create: (context) => ({
    IfStatement(statement) {
      const outer = statement.clauses.at(-1);
      if (!outer || outer.type === 'ElseClause' || isInnerIf(statement)) return;
      const inner: IfClause[] = [];
      for (let next = innerTestOf(outer); next; next = innerTestOf(next)) inner.push(next);
      const innermost = inner.at(-1);
      if (!innermost) return;
      const what = inner.length === 1 ? "another 'if'" : `${inner.length} more, one in the other`;
      context.report({
        at: { range: [outer.start, outerRange(outer.condition)[1]] },
        message: `This '${outer.type === 'IfClause' ? 'if' : 'elseif'}' holds only ${what}: join the conditions with 'and'.`,
        fix: { safe: true, edits: [joinConditions(outer, inner, context), keepBody(outer, innermost, context)] },
      });
    },
  }),
};

/** Whether the statement belongs to the finding for the one around it. */
function isInnerIf({ parent }: IfStatement): boolean {
  const isLastTest = isClause(parent) && parent.type !== 'ElseClause' && isLastClause(parent);
  return isLastTest && innerTestOf(parent) !== undefined;
}

/** From the first condition to the last `then`. */
function joinConditions(outer: Test, inner: readonly IfClause[], context: RuleContext): TextEdit {
  const { source } = context;
  const tests = [outer, ...inner];
  const last = inner.at(-1) ?? outer;
  const range: Range = [outerRange(outer.condition)[0], afterThen(last, context)];
  const operands = tests.map(({ condition }) => asOperandOfAnd(source, condition));
  const oneLine = { range, text: `${operands.join(' and ')} then` };
  if (commentsIn(context.chunk, range).length === 0 && fitsOnLine(source, oneLine)) return oneLine;

  const margin = source.lineEnd + indentAt(source, outer.start);
  const newLine = source.lineEnd + indentAt(source, (inner[0] ?? outer).start);
  const thenHasOwnLine = startsLine(source, afterThen(outer, context) - 'then'.length);
  const pieces = tests.map(({ condition }, index) => {
    const next = tests[index + 1];
    const gap: Range = [outerRange(condition)[1], next ? outerRange(next.condition)[0] : range[1]];
    const comments = commentsIn(context.chunk, gap).map((comment, position) => {
      const trails = position === 0 && !startsLine(source, comment.start);
      return (trails ? ' ' : newLine) + source.textOf(comment);
    });
    const ending = comments.length > 0 || thenHasOwnLine ? `${margin}then` : ' then';
    return operands[index] + comments.join('') + (next ? `${newLine}and ` : ending);
  });
  return { range, text: pieces.join('') };
}

/** From the last `then` to the last `end`. */
function keepBody(outer: Test, innermost: IfClause, context: RuleContext): TextEdit {
  const { source, chunk } = context;
  const [start, innerEnd, end] = [afterThen(innermost, context), innermost.parent.end, outer.parent.end];
  const [from, to] = [indentAt(source, innermost.start), indentAt(source, outer.start)];
  const moved = (range: Range) => reindented(source, innermost.parent, range, from, to);
  const range: Range = [start, end];
  const comments = commentsIn(chunk, [innerEnd, end]);
  if (comments.length === 0) return { range, text: moved([start, innerEnd]) };

  const body = moved([start, innerEnd - 'end'.length]).trimEnd();
  const newLine = source.lineEnd + indentAt(source, (outer.body[0] ?? outer).start);
  const notes = comments.map((comment) => newLine + source.textOf(comment));
  return { range, text: `${body}${notes.join('')}${source.lineEnd}${to}end` };
}

function afterThen({ condition }: Test, { chunk }: RuleContext): number {
  return nextCodeFrom(chunk.code, outerRange(condition)[1]) + 'then'.length;
}
