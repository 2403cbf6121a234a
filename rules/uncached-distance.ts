import { Costs } from '../src/analysis/cost/costs.js';
import { dominates } from '../src/analysis/flow/dominators.js';
import { CodeMotion } from '../src/analysis/effects/code-motion.js';
import { NewLocals } from '../src/analysis/effects/new-locals.js';
import { DeadCode } from '../src/analysis/scripts/dead-code.js';
import { Repeats, type Repetition } from './uncached-distance/repeats.js';
import { Sharing } from './uncached-distance/sharing.js';
import { VECTOR_COPY_MICROS } from '../src/game/costs.js';
import type { Fix, Rule, RuleContext } from '../src/linter/rule.js';
import type { CallExpression } from '../src/lua/ast.js';
import type { TextEdit } from '../src/lua/edits.js';
import { declarationBefore } from '../src/lua/hoisting.js';
import { keepsLinesShort, replacement, substitution } from '../src/lua/replacement.js';
import { blockOf, contains, rangeOf, statementOf } from '../src/lua/tree.js';

export const uncachedDistance: Rule = {
  meta: {
    id: 'uncached-distance',
    severity: 'warn',
    fix: 'safe',
    summary: 'The same `ShortestDistance` is computed twice',
    details: `Each \`SceneMan:ShortestDistance\` goes into the engine and makes a new Vector, as does each \`.Pos\` that it is given. When the same call runs again on one path, keep the first result in a local.

The rule stays quiet when anything between the two calls may change the arguments: an assignment, a Vector method that works in place, an out argument of a ray, a function with such an effect, or a yield. It knows that \`local p = self.Pos\` follows the object.

\`--fix\` uses the local that already holds the result, or declares a new one. Code that changes its result in place gets a copy. There is no fix when the first call is not sure to run, as after an \`and\`: moving it up would add work, or lose its guard.`,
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
    const { source, use, report } = context;
    return {
      Chunk(chunk) {
        for (const repetition of use(Repeats).distancesIn(chunk)) {
          const { first, repeats } = repetition;
          if (use(DeadCode).neverRuns(first) || savesNothing(repetition, context)) continue;
          const fix = fixFor(repetition, context);
          const { line } = source.positionAt(first.start);
          const message = `This distance was already computed on line ${line}, and nothing has changed it: keep that result in a local`;
          for (const at of repeats) if (!use(DeadCode).neverRuns(at)) report({ at, message, ...(fix && { fix }) });
        }
      },
    };
  },
};

/** Between two plain locals, a distance costs no more than a copy of one. */
function savesNothing({ first, repeats }: Repetition, { use }: RuleContext): boolean {
  const copies = use(Sharing).needingCopies([first, ...repeats]).length;
  return repeats.length * use(Costs).of(first).micros <= copies * VECTOR_COPY_MICROS;
}

function fixFor({ first, repeats: all }: Repetition, context: RuleContext): Fix | undefined {
  const { source, use } = context;
  const repeats = all.filter((repeat) => dominates(first, repeat));
  if (repeats.length === 0) return undefined;
  const sharing = use(Sharing);
  const local = sharing.localHolding(first, repeats);
  if (local)
    return fixWith(
      repeats,
      repeats.filter((repeat) => sharing.needsCopy(repeat)),
      local.name,
      [],
      context,
    );

  const statement = statementOf(first);
  if (
    !use(CodeMotion).canRunFirst(first, statement) ||
    !repeats.every((repeat) => contains(blockOf(statement), repeat))
  )
    return undefined;
  const name = use(NewLocals).claim('distance', statement);
  if (!name) return undefined;
  const copies = sharing.needingCopies([first, ...repeats]);
  const moved = [
    declarationBefore(statement, name, first, source),
    replacement(source, rangeOf(first), valueFor(first, copies, name)),
  ];
  return fixWith(repeats, copies, name, moved, context);
}

function fixWith(
  repeats: CallExpression[],
  copies: CallExpression[],
  name: string,
  others: TextEdit[],
  { chunk, source }: RuleContext,
): Fix | undefined {
  const isVectorHidden = () =>
    chunk.nodes.some((node) => node.type === 'Identifier' && node.name === 'Vector' && node.variable?.declaration);
  const edits = repeats.map((repeat) => substitution(repeat, valueFor(repeat, copies, name), source));
  if (!edits.every((edit) => edit !== undefined) || (copies.length > 0 && isVectorHidden())) return undefined;
  const all = [...others, ...edits];
  return keepsLinesShort(source, all) ? { edits: all, safe: true } : undefined;
}

function valueFor(call: CallExpression, copies: readonly CallExpression[], name: string): string {
  return copies.includes(call) ? `Vector(${name}.X, ${name}.Y)` : name;
}
