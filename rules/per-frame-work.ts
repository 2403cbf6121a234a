import { Costs, forcesCollection } from '../src/analysis/cost/costs.js';
import { Frequency, type Route } from '../src/analysis/cost/frequency.js';
import { Savings, timeText } from '../src/analysis/cost/savings.js';
import { Calls } from '../src/analysis/values/calls.js';
import { MICROS } from '../src/game/costs.js';
import { HEAVY_GLOBALS, HEAVY_METHODS } from '../src/game/frames.js';
import type { Rule } from '../src/linter/rule.js';
import type { CallExpression } from '../src/lua/ast.js';
import { functionName } from '../src/lua/functions.js';
import { isAccess, lastNameOf } from '../src/lua/syntax.js';
import { unaliased } from '../src/lua/variables.js';
import { constantSizeOf, isOnlyLookedUp } from './per-frame-work/constant-tables.js';
import { isEmptyUpdate, removalOf } from './per-frame-work/empty-update.js';

/** A smaller table is written where it is used for the sake of the reader. */
const LARGE_TABLE = 7;

const WORK = {
  compile: ['compiles code', 'compile it once and keep the function'],
  read: ['reads and compiles a file', 'load it once and keep the result'],
  print: ['writes to the console', 'remove it, or print only when something changes'],
  path: ['searches for a path', 'put it behind a timer, and keep the path'],
  collect: ['forces a full garbage collection', 'remove it, as the game collects garbage by itself'],
} as const;

export const perFrameWork: Rule = {
  meta: {
    id: 'per-frame-work',
    severity: 'warn',
    category: 'lag',
    fix: 'safe',
    summary: 'Needless work on every frame, such as compiling, printing, forced garbage collection or an empty Update',
    details: `Some work is too dear to repeat sixty times a second. The rule reports it where a per-frame callback gets to it, directly
or through helpers, with no condition at all:

- \`loadstring\`, \`load\`, \`dofile\` and \`loadfile\`. Compiling once and keeping the result is fine, and \`require\` does that
  by itself.
- \`CalculatePath\`, which holds up the game until the search is done.
- \`print\` and \`ConsoleMan:PrintString\`, usually left over from debugging.
- A table of ${LARGE_TABLE} or more constants that nothing changes, where building it takes as long as an engine call: it has rows,
  holds the engine's constants or stands in a loop. Build it once, at the top of the file.

It also reports:

- \`collectgarbage("collect")\` that keeps coming, even behind a timer. It stops the script for about a millisecond, and the
  game collects garbage by itself.
- An empty \`Update\` or \`ThreadedUpdate\`, which the game still calls for each object on every frame. \`--fix\` removes it,
  unless it holds a comment. In the classic builds that would gain nothing, so the rule is quiet in a mod that may be for them.`,
    examples: [
      {
        bad: `function Create(self)
  self.AngularVel = 4
end

function Update(self)
end
`,
        good: `function Create(self)
  self.AngularVel = 4
end
`,
      },
      {
        bad: `function Update(self)
  local frames = { walk = { 0, 1, 2, 3 }, crawl = { 4, 5, 6, 5 } }
  self.Frame = frames[self.gait][self.step]
end
`,
        good: `local frames = { walk = { 0, 1, 2, 3 }, crawl = { 4, 5, 6, 5 } }

function Update(self)
  self.Frame = frames[self.gait][self.step]
end
`,
      },
    ],
  },

  create: (context) => ({
    CallExpression(call) {
      const callee = unaliased(call.base);
      const name = lastNameOf(callee) ?? '';
      const work = (isAccess(callee) ? HEAVY_METHODS : HEAVY_GLOBALS).get(name);
      const route = work && routeTo(call, work, context.use(Frequency));
      if (!work || !route) return;
      const calls = context.use(Calls);
      if ((calls.engineCall(call)?.name ?? calls.libraryName(call)) !== name) return;
      const [what, advice] = WORK[work];
      const when = route.unconditional ? 'every frame' : 'again and again';
      const { cost, words } = context.use(Savings).of(call, context.use(Costs).ofNode(call).micros);
      context.report({
        at: call,
        message: `${name} ${what} ${when} (${route.path}), which takes ${words}: ${advice}`,
        cost,
      });
    },

    TableConstructorExpression(table) {
      const size = table.parent.type.startsWith('Table') ? 0 : (constantSizeOf(table) ?? 0);
      const route = size >= LARGE_TABLE && context.use(Frequency).unconditionally(table);
      if (!route || !isOnlyLookedUp(table, context.program)) return;
      const { cost, isWorthwhile, words } = context.use(Savings).of(table, context.use(Costs).of(table).micros);
      const waste = `This table of ${size} constants is rebuilt every frame (${route.path}), which takes ${words}`;
      if (isWorthwhile) context.report({ at: table, message: `${waste}: build it once, at the top of the file`, cost });
    },

    FunctionDeclaration(fn) {
      if (!fn.identifier || !isEmptyUpdate(fn, context)) return;
      const cost = MICROS.callback;
      context.report({
        at: fn.identifier,
        message: `${functionName(fn)} is empty, yet calling it takes about ${timeText(cost)} a frame for each object: remove it`,
        cost,
        fix: removalOf(fn, context),
      });
    },
  }),
};

function routeTo(call: CallExpression, work: keyof typeof WORK, frequency: Frequency): Route | undefined {
  if (work !== 'collect') return frequency.unconditionally(call);
  const route = forcesCollection(call) ? frequency.of(call) : undefined;
  return route && route.intervalMs < Infinity ? route : undefined;
}
