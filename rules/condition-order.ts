import { Costs } from '../src/analysis/cost/costs.js';
import { Savings } from '../src/analysis/cost/savings.js';
import { DeadCode } from '../src/analysis/scripts/dead-code.js';
import type { Fix, Rule, RuleContext } from '../src/linter/rule.js';
import type { Expression, LocalStatement } from '../src/lua/ast.js';
import { isWholeChain } from '../src/lua/operators.js';
import { permuteOperands } from '../src/lua/permute.js';
import { excerpt } from '../src/lua/quote.js';
import { keepsLinesShort } from '../src/lua/replacement.js';
import { commentsIn, startsLine } from '../src/lua/rewriting.js';
import { chainFrom, chainOf, hasSameValueInAnyOrder, type Chain } from './condition-order/chains.js';
import { OperandOrders } from './condition-order/reordering.js';
import { sinkingOf } from './condition-order/sinking.js';
import type { Test } from './shared/nested-ifs.js';

/** Each proof takes a pass over its function, so of a script's costly conditions only so many are judged. */
const MAX_CONDITIONS = 200;

export const conditionOrder: Rule = {
  meta: {
    id: 'condition-order',
    severity: 'warn',
    category: 'lag',
    fix: 'safe',
    summary: 'Costly work runs before a cheap test that could skip it',
    details: `Lua stops at the first operand that settles an \`and\` or an \`or\`. With the cheap test first, the ray, distance or search after it often need not run at all. The same goes for nested \`if\`s, for early exits in a row, and for a costly local that is declared above the test that makes it needless. The cost of your own functions is that of the engine calls in them.

The rule stays quiet when little time is at stake, and where the order matters:

- the costly operand guards the cheap one, with a test for nil, \`MovableMan:ValidMO\` or the like;
- either has an effect that is read where the new order would skip it: an assignment, an out vector, or the last-hit position;
- the value of the chain is used, not just its truth, and is not always true or false.

\`--fix\` moves an operand forward only if it provably cannot throw there. That holds for loop variables over the engine's lists, the engine's properties of \`self\` in the class that its INI names, fields that \`Create\` always sets, small helpers that use only those, and whatever an earlier test or use has made sure of. Under \`pcall\` and in a coroutine, where a script can tell that an error went missing, the costly operand must be unable to throw too; elsewhere a fix may skip an error, unless it comes from the untested result of a search. The other moves need \`--unsafe-fixes\`: check that the cheap test works when the costly one would have skipped it. So does moving a roll of the dice, which keeps the odds but draws other numbers. Brackets and a comment at the end of an operand's line move with it.`,
    examples: [
      {
        bad: `function Update(self)
	for actor in MovableMan.Actors do
		if SceneMan:ShortestDistance(self.Pos, actor.Pos, true).Magnitude < 50 and actor.Team ~= self.Team then
			self:GibThis()
		end
	end
end
`,
        good: `function Update(self)
	for actor in MovableMan.Actors do
		if actor.Team ~= self.Team and SceneMan:ShortestDistance(self.Pos, actor.Pos, true).Magnitude < 50 then
			self:GibThis()
		end
	end
end
`,
      },
    ],
  },

  create(context) {
    const checked = new Set<Expression>();
    let left = MAX_CONDITIONS;
    const check = (chain: Chain) => left-- > 0 && checkOrder(chain, context);
    const checkClause = (clause: Test) => {
      if (checked.has(clause.condition)) return;
      const chain = chainFrom(clause);
      if (chain.operands.length === 1) return;
      for (const condition of chain.conditions) checked.add(condition);
      // An `or` that is one operand of nested `if`s is still a chain of its own.
      for (const operand of chain.operands) if (operand.type === 'LogicalExpression') checked.delete(operand);
      if (startsCostly(chain, context)) check(chain);
    };
    return {
      IfClause: checkClause,
      ElseifClause: checkClause,
      LogicalExpression(expression) {
        const chain = isWholeChain(expression) && !checked.has(expression) && chainOf(expression);
        if (chain && startsCostly(chain, context) && hasSameValueInAnyOrder(expression, context.program)) check(chain);
      },
      LocalStatement: (statement) => checkLocal(statement, context),
    };
  },
};

function startsCostly({ operands }: Chain, { use }: RuleContext): boolean {
  return operands.slice(0, -1).some((operand) => use(Costs).mayBeCostly(operand));
}

function checkOrder(chain: Chain, context: RuleContext): void {
  const { chunk, source, use } = context;
  const better = use(OperandOrders).improve(chain);
  if (!better) return;
  const { order, cheap, dear, micros, isProven } = better;
  const { conditions, operands } = chain;
  // A comment above an `if` is about its test.
  const between = commentsIn(chunk, [conditions[0]?.end ?? 0, conditions.at(-1)?.start ?? 0]);
  const edits = between.some(({ start }) => startsLine(source, start))
    ? undefined
    : permuteOperands(operands, order, source);
  const advice = `put that test first${isProven ? '' : ', if it cannot fail there'}`;
  reportWaste(
    dear,
    micros,
    `the cheaper test ${excerpt(cheap, source)}`,
    advice,
    edits && { edits, safe: isProven },
    context,
  );
}

function checkLocal(statement: LocalStatement, context: RuleContext): void {
  const { source, use } = context;
  const [[name, other], [value, more]] = [statement.variables, statement.init];
  if (!name || !value || other || more || value.type === 'FunctionDeclaration' || !use(Costs).mayBeCostly(value))
    return;
  const sinking = sinkingOf(statement, name, value, context);
  if (!sinking) return;
  const { test, micros, edits } = sinking;
  const fix = edits && keepsLinesShort(source, edits) ? { edits, safe: true } : undefined;
  const advice = `declare ${name.name} below that test`;
  reportWaste(value, micros, `the test ${excerpt(test, source)} that can make it needless`, advice, fix, context);
}

function reportWaste(
  dear: Expression,
  micros: number,
  test: string,
  advice: string,
  fix: Fix | undefined,
  { source, use, report }: RuleContext,
): void {
  const { cost, isWorthwhile, words } = use(Savings).of(dear, micros);
  if (!isWorthwhile || use(DeadCode).neverRuns(dear)) return;
  const work = excerpt(use(Costs).dearestCallIn(dear)?.base ?? dear, source);
  report({ at: dear, message: `${work} runs before ${test}, which wastes ${words}: ${advice}`, cost, fix });
}
