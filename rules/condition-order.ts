import { Costs } from '../src/analysis/cost/costs.js';
import { DeadCode } from '../src/analysis/scripts/dead-code.js';
import { Orders } from './condition-order/reordering.js';
import type { Rule } from '../src/linter/rule.js';
import { isUsedForTruth, isWholeChain, operandsOf } from '../src/lua/operators.js';
import { permuteOperands } from '../src/lua/permute.js';
import { excerpt } from '../src/lua/quote.js';

export const conditionOrder: Rule = {
  meta: {
    id: 'condition-order',
    severity: 'warn',
    fix: 'safe',
    summary: 'A costly test runs before a cheap one that could skip it',
    details: `Lua stops at the first operand that settles an \`and\` or an \`or\`. With the cheap test first, the ray, distance or search after it often need not run at all. The cost of your own functions is that of the engine calls in them.

The rule stays quiet where the order matters:

- the costly operand guards the cheap one, with a test for nil, \`MovableMan:ValidMO\` or the like;
- either has an effect that is read later: an assignment, a random number, an out vector, or the last-hit position in a script that calls \`GetLastRayHitPos\`;
- the value of the chain is used, not just its truth.

\`--fix\` moves an operand forward only if it provably cannot throw there. That holds for loop variables over the engine's lists, the engine's properties of \`self\`, fields that \`Create\` always sets, small helpers that use only those, and whatever an earlier test has made sure of. A script with no INI that uses \`self.Health\` and never asks for its own class is taken to run on an actor, and likewise for other classes. The other moves need \`--unsafe-fixes\`: check that the cheap test works when the costly one would have skipped it. Brackets and a comment at the end of an operand's line move with it.`,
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

  create({ source, use, report }) {
    return {
      LogicalExpression(chain) {
        if (!isWholeChain(chain) || !isUsedForTruth(chain)) return;
        const costs = use(Costs);
        if (
          !operandsOf(chain)
            .slice(0, -1)
            .some((operand) => costs.mayBeCostly(operand))
        )
          return;
        const better = use(Orders).improve(chain);
        if (!better || use(DeadCode).neverRuns(chain)) return;

        const { operands, order, cheap, dear, isProven } = better;
        const costly = excerpt(costs.dearestCallIn(dear)?.base ?? dear, source);
        const caveat = isProven ? '' : ', if it cannot fail there';
        const edits = permuteOperands(operands, order, source);
        report({
          at: dear,
          message: `${costly} runs before the cheaper test ${excerpt(cheap, source)}: put that test first${caveat}`,
          ...(edits && { fix: { edits, safe: isProven } }),
        });
      },
    };
  },
};
