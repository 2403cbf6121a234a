import { Savings } from '../src/analysis/cost/savings.js';
import { DeadCode } from '../src/analysis/scripts/dead-code.js';
import { Calls } from '../src/analysis/values/calls.js';
import { MICROS } from '../src/game/costs.js';
import { classCreatedBy, isOfficialPreset } from '../src/game/ini-presets.js';
import { isModuleName, isOfficialModule, loadsBefore, OFFICIAL_MODULES } from '../src/game/paths.js';
import type { Rule, RuleContext } from '../src/linter/rule.js';
import { outerRange } from '../src/lua/brackets.js';
import { lastNameOf } from '../src/lua/syntax.js';
import type { Module } from '../src/mod/model.js';
import { mayBeMisread } from '../src/mod/names.js';

const INDEX = `DataModule
\tSupportedGameVersion = 6.2.2
\tAddEffect = MOPixel
\t\tPresetName = Ember
`;

/** Nearly every mod leaves the module out, so only a search on about every other frame is worth a finding. */
const LEAST_MICROS_PER_FRAME = 1;

export const presetWithoutModule: Rule = {
  meta: {
    id: 'preset-without-module',
    severity: 'warn',
    category: 'lag',
    fix: 'safe',
    summary: 'A frequent Create call that makes the game search every module',
    details: `\`CreateMOPixel("Ember")\` searches the game's modules and then every mod, in the order in which they load, and takes
the first preset of that name. For a mod's own preset the search takes longer than the copy, and it grows with each mod
that the player installs. With the module named, the game looks there first.

The rule reports a call whose search takes at least 1 µs a frame for each object, or 0.1 ms at one time, for a preset
that the script's own module defines. It stays quiet when one of the game's modules has a preset of that class and name:
the search ends there, and naming the mod would change what is made.

\`--fix\` adds the module. Where a mod on disk that loads earlier has such a preset too, the call now gets that one, so the
fix needs \`--unsafe-fixes\`.`,
    examples: [
      {
        bad: `function Update(self)
  local ember = CreateMOPixel("Ember")
  ember.Pos = self.Pos
  MovableMan:AddParticle(ember)
end
`,
        good: `function Update(self)
  local ember = CreateMOPixel("Ember", "Example.rte")
  ember.Pos = self.Pos
  MovableMan:AddParticle(ember)
end
`,
        files: { 'Index.ini': INDEX },
      },
    ],
  },

  create: (context) => ({
    CallExpression(call) {
      const { script, source, use } = context;
      const { module } = script;
      const [name, given] = call.arguments;
      if (name?.type !== 'StringLiteral' || given || name.value.includes('/')) return;
      const creator = lastNameOf(call.base) ?? '';
      const className = classCreatedBy(creator);
      if (!className || !isModuleName(module.name) || mayBeMisread(name.value)) return;
      const defines = ({ presets }: Module) => presets.byClass.get(className)?.has(name.value) === true;
      if (!defines(module) || use(Calls).engineCall(call)?.name !== creator) return;
      if (isInEarlierGameModule(className, name.value, defines, context)) return;
      const { cost, isWorthwhile, words } = use(Savings).of(call, searchMicros(module), LEAST_MICROS_PER_FRAME);
      if (!isWorthwhile || use(DeadCode).neverRuns(call)) return;

      const rival = module.neighbours.find((other) => loadsBefore(other.name, module.name) && defines(other));
      const range = outerRange(name);
      const literal = source.slice(range);
      const quote = literal.startsWith("'") && !module.name.includes("'") ? "'" : '"';
      const text = `${literal}, ${quote}${module.name}${quote}`;
      const found = rival ? ` and finds ${rival.name}'s` : '';
      context.report({
        at: call,
        message: `${creator} searches every module for "${name.value}"${found}, which takes ${words}: add "${module.name}" as a second argument`,
        cost,
        fix: {
          edits: [{ range, text: call.end === name.end ? `(${text})` : text }],
          safe: !rival,
        },
      });
    },
  }),
};

/** Of the game's own modules, one that is not on disk may have any preset that the game has. */
function isInEarlierGameModule(
  className: string,
  presetName: string,
  defines: (module: Module) => boolean,
  { script: { module }, game }: RuleContext,
): boolean {
  return OFFICIAL_MODULES.filter((name) => loadsBefore(name, module.name)).some((name) => {
    const official = module.findModule(name);
    return official
      ? defines(official)
      : !isOfficialModule(module.name) && isOfficialPreset(game, className, presetName);
  });
}

/** A mod comes after all of the game's modules, and one of those after only some. */
function searchMicros({ name }: Module): number {
  const before = OFFICIAL_MODULES.filter((official) => loadsBefore(official, name));
  return (MICROS.moduleSearch * before.length) / OFFICIAL_MODULES.length;
}
