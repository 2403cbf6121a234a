import { costlyNamed, Costs } from '../src/analysis/cost/costs.js';
import { Savings } from '../src/analysis/cost/savings.js';
import { CodeMotion } from '../src/analysis/effects/code-motion.js';
import { Escapes } from '../src/analysis/effects/escapes.js';
import { UnseenCode } from '../src/analysis/effects/unseen-code.js';
import { isLiveAfter } from '../src/analysis/flow/liveness.js';
import { DeadCode } from '../src/analysis/scripts/dead-code.js';
import { indexOf } from '../src/analysis/scripts/script-index.js';
import { Visibility } from '../src/analysis/scripts/visibility.js';
import { isSelf } from '../src/analysis/values/members.js';
import { Calls } from '../src/analysis/values/calls.js';
import { effectOf } from '../src/game/effects.js';
import { Types } from '../src/analysis/values/types.js';
import { membersNamed } from '../src/game/api.js';
import { Tier } from '../src/game/costs.js';
import type { Rule, RuleContext } from '../src/linter/rule.js';
import type { Expression, Statement, Target } from '../src/lua/ast.js';
import { outerRange } from '../src/lua/brackets.js';
import type { TextEdit } from '../src/lua/edits.js';
import { statementRemoval } from '../src/lua/hoisting.js';
import { excerpt } from '../src/lua/quote.js';
import { deletion } from '../src/lua/replacement.js';
import { commentsIn } from '../src/lua/rewriting.js';
import { keyOf, lastNameOf } from '../src/lua/syntax.js';
import { chunkOf } from '../src/lua/tree.js';

export const unusedResult: Rule = {
  meta: {
    id: 'unused-result',
    severity: 'warn',
    category: 'lag',
    fix: 'safe',
    summary: 'Costly work whose result is never read',
    details: `A ray, a distance or a search does nothing but give a result. If no path reads that result, the work is wasted: the line is left over from an earlier version, or the code below uses the wrong name.

The rule reports a result that is thrown away, one that is overwritten before any read, and one in a local, a field of \`self\` or an object script's global that nothing reads. It stays quiet when the call has an effect that the script can see, such as an out vector or the last-hit position, and when little time is at stake.

\`--fix\` removes the work. It leaves a global or a field to \`--unsafe-fixes\`, as it may be there for another mod or for the console.`,
    examples: [
      {
        bad: `function Update(self)
	local altitude = SceneMan:FindAltitude(self.Pos, 0, 3)
	self.Vel = self.Vel * 0.9
end
`,
        good: `function Update(self)
	self.Vel = self.Vel * 0.9
end
`,
      },
    ],
  },

  create(context) {
    const { source, use, report } = context;
    const check = (statement: Statement, value: Expression | undefined, target?: Target) => {
      if (!value || value.type === 'FunctionDeclaration' || !use(Costs).mayBeCostly(value)) return;
      if (!(target ? isNeverRead(target, statement, context) : isQuery(value, context))) return;
      const { tier, micros } = use(Costs).of(value);
      if (tier === Tier.Plain || !use(CodeMotion).canSkip(value) || use(DeadCode).neverRuns(statement)) return;
      const { cost, isWorthwhile, words } = use(Savings).of(value, micros);
      if (!isWorthwhile) return;
      const work = excerpt(use(Costs).dearestCallIn(value)?.base ?? value, source);
      const where = target ? ` in ${excerpt(target, source)}` : '';
      const edit = removalOf(statement, value, target, context);
      const safe = !target || (target.type === 'Identifier' && target.variable?.kind !== 'global');
      report({
        at: value,
        message: `Nothing reads this result of ${work}${where}, which wastes ${words}: remove it, or use it`,
        cost,
        fix: edit && { edits: [edit], safe },
      });
    };
    const checkAssignment = (statement: Extract<Statement, { init: unknown }>) => {
      const { variables, init } = statement;
      if (variables.length === 1 && init.length === 1) check(statement, init[0], variables[0]);
    };
    return {
      LocalStatement: checkAssignment,
      AssignmentStatement: checkAssignment,
      CallStatement: (statement) => check(statement, statement.expression),
    };
  },
};

/** A function of the mod that is called as a statement is called for its effects. */
function isQuery(call: Expression, { use }: RuleContext): boolean {
  if (call.type !== 'CallExpression' || !costlyNamed(lastNameOf(call.base) ?? '')) return false;
  const fn = use(Calls).engineCall(call)?.fn;
  return fn !== undefined && effectOf(fn) === 'none';
}

function isNeverRead(target: Target, statement: Statement, { use, script }: RuleContext): boolean {
  const scripts = use(Visibility).around(script);
  if (target.type === 'Identifier') {
    const { variable, name } = target;
    if (variable?.declaration) return variable.reads.length === 0 || !isLiveAfter(statement, variable);
    if (variable?.reads.length || !use(Visibility).isPrivate(script)) return false;
    return use(UnseenCode).scriptsNaming(target)?.globalReads(name).length === 0;
  }
  const name = keyOf(target);
  if (name === undefined || indexOf(chunkOf(target)).fieldReads.has(name) || membersNamed(name).length > 0)
    return false;
  if (!isSelf(use(Types).of(target.base)) || scripts.fieldReads(name).length > 0) return false;
  return use(Escapes).accessesTo(target, 'reads')?.length === 0;
}

/** A local that is mentioned again keeps its declaration. */
function removalOf(
  statement: Statement,
  value: Expression,
  target: Target | undefined,
  { chunk, source }: RuleContext,
): TextEdit | undefined {
  const variable = statement.type === 'LocalStatement' && target?.type === 'Identifier' ? target.variable : undefined;
  if (!target || !variable || variable.reads.length + variable.writes.length === 0)
    return statementRemoval(statement, source);
  const range = [target.end, outerRange(value)[1]] as const;
  return commentsIn(chunk, range).length > 0 ? undefined : deletion(source, range);
}
