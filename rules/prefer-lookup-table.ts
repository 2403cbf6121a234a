import { isEngineConstant } from '../src/analysis/flow/constants.js';
import { LookupEdits } from './prefer-lookup-table/edits.js';
import { Effects } from '../src/analysis/effects/effects.js';
import { ladderOf } from './prefer-lookup-table/ladders.js';
import type { Rule } from '../src/linter/rule.js';
import { outerRange } from '../src/lua/brackets.js';

const MIN_BRANCHES = 4;

export const preferLookupTable: Rule = {
  meta: {
    id: 'prefer-lookup-table',
    severity: 'off',
    group: 'style',
    fix: 'safe',
    summary: 'A long elseif chain that only maps constants to constants',
    details: `When four or more branches in a row compare one value with constants, and each only assigns or returns a constant, a
table says the same in a line for each.

The fix declares the table at the top level of the file, so that it is built once; inside a function it would be built on
every call, which is slower than the chain. Where \`table[key] or default\` would go wrong, as with a result that is false, or
a field that must stay untouched when nothing matches, the fix keeps one \`if\`. A comment at the end of a branch's line moves
to its entry.

There is no fix when another comment would be lost, when the assignment's target holds a call, when the file's top level has
a label or is near Lua's limit of 200 locals, or when the function already uses 60 locals from outside itself. With engine
constants such as \`Actor.DYING\` the fix needs \`--unsafe-fixes\`: two of them may be the same number, and one may be
missing from a version of the game.

The rule stays quiet when the compared value has an effect or may differ from one test to the next, as \`math.random(4)\` does.`,
    examples: [
      {
        bad: `function Update(self)
  if self.Frame == 0 then
    self.Scale = 0.5
  elseif self.Frame == 1 then
    self.Scale = 0.8
  elseif self.Frame == 2 then
    self.Scale = 1.5
  elseif self.Frame == 5 then
    self.Scale = 2
  else
    self.Scale = 1
  end
end
`,
        good: `local scaleByFrame = {
  [0] = 0.5,
  [1] = 0.8,
  [2] = 1.5,
  [5] = 2,
}

function Update(self)
  self.Scale = scaleByFrame[self.Frame] or 1
end
`,
      },
    ],
  },

  create: ({ source, use, report }) => ({
    IfStatement(statement) {
      const ladder = statement.clauses.length >= MIN_BRANCHES ? ladderOf(statement, source) : undefined;
      if (!ladder || ladder.rungs.length < MIN_BRANCHES || !use(Effects).isPure(ladder.subject)) return;
      const { rungs } = ladder;
      const edits = use(LookupEdits).of(ladder);
      report({
        at: { range: [statement.start, outerRange(rungs[0].clause.condition)[1]] },
        message: `These ${rungs.length} branches only map constants to constants: look the value up in a table, built once at the top of the file.`,
        fix: edits && { edits, safe: !rungs.some(({ keys, value }) => [...keys, value].some(isEngineConstant)) },
      });
    },
  }),
};
