import { Frequency } from '../src/analysis/cost/frequency.js';
import { FrozenTimers } from './timer-misuse/frozen-timers.js';
import type { Change } from '../src/analysis/cost/throttles/places.js';
import { MOMENT_MS } from '../src/analysis/cost/throttles/rare-tests.js';
import { mayReadTimer, timerTestOf, waitOf } from '../src/analysis/cost/throttles/timer-tests.js';
import { isReachable, stepsBetween } from '../src/analysis/flow/paths.js';
import type { Rule, RuleContext } from '../src/linter/rule.js';
import type { Expression, InnerNode } from '../src/lua/ast.js';
import { spell } from '../src/lua/quote.js';
import { contains, isLoop } from '../src/lua/tree.js';

/** A shorter wait may be there to notice one slow or skipped frame. */
const SEVERAL_FRAMES_MS = 100;

export const timerMisuse: Rule = {
  meta: {
    id: 'timer-misuse',
    severity: 'warn',
    summary: 'A timer that never elapses',
    details: `A timer counts from when it was made or last reset. If that happens on every frame before the test, the test always
sees no time at all, and the code behind it never runs. If it happens after the test, the test sees one frame. Make the
timer once, in \`Create\`, and reset it only when it has elapsed.

\`IsPastSimTimeLimit\` and \`IsPastRealTimeLimit\` are always false until a limit is set. Each clock has its own limit:
\`Timer(500)\` and \`SetSimTimeLimitMS\` set the one for simulation time, and \`SetRealTimeLimitMS\` the one for real time.

The rule stays quiet when a yield or a waiting loop lies between the reset and the test, and when the timer is handed to
code that may set its limit, or measures in real time how long some work takes. In a script that may be on a device, a
reset on every frame *after* the test is fine too: that is how it notices that it has been in an inventory, where it gets
no updates.`,
    examples: [
      {
        bad: `function Update(self)
  self.fuse = Timer()
  if self.fuse:IsPastSimMS(3000) then self:GibThis() end
end
`,
        good: `function Create(self)
  self.fuse = Timer()
end

function Update(self)
  if self.fuse:IsPastSimMS(3000) then self:GibThis() end
end
`,
      },
      {
        bad: `function Create(self)
  self.fuse = Timer()
end

function Update(self)
  if self.fuse:IsPastSimTimeLimit() then self:GibThis() end
end
`,
        good: `function Create(self)
  self.fuse = Timer()
  self.fuse:SetSimTimeLimitMS(3000)
end

function Update(self)
  if self.fuse:IsPastSimTimeLimit() then self:GibThis() end
end
`,
      },
    ],
  },

  create(context) {
    if (!mayReadTimer(context.chunk)) return {};
    return {
      CallExpression: (call) => check(call, context),
      BinaryExpression: (comparison) => check(comparison, context),
    };
  },
};

function check(test: Expression, { use, report }: RuleContext): void {
  const timerTest = timerTestOf({ test, holds: true });
  if (!timerTest) return;
  const { timer, member } = timerTest;
  const fault = (message: string) => {
    if (isReachable(test)) report({ at: test, message: `${spell(timer)} ${message}` });
  };
  if (member.usesLimit && use(FrozenTimers).lacksLimit(timerTest)) {
    const time = member.clock === 'Sim' ? 'simulation' : 'real';
    return fault(`has no limit in ${time} time, so it is never past it: call Set${member.clock}TimeLimitMS first`);
  }
  const before = use(FrozenTimers).restartBefore(timer);
  const restart = before ?? (member.clock === 'Sim' ? use(FrozenTimers).restartAfter(timer) : undefined);
  if (!restart) return;
  const wait = waitOf(timerTest);
  const isTooShort = before ? (wait ?? 1) <= 0 : (wait ?? 0) < SEVERAL_FRAMES_MS;
  if (isTooShort || (member.clock === 'Real' && (wait ?? 0) < MOMENT_MS && timesWork(restart.at, test))) return;
  const when = `${use(Frequency).everyFrame(test) ? 'on every frame' : 'each time'} ${before ? 'before' : 'after'}`;
  fault(
    restart.value
      ? `is made anew ${when} this test, so it never elapses: make it once and keep it`
      : `is reset ${when} this test, so it never elapses: reset it only once it has`,
  );
}

/** Real time goes on within a frame, so a timer on that clock can be a stopwatch for the calls and loops after its start. */
function timesWork(start: Change['at'], test: Expression): boolean {
  if (start.owner !== test.owner) return true;
  const isWork = (step: InnerNode) => !contains(test, step) && (step.type === 'CallExpression' || isLoop(step));
  return stepsBetween(start, test)?.some(isWork) ?? true;
}
