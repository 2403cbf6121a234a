import { Calls } from '../src/analysis/values/calls.js';
import { costlyNamed } from '../src/analysis/cost/costs.js';
import { NewLocals } from '../src/analysis/effects/new-locals.js';
import { Escapes } from '../src/analysis/effects/escapes.js';
import { guardsOf } from '../src/analysis/flow/guards.js';
import { DeadCode } from '../src/analysis/scripts/dead-code.js';
import { Throwing } from '../src/analysis/effects/throwing.js';
import { Invariants } from './loop-invariant-call/invariants.js';
import { Types } from '../src/analysis/values/types.js';
import { Kind } from '../src/analysis/values/value.js';
import { resultName } from '../src/game/costs.js';
import type { Fix, Rule, RuleContext } from '../src/linter/rule.js';
import type { CallExpression, Loop } from '../src/lua/ast.js';
import { declarationBefore } from '../src/lua/hoisting.js';
import { keepsLinesShort, replacement } from '../src/lua/replacement.js';
import { lastNameOf } from '../src/lua/syntax.js';
import { contains, loopsAround, rangeOf } from '../src/lua/tree.js';

export const loopInvariantCall: Rule = {
  meta: {
    id: 'loop-invariant-call',
    severity: 'warn',
    fix: 'safe',
    summary: 'A loop repeats a costly engine call that gives the same result each time',
    details: `A ray, a distance or a search whose arguments stay the same gives the same result on every turn of a loop. Make the call once, before the loop.

The rule stays quiet when the loop may change the arguments or the scene, yields, or calls unknown code; when the call fills an out vector or the last-hit position that the script reads; when the loop changes the Vector that the call gives; and when the call runs on one turn at most.

Before the loop, the call also runs when the loop has no turns. \`--fix\` moves it only if it provably cannot throw there; otherwise the fix needs \`--unsafe-fixes\`.`,
    examples: [
      {
        bad: `function Destroy(self)
	for actor in MovableMan.Actors do
		if actor.Radius > SceneMan:FindAltitude(self.Pos, 200, 4) then
			actor:FlashWhite(50)
		end
	end
end
`,
        good: `function Destroy(self)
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
        const loop = use(Invariants).loopRepeating(call);
        if (!loop || !canBeShared(call, context) || use(DeadCode).neverRuns(call)) return;

        reported = call;
        const { line } = source.positionAt(loop.start);
        const fix = hoist(call, name, loop, context);
        report({
          at: call,
          message: `${name} gives the same result on every turn of the loop on line ${line}: call it once, before the loop`,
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

function hoist(call: CallExpression, method: string, loop: Loop, { source, use }: RuleContext): Fix | undefined {
  const name = use(NewLocals).claim(resultName(method), loop);
  if (!name) return undefined;
  const edits = [declarationBefore(loop, name, call, source), replacement(source, rangeOf(call), name)];
  if (!keepsLinesShort(source, edits)) return undefined;
  // A script's own fields stay on the wrapper that they are set on, so one wrapper for all turns could show.
  const isUnchanged = !(use(Types).of(call).kinds & Kind.Object) || use(Escapes).isOnlyRead(call);
  return {
    edits,
    safe: isUnchanged && use(Throwing).cannotThrow(call, { guards: guardsOf(loop) }),
  };
}
