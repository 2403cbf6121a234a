import { Calls } from '../src/analysis/values/calls.js';
import { constantSizeOf, isOnlyLookedUp } from './per-frame-work/constant-tables.js';
import { Frequency } from '../src/analysis/cost/frequency.js';
import { HEAVY_GLOBALS, HEAVY_METHODS } from '../src/game/frames.js';
import type { Rule } from '../src/linter/rule.js';
import { isAccess, lastNameOf } from '../src/lua/syntax.js';
import { unaliased } from '../src/lua/variables.js';

/** A smaller table is rebuilt in about the time of one engine call. */
const LARGE_TABLE = 7;

const WORK = {
  compile: ['compiles code', 'compile it once and keep the function'],
  read: ['reads and compiles a file', 'load it once and keep the result'],
  print: ['writes to the console', 'remove it, or print only when something changes'],
  path: ['searches for a path', 'put it behind a timer, and keep the path'],
} as const;

export const perFrameWork: Rule = {
  meta: {
    id: 'per-frame-work',
    severity: 'warn',
    summary: 'Compiling, path finding, printing or building a large constant table on every frame',
    details: `Some work is too dear to repeat sixty times a second. The rule reports it where a per-frame callback gets to it, directly
or through helpers, with no condition at all:

- \`loadstring\`, \`load\`, \`dofile\` and \`loadfile\`. Compiling once and keeping the result is fine, and \`require\` does that
  by itself.
- \`CalculatePath\`, which holds up the game until the search is done.
- \`print\` and \`ConsoleMan:PrintString\`, usually left over from debugging.
- A table of ${LARGE_TABLE} or more constants that nothing changes. Build it once, at the top of the file.

Any condition on the way keeps the rule quiet.`,
    examples: [
      {
        bad: `function Update(self)
  local frames = { 0, 1, 2, 3, 4, 3, 2, 1 }
  self.Frame = frames[math.floor(self.Age / 100) % #frames + 1]
end
`,
        good: `local frames = { 0, 1, 2, 3, 4, 3, 2, 1 }

function Update(self)
  self.Frame = frames[math.floor(self.Age / 100) % #frames + 1]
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
      const route = work && context.use(Frequency).unconditionally(call);
      if (!work || !route) return;
      const calls = context.use(Calls);
      if ((calls.engineCall(call)?.name ?? calls.libraryName(call)) !== name) return;
      const [what, advice] = WORK[work];
      context.report({ at: call, message: `${name} ${what} every frame (${route.path}): ${advice}` });
    },

    TableConstructorExpression(table) {
      const size = table.parent.type.startsWith('Table') ? 0 : (constantSizeOf(table) ?? 0);
      const route = size >= LARGE_TABLE && context.use(Frequency).unconditionally(table);
      if (!route || !isOnlyLookedUp(table, context.program)) return;
      context.report({
        at: table,
        message: `This table of ${size} constants is rebuilt every frame (${route.path}): build it once, at the top of the file`,
      });
    },
  }),
};
