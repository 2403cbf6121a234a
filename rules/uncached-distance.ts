import { Costs } from '../src/analysis/cost/costs.js';
import { Savings } from '../src/analysis/cost/savings.js';
import { CodeMotion } from '../src/analysis/effects/code-motion.js';
import { NewLocals } from '../src/analysis/effects/new-locals.js';
import { ProvenTypes } from '../src/analysis/effects/proven-types.js';
import { dominates } from '../src/analysis/flow/dominators.js';
import { DeadCode } from '../src/analysis/scripts/dead-code.js';
import { Calls } from '../src/analysis/values/calls.js';
import { Types } from '../src/analysis/values/types.js';
import { seemsA } from '../src/analysis/values/value.js';
import { resultName, VECTOR_COPY_MICROS } from '../src/game/costs.js';
import type { Rule, RuleContext } from '../src/linter/rule.js';
import type { CallExpression } from '../src/lua/ast.js';
import type { TextEdit } from '../src/lua/edits.js';
import { declarationBefore, semicolonFor } from '../src/lua/hoisting.js';
import { excerpt } from '../src/lua/quote.js';
import { keepsLinesShort, replacement, substitution } from '../src/lua/replacement.js';
import { blockOf, contains, rangeOf, statementOf } from '../src/lua/tree.js';
import { allOf } from '../src/util/collections.js';
import { declarationWithin, testsOf, type Split } from './shared/nested-ifs.js';
import { repetitionsIn, type Repetition } from './uncached-distance/repeats.js';
import { ResultSharing } from './uncached-distance/sharing.js';

export const uncachedDistance: Rule = {
  meta: {
    id: 'uncached-distance',
    severity: 'warn',
    category: 'lag',
    fix: 'safe',
    summary: 'The same distance, ray or search is computed twice',
    details: `Each \`SceneMan:ShortestDistance\`, ray or search goes into the engine, as does each \`.Pos\` that it is given. When the same call runs again on one path, keep the first result in a local. That also holds for a function of yours that makes such a call and changes nothing.

The rule stays quiet when little time is at stake, and when anything between the two calls may change the result: an assignment, a Vector method that works in place, an out argument of a ray, a change to the scene, a function with such an effect, or a yield. It knows that \`local p = self.Pos\` follows the object.

\`--fix\` uses the local that already holds the result, or declares a new one. Code that changes a Vector in place gets a copy. When the first call stands behind an \`and\`, the \`if\` is split there, so that the call still runs only after the tests before it. There is no fix where the first call cannot keep its guard in that way.`,
    examples: [
      {
        bad: `function Update(self)
	for actor in MovableMan.Actors do
		if SceneMan:ShortestDistance(self.Pos, actor.Pos, true).Magnitude < 50 then
			self.RotAngle = SceneMan:ShortestDistance(self.Pos, actor.Pos, true).AbsRadAngle
		end
	end
end
`,
        good: `function Update(self)
	for actor in MovableMan.Actors do
		local distance = SceneMan:ShortestDistance(self.Pos, actor.Pos, true)
		if distance.Magnitude < 50 then
			self.RotAngle = distance.AbsRadAngle
		end
	end
end
`,
      },
    ],
  },

  create(context) {
    const { source, program, use, report } = context;
    return {
      Chunk(chunk) {
        for (const repetition of repetitionsIn(chunk, program)) {
          const { first, repeats } = repetition;
          const copies = use(ResultSharing).needingCopies([first, ...repeats]).length;
          const micros = use(Costs).of(first).micros - (copies * VECTOR_COPY_MICROS) / repeats.length;
          const findings = repeats
            .filter((at) => micros > 0 && !use(DeadCode).neverRuns(at))
            .map((at) => ({ at, saving: use(Savings).of(at, micros) }))
            .filter(({ saving }) => saving.isWorthwhile);
          const edits = findings.length > 0 ? editsFor(repetition, context) : undefined;
          const fix = edits && keepsLinesShort(source, edits) ? { edits, safe: true } : undefined;
          const { line } = source.positionAt(first.start);
          for (const { at, saving } of findings) {
            const message = `${excerpt(at.base, source)} already gave this result on line ${line}, so this call wastes ${saving.words}: keep that result in a local`;
            report({ at, message, cost: saving.cost, fix });
          }
        }
      },
    };
  },
};

function editsFor({ first, repeats: all }: Repetition, context: RuleContext): TextEdit[] | undefined {
  const { source, use } = context;
  const repeats = all.filter((repeat) => dominates(first, repeat));
  if (repeats.length === 0) return undefined;
  const sharing = use(ResultSharing);
  const local = sharing.localHolding(first, repeats);
  if (local) {
    const uses = usesOf(
      local.name,
      repeats,
      repeats.filter((repeat) => !use(CodeMotion).canShare(repeat)),
      context,
    );
    // An edit that changes nothing keeps other fixes from moving or removing the local in the same pass.
    return uses && [{ range: rangeOf(local), text: local.name }, ...uses];
  }

  const statement = statementOf(first);
  const leads = use(CodeMotion).canRunFirst(first, statement);
  const split = leads ? undefined : splitAt(first, context);
  if (!(leads || split) || !repeats.every((repeat) => contains(split?.clause ?? blockOf(statement), repeat)))
    return undefined;
  const name = use(NewLocals).claim(resultName(use(Calls).engineCall(first)?.name ?? ''), statement);
  const calls = [first, ...repeats];
  const uses = name && usesOf(name, calls, sharing.needingCopies(calls), context, first);
  if (!uses) return undefined;
  if (!split) return [declarationBefore(statement, name, first, source), ...uses];
  const isTruthy = use(ProvenTypes).isAlwaysTruthy(first);
  return declarationWithin(
    split,
    { name, value: source.textOf(first), semicolon: semicolonFor(statement), isTruthy },
    uses,
    source,
  );
}

/** The place in a condition where a call that stands behind an `and` is the next thing to run. */
function splitAt(call: CallExpression, { use }: RuleContext): Split | undefined {
  const statement = statementOf(call);
  const clause = statement.type === 'IfStatement' ? statement.clauses.find((each) => contains(each, call)) : undefined;
  if (!clause || clause.type === 'ElseClause') return undefined;
  const operands = testsOf(clause.condition, 'and');
  const index = operands.findIndex((operand) => contains(operand, call));
  const [before, after] = [operands.slice(0, index), operands.slice(index)];
  return index > 0 && after[0] && use(CodeMotion).canRunFirst(call, after[0]) ? { clause, before, after } : undefined;
}

/** Puts a local in the place of calls. Only a Vector can be copied, and only the `moved` call keeps its comments. */
function usesOf(
  name: string,
  calls: readonly CallExpression[],
  copies: readonly CallExpression[],
  { chunk, source, use }: RuleContext,
  moved?: CallExpression,
): TextEdit[] | undefined {
  const isVectorHidden = () =>
    chunk.nodes.some((node) => node.type === 'Identifier' && node.name === 'Vector' && node.variable?.declaration);
  if (copies[0] && (!seemsA(use(Types).of(copies[0]), 'Vector') || isVectorHidden())) return undefined;
  return allOf(calls, (call) => {
    const text = copies.includes(call) ? `Vector(${name}.X, ${name}.Y)` : name;
    const edit = call === moved ? replacement(source, rangeOf(call), text) : substitution(call, text, source);
    return edit && [edit];
  });
}
