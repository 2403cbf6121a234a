import { costlyNamed, Costs } from '../src/analysis/cost/costs.js';
import { Savings } from '../src/analysis/cost/savings.js';
import { CodeMotion } from '../src/analysis/effects/code-motion.js';
import { Escapes } from '../src/analysis/effects/escapes.js';
import { NewLocals } from '../src/analysis/effects/new-locals.js';
import { DeadCode } from '../src/analysis/scripts/dead-code.js';
import { Calls } from '../src/analysis/values/calls.js';
import { Types } from '../src/analysis/values/types.js';
import { Kind } from '../src/analysis/values/value.js';
import { resultName } from '../src/game/costs.js';
import type { Fix, Rule, RuleContext } from '../src/linter/rule.js';
import type { CallExpression, Loop } from '../src/lua/ast.js';
import { statementBefore } from '../src/lua/hoisting.js';
import { keepsLinesShort, replacement } from '../src/lua/replacement.js';
import { lastNameOf } from '../src/lua/syntax.js';
import { contains, loopsAround, rangeOf, statementOf } from '../src/lua/tree.js';
import { isRunByFirstTurn, loopRepeating, mostlyHasTurns } from './loop-invariant-call/invariants.js';

export const loopInvariantCall: Rule = {
  meta: {
    id: 'loop-invariant-call',
    severity: 'warn',
    category: 'lag',
    fix: 'safe',
    summary: 'A loop repeats a costly engine call that gives the same result each time',
    details: `A ray, a distance or a search whose arguments stay the same gives the same result on every turn of a loop. Make the call once, before the loop.

The rule stays quiet when little time is at stake; when the loop may change the arguments or the scene, yields, or calls unknown code; when the call fills an out vector or the last-hit position that the script reads; when the loop changes the Vector that the call gives; and when the call runs on one turn at most.

\`--fix\` moves the call before the loop if the loop is all but sure to make it, and it provably cannot throw there. Otherwise, as in a branch or in a loop that may have no turns, the first turn that needs the result keeps it: \`altitude = altitude or …\`.`,
    examples: [
      {
        bad: `function Update(self)
	for actor in MovableMan.Actors do
		if actor.Radius > SceneMan:FindAltitude(self.Pos, 200, 4) then
			actor:FlashWhite(50)
		end
	end
end
`,
        good: `function Update(self)
	local altitude = SceneMan:FindAltitude(self.Pos, 200, 4)
	for actor in MovableMan.Actors do
		if actor.Radius > altitude then
			actor:FlashWhite(50)
		end
	end
end
`,
      },
    ],
  },

  create(context) {
    const { source, use, report } = context;
    let reported: CallExpression | undefined;
    return {
      CallExpression(call) {
        const mayBeCostly =
          call.base.type === 'Identifier' ? call.base.variable?.declaration : costlyNamed(lastNameOf(call.base) ?? '');
        if (!mayBeCostly || call.parent.type === 'CallStatement' || loopsAround(call).length === 0) return;
        const name = use(Calls).engineCall(call)?.name;
        if (name === undefined || !costlyNamed(name) || (reported && contains(reported, call))) return;
        const loop = loopRepeating(call, context.program);
        if (!loop || !canBeShared(call, context) || use(DeadCode).neverRuns(call)) return;
        const { cost, isWorthwhile, words } = use(Savings).of(call, use(Costs).of(call).micros);
        if (!isWorthwhile) return;

        reported = call;
        const { line } = source.positionAt(loop.start);
        const fix = fixFor(call, name, loop, context);
        const advice = isRunByFirstTurn(call, loop)
          ? 'call it once, before the loop'
          : 'keep the first result in a local';
        report({
          at: call,
          message: `${name} gives the same result on every turn of the loop on line ${line}, which wastes ${words}: ${advice}`,
          cost,
          ...(fix && { fix }),
        });
      },
    };
  },
};

/** An iterator is used up by one loop, and a Vector may be changed in place. */
function canBeShared(call: CallExpression, { use }: RuleContext): boolean {
  const { kinds, classes } = use(Types).of(call);
  if (kinds & Kind.Function) return false;
  return !classes.includes('Vector') || use(Escapes).isOnlyRead(call);
}

function fixFor(call: CallExpression, method: string, loop: Loop, { source, use }: RuleContext): Fix | undefined {
  const motion = use(CodeMotion);
  const statement = statementOf(call);
  const isMade = isRunByFirstTurn(call, loop);
  const isHoisted = isMade && mostlyHasTurns(loop, call) && motion.canHoist(call, loop);
  const isKept = !isHoisted && statement !== loop && motion.canRunFirst(call, statement);
  const name = isMade || isKept ? use(NewLocals).claim(resultName(method), loop) : undefined;
  if (!name) return undefined;
  const value = source.textOf(call);
  const edits = isKept
    ? [
        statementBefore(loop, `local ${name}`, source),
        statementBefore(statement, `${name} = ${name} or ${value}`, source),
      ]
    : [statementBefore(loop, `local ${name} = ${value}`, source)];
  edits.push(replacement(source, rangeOf(call), name));
  return keepsLinesShort(source, edits) ? { edits, safe: (isHoisted || isKept) && motion.canShare(call) } : undefined;
}
