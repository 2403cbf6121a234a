import { CoroutineUse } from './coroutine-misuse/coroutine-use.js';
import { Coroutines } from '../src/analysis/cost/coroutines.js';
import { asTruthTests } from '../src/analysis/flow/comparisons.js';
import { guardsOf } from '../src/analysis/flow/guards.js';
import { hasPath, mayFollow } from '../src/analysis/flow/paths.js';
import { DeadCode } from '../src/analysis/scripts/dead-code.js';
import { Types } from '../src/analysis/values/types.js';
import { ABSENT, Kind, mayBe } from '../src/analysis/values/value.js';
import { isLastCallback } from '../src/game/callbacks.js';
import { givesCopiedList, isInChangingList } from '../src/game/coroutines.js';
import { looksUpObject } from '../src/game/object-tests.js';
import type { Rule, RuleContext } from '../src/linter/rule.js';
import type { CallExpression, Expression, ForGenericStatement, Node, Target } from '../src/lua/ast.js';
import { functionName, passedArguments } from '../src/lua/functions.js';
import { coroutineCall, createsCoroutine } from '../src/lua/library-calls.js';
import { spell } from '../src/lua/quote.js';
import { sameExpression } from '../src/lua/same.js';
import { assignedTarget, lastNameOf } from '../src/lua/syntax.js';
import { ancestorsOf, contains, loopsAround, nodesRunBy } from '../src/lua/tree.js';

/** A script that gives `resume`'s second result to one of these knows that it may be an error. */
const LOOKS_AT_ERROR = /print|error|log|assert|^type$/i;

export const coroutineMisuse: Rule = {
  meta: {
    id: 'coroutine-misuse',
    severity: 'warn',
    summary: 'A coroutine whose errors vanish, that restarts on every frame, or that yields in an engine list',
    details: `The rule reports five mistakes:

- **The first result of \`coroutine.resume\` is dropped.** An error in a coroutine is not printed: \`resume\` returns
  \`false\` and the message, and the coroutine is dead. The rule is quiet when the script prints the second result, and
  for a last resume just before the coroutine is thrown away.
- **That result is taken to mean that the coroutine has finished.** It is true after each yield too, so a script that drops
  or replaces the coroutine then never lets it get past its first. Ask \`coroutine.status\`.
- **\`coroutine.resume\` is not given a coroutine.** The coroutine comes first, and then the values for it. A function,
  also one from \`coroutine.wrap\`, cannot be resumed.
- **A coroutine is made anew on every frame**, so that it starts from the top each time. One that a loop runs to its end,
  or that is added to a list, is fine.
- **A yield inside a loop over an engine list** such as \`MovableMan.Actors\`. The list changes before the loop goes on,
  which can skip objects or crash the game. Copy the \`UniqueID\`s into a table first, and look each up with
  \`MovableMan:FindObjectByUniqueID\`. \`GetMOsInRadius\` and \`GetMOsInBox\` give a copy, so there it is enough to test
  each object with \`MovableMan:ValidMO\`. Lists that do not change, and generators that end within the frame, are fine.`,
    examples: [
      {
        bad: `local function blink(self)
  while true do
    self.Frame = 1 - self.Frame
    coroutine.yield()
  end
end

function Update(self)
  self.job = coroutine.create(blink)
  coroutine.resume(self.job, self)
end
`,
        good: `local function blink(self)
  while true do
    self.Frame = 1 - self.Frame
    coroutine.yield()
  end
end

function Create(self)
  self.job = coroutine.create(blink)
end

function Update(self)
  local ok, message = coroutine.resume(self.job, self)
  if not ok then
    error(message)
  end
end
`,
      },
    ],
  },

  create(context) {
    if (!context.chunk.globals.has('coroutine')) return {};
    const report = (at: Node, message: string | undefined) => {
      if (message && !context.use(DeadCode).neverRuns(at)) context.report({ at, message });
    };
    return {
      CallExpression(call) {
        if (createsCoroutine(call)) report(call, restart(call, context));
        else if (coroutineCall(call) === 'resume')
          report(call, missingCoroutine(call, context) ?? lostError(call) ?? mistakenEnd(call));
      },
      ForGenericStatement(loop) {
        const [list] = loop.iterators;
        const pause = list && pauseInChangingList(loop, list, context);
        if (pause) report(pause, dangerOfWaiting(loop, list));
      },
    };
  },
};

function restart(creation: CallExpression, { use }: RuleContext): string | undefined {
  const path = use(CoroutineUse).restartPathOf(creation);
  return (
    path &&
    `A new coroutine is made every frame (${path}), so it starts from the top each time: create it once and keep it`
  );
}

function missingCoroutine(resume: CallExpression, { use }: RuleContext): string | undefined {
  const [first] = passedArguments(resume);
  const value = first && use(Types).of(first);
  if (value && (mayBe(value, Kind.Thread) || (first.type !== 'NilLiteral' && !(value.kinds & ~ABSENT))))
    return undefined;
  return value && value.kinds & Kind.Function
    ? 'coroutine.resume is given a function, and fails: give it the result of coroutine.create'
    : 'coroutine.resume fails without a coroutine: give it the result of coroutine.create first, then the values';
}

function lostError(resume: CallExpression): string | undefined {
  const { parent } = resume;
  const status = assignedTarget(resume);
  if (parent.type !== 'CallStatement' && !(status && isUnread(status))) return undefined;
  const results: readonly Target[] = 'variables' in parent ? parent.variables : [];
  const second = status && results[results.indexOf(status) + 1];
  if (second?.type === 'Identifier' && second.variable?.reads.some(isLookedAtAsError)) return undefined;
  const usesSecond = second !== undefined && !isUnread(second);
  if (!usesSecond && isFarewell(resume)) return undefined;
  const outcome = usesSecond ? `is taken for a result, in ${spell(second)}` : 'vanishes';
  return `An error in the coroutine ${outcome}: check coroutine.resume's first result, and print the second if it is false`;
}

/** The coroutine is replaced whenever the resume succeeds, and only then. */
function mistakenEnd(resume: CallExpression): string | undefined {
  const status = assignedTarget(resume);
  const isStatus = (test: Expression) => test === resume || (status !== undefined && sameExpression(test, status));
  const shared = new Set(guardsOf(resume).map(({ test }) => test));
  const isOnSuccess = (write: Target) => {
    const own = guardsOf(write).filter(({ test }) => !shared.has(test));
    const tests = own.flatMap((guard) => asTruthTests(guard) ?? guard);
    return tests.length > 0 && tests.every(({ test, holds }) => holds && isStatus(test));
  };
  return replacementsAfter(resume).some(isOnSuccess)
    ? 'coroutine.resume gives true after each yield too, so the coroutine is dropped unfinished: test coroutine.status for "dead"'
    : undefined;
}

/** The writes to what holds a coroutine that may follow a resume of it. */
function replacementsAfter(resume: CallExpression): Target[] {
  const [holder] = resume.arguments;
  const targets = nodesRunBy(resume.owner).flatMap((node) =>
    node.type === 'AssignmentStatement' ? node.variables : [],
  );
  return targets.filter((target) => holder && sameExpression(target, holder) && mayFollow(resume, target));
}

function isUnread(target: Target): boolean {
  const variable = target.type === 'Identifier' ? target.variable : undefined;
  return variable?.reads.length === 0 && (variable.kind !== 'global' || variable.name === '_');
}

function isLookedAtAsError(read: Expression): boolean {
  return ancestorsOf(read).some(
    (node) => node.type === 'CallExpression' && LOOKS_AT_ERROR.test(lastNameOf(node.base) ?? ''),
  );
}

/** A last resume, which lets a coroutine tidy up before it is thrown away. */
function isFarewell(resume: CallExpression): boolean {
  const { owner } = resume;
  if (owner.type !== 'Chunk' && isLastCallback(functionName(owner) ?? '')) return true;
  const writes = replacementsAfter(resume);
  return writes.length > 0 && !hasPath(owner, { from: resume, avoiding: writes });
}

function pauseInChangingList(loop: ForGenericStatement, list: Expression, { use }: RuleContext): Node | undefined {
  const isInBody = (pause: CallExpression) => contains(loop, pause) && loopsAround(pause).includes(loop);
  const pauses = use(Coroutines).pauses(loop) ? use(Coroutines).pausesIn(loop.owner).filter(isInBody) : [];
  const staysInLoop = (from: CallExpression) =>
    hasPath(loop.owner, { from, to: use(Coroutines).startOfTurn(loop), avoiding: [loop] });
  const pause = pauses.find(staysInLoop);
  if (!pause) return undefined;
  const changes = use(Types)
    .of(list)
    .origins.some((origin) => origin.kind === 'iterator' && isInChangingList(origin.element));
  return changes && !use(CoroutineUse).endsWithinFrame(loop.owner) ? pause : undefined;
}

function dangerOfWaiting({ variables: [object] }: ForGenericStatement, list: Expression): string | undefined {
  if (list.type !== 'CallExpression' || !givesCopiedList(lastNameOf(list.base) ?? '')) {
    return `${spell(list)} can change while the coroutine waits here, which may crash the game: loop over a copy in a table`;
  }
  const isChecked = object?.variable?.reads.some(
    ({ parent }) => parent.type === 'CallExpression' && looksUpObject(lastNameOf(parent.base) ?? ''),
  );
  if (isChecked) return undefined;
  return `Objects from ${spell(list)} can be deleted while the coroutine waits here: test each with MovableMan:ValidMO`;
}
