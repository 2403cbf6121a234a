import { graphOf } from '../src/analysis/flow/graph-builder.js';
import { isBackEdge } from '../src/analysis/flow/graph.js';
import { constantTruth } from '../src/analysis/flow/constants.js';
import { isReachable } from '../src/analysis/flow/paths.js';
import { returnsOf } from '../src/analysis/scripts/script-index.js';
import type { Rule, RuleContext } from '../src/linter/rule.js';
import type { Loop, Node, RepeatStatement, Statement, WhileStatement } from '../src/lua/ast.js';
import { isWrittenOut } from '../src/lua/syntax.js';
import { blockOf, contains, firstAtOrAfter, isLoop, nodesRunBy } from '../src/lua/tree.js';
import { isGlobal } from '../src/lua/variables.js';

export const unreachableCode: Rule = {
  meta: {
    id: 'unreachable-code',
    severity: 'warn',
    summary: 'Statements that no run gets to',
    details: `They stand after an \`if\` whose every branch leaves, after a loop that never ends, or after \`goto\` or \`error()\`. A \`for\` whose
first turn always returns is reported too: the \`return\` usually belongs below the loop.

Code that is switched off on purpose, with \`if false\`, a constant or \`do return end\`, is not reported. Nor is a closing \`return\`, or
a loop that does no more than take the first item of a list.`,
    examples: [
      {
        bad: `function Update(self)
  if self.Age < 500 then
    return
  else
    self.ToDelete = true
    return
  end
  self.Frame = 1
end
`,
        good: `function Update(self)
  if self.Age < 500 then
    return
  end
  self.ToDelete = true
  self.Frame = 1
end
`,
      },
    ],
  },

  create(context) {
    const check = (statement: Statement) => checkNext(statement, context);
    const checkLoop = (loop: WhileStatement | RepeatStatement) =>
      constantTruth(loop.condition) !== undefined && check(loop);
    return {
      IfStatement: (statement) => statement.clauses.at(-1)?.type === 'ElseClause' && check(statement),
      CallStatement: (statement) => isGlobal(statement.expression.base, 'error') && check(statement),
      GotoStatement: check,
      WhileStatement: checkLoop,
      RepeatStatement: checkLoop,
      ForGenericStatement: (loop) => checkSecondTurn(loop, context),
      ForNumericStatement: (loop) => checkSecondTurn(loop, context),
    };
  },
};

function checkNext(statement: Statement, { source, report }: RuleContext): void {
  const { body } = blockOf(statement);
  const next = body[firstAtOrAfter(body, statement.end)];
  if (!next || isReachable(next) || !isReachable(statement) || isClosing(next) || isSwitch(statement)) return;
  const line = source.positionAt(statement.start).line;
  const cause = isLoop(statement)
    ? `the loop on line ${line} never ends`
    : statement.type === 'IfStatement'
      ? `every branch of the "if" on line ${line} leaves`
      : `line ${line} always leaves`;
  report({ at: next, message: `This never runs, as ${cause}: move it up, or remove it.` });
}

function isClosing(statement: Statement): boolean {
  const { type } = statement;
  return type === 'ReturnStatement'
    ? statement.arguments.every(isWrittenOut)
    : type === 'BreakStatement' || type === 'LabelStatement';
}

/** Whether a constant test of a branch is what cuts off the code after it. */
function isSwitch(statement: Statement): boolean {
  const isConstant = (node: Node) =>
    !isLoop(node) && 'condition' in node && constantTruth(node.condition) !== undefined;
  return nodesRunBy(statement).some(isConstant);
}

/** A search that gives up on the first item. */
function checkSecondTurn(loop: Loop, { report }: RuleContext): void {
  const last = loop.body.at(-1);
  const returns = returnsOf(loop.owner).filter((each) => contains(loop, each));
  if (!last || returns.length === 0 || !loop.body.some(({ type }) => type === 'IfStatement')) return;
  const header = graphOf(loop.owner).headers.get(loop);
  if (!header || !isReachable(last) || header.predecessors.some(isBackEdge) || isSwitch(loop)) return;
  report({
    at: last,
    message: 'The loop never gets to its second turn, as every path leaves it: move the last "return" below the loop.',
  });
}
