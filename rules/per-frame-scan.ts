import { Coroutines } from '../src/analysis/cost/coroutines.js';
import { Frequency, type Route } from '../src/analysis/cost/frequency.js';
import { Savings } from '../src/analysis/cost/savings.js';
import { graphOf } from '../src/analysis/flow/graph-builder.js';
import { isBackEdge } from '../src/analysis/flow/graph.js';
import { SCENE_LISTS } from '../src/game/frames.js';
import type { Rule } from '../src/linter/rule.js';
import type { Expression, ForGenericStatement } from '../src/lua/ast.js';
import { iteratedTable } from '../src/lua/library-calls.js';
import { spell } from '../src/lua/quote.js';
import { isAccess, keyOf } from '../src/lua/syntax.js';
import { declarationOf, isGlobal, unaliased } from '../src/lua/variables.js';
import { failedThrottleOn, timerBeside } from './per-frame-scan/reasons.js';
import { timerFix } from './per-frame-scan/timer-fix.js';

/** Each takes a search through its callers, so of a script's scans only so many are judged. */
const MAX_SCANS = 100;

export const perFrameScan: Rule = {
  meta: {
    id: 'per-frame-scan',
    severity: 'warn',
    category: 'lag',
    fix: 'unsafe',
    summary: 'A loop over all actors, items or particles that can run on every frame',
    details: `A loop over \`MovableMan.Actors\`, \`Items\` or \`Particles\` visits everything of its kind in the scene. On every frame,
for each object that has the script, that adds up to lag. A few scans a second nearly always serve as well.

The rule follows each per-frame callback through helpers, methods, tables of functions, other files and resumed
coroutines. The message gives that path, and the time that the scan takes, and says why a test that looks like a throttle is none.

These are throttles, whether they stand around the scan, in an early exit, in a loop's test or first in a flag:

- A timer, counter, timestamp, latch or one-shot flag that is **always** reset or set when the scan runs: before it, after
  it, or in a function that is called. One that is reset only when something is found is not, because an idle script then
  scans on every frame. One that is reset unless the scan finds something in the way is.
- An event that lasts one frame, such as \`Controller.PRESS_PRIMARY\`, \`KeyPressed\` or \`FiredFrame\`. So is an entry of
  an \`Added*\` list, or of a queue that the script empties.
- Ending the script, as \`self.ToDelete = true\` and \`ActivityMan:EndActivity()\` do.
- \`SimUpdatesBetweenScriptedUpdates\` above 1, for \`Update\` only.

A state that can last, such as \`self:IsActivated()\`, is not a throttle. The rule stays quiet about a scan behind a random
draw, a scan in an object's first or last second, a scan that yields as it goes, and the short \`Added*\` lists.

Where a script must touch every actor on every frame, for example to draw a marker on each, keep the actors that matter in
a table that a timer refreshes, or suppress the finding.

\`--unsafe-fixes\` makes a scan run ten times a second, if all that it does is to leave its results in fields of \`self\`. Those
are then up to 100 ms old. A result that is an object must be tested with \`MovableMan:IsActor\` or its like before each use.`,
    examples: [
      {
        bad: `function Create(self)
  self.wait = Timer()
end

function Update(self)
  if self.wait:IsPastSimMS(250) then
    for actor in MovableMan.Actors do
      if actor.Team ~= self.Team then actor:FlashWhite(50) end
    end
  end
end
`,
        good: `function Create(self)
  self.wait = Timer()
end

function Update(self)
  if self.wait:IsPastSimMS(250) then
    self.wait:Reset()
    for actor in MovableMan.Actors do
      if actor.Team ~= self.Team then actor:FlashWhite(50) end
    end
  end
end
`,
      },
      {
        bad: `function Update(self)
  self.foes = 0
  for actor in MovableMan.Actors do
    if actor.Team ~= self.Team then self.foes = self.foes + 1 end
  end
  self.Frame = math.min(self.foes, 3)
end
`,
        good: `function Update(self)
  if not self.scanTimer or self.scanTimer:IsPastSimMS(100) then
    self.scanTimer = Timer()
    self.foes = 0
    for actor in MovableMan.Actors do
      if actor.Team ~= self.Team then self.foes = self.foes + 1 end
    end
  end
  self.Frame = math.min(self.foes, 3)
end
`,
      },
    ],
  },

  create(context) {
    const { program, use } = context;
    const timers = new Set<string>();
    let left = MAX_SCANS;
    return {
      ForGenericStatement(loop) {
        const [iterator] = loop.iterators;
        const list = iterator && valuesOf(iterator).map(sceneListOf).find(Boolean);
        if (!iterator || !list || takesOnlyFirst(loop) || left-- <= 0) return;
        const route = use(Frequency).everyFrame(loop);
        if (!route || use(Coroutines).pauses(loop)) return;
        const advice = failedThrottleOn(route, program) ?? adviceFor(route);
        const { cost, words } = use(Savings).ofLoop(loop);
        context.report({
          at: iterator,
          message: `${SCENE_LISTS.owner}.${list} is scanned every frame (${route.path}): ${advice}. The scan takes ${words}`,
          cost,
          fix: timerFix(loop, route, timers, context),
        });
      },
    };
  },
};

function adviceFor(route: Route): string {
  const timer = timerBeside(route);
  return `${timer ? `${spell(timer)} does not cover it; ` : ''}put it behind a timer, and keep what it finds for the frames between`;
}

/** The variable of `for _, list in ipairs({ a, b })` is each of the two in turn. */
function valuesOf(iterator: Expression): Expression[] {
  const outer = declarationOf(iterator)?.parent;
  const lists = outer?.type === 'ForGenericStatement' ? iteratedTable(outer.iterators[0]) : undefined;
  return lists?.type === 'TableConstructorExpression' ? lists.fields.map(({ value }) => value) : [iterator];
}

function takesOnlyFirst(loop: ForGenericStatement): boolean {
  return !graphOf(loop.owner).headers.get(loop)?.predecessors.some(isBackEdge);
}

/** `Actors` for `MovableMan.Actors`, also where a local holds the manager or the iterator. */
function sceneListOf(iterator: Expression): string | undefined {
  const list = unaliased(iterator);
  if (!isAccess(list) || list.owner !== iterator.owner) return undefined;
  const name = keyOf(list) ?? '';
  const isOfManager = isGlobal(unaliased(list.base), SCENE_LISTS.owner);
  return isOfManager && SCENE_LISTS.names.has(name) ? name : undefined;
}
