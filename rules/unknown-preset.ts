import { Calls } from '../src/analysis/values/calls.js';
import { Loads } from '../src/analysis/scripts/loads.js';
import { classCreatedBy, isOfficialPreset } from '../src/game/ini-presets.js';
import { OFFICIAL_MODULES, splitPresetName } from '../src/game/paths.js';
import { nearestName, suggestion } from '../src/linter/nearest-name.js';
import type { Rule, RuleContext } from '../src/linter/rule.js';
import type { CallExpression, StringLiteral } from '../src/lua/ast.js';
import type { Module } from '../src/mod/model.js';
import { mayBeMisread } from '../src/mod/names.js';
import { nameOf } from '../src/mod/path-parts.js';
import { checkIniReferences } from './unknown-preset/ini-references.js';

interface PresetRequest {
  at: StringLiteral;
  module: Module;
  className: string;
  presetName: string;
}

export const unknownPreset: Rule = {
  meta: {
    id: 'unknown-preset',
    severity: 'error',
    knowsNames: true,
    fix: 'safe',
    summary: 'A Create call or a CopyOf for a preset that the module does not define for that class',
    details: `\`CreateAHuman("Name", "Module.rte")\` and its like return nil when there is no such preset, and the script fails
at its next use of the result. The name must match in letter case, and the class exactly: \`CreateMOSRotating\` does not
find an \`AEmitter\`.

Like the engine, the rule looks in the module named and then in the game's own, whose preset names it knows even when the
game is not on disk. Only the INI files that \`Index.ini\` leads to count.

It stays quiet about a computed name, a call that names no module (any installed mod may have the preset), a module that
is not on disk, and a module with an INI file that cannot be found or read. Nor does it report a part of a mod that is
switched off as a whole: a script that no preset runs, asking for a preset from an INI file that is never included.

**In INI files** of a module for 6.2, the game stops at a \`CopyOf\` or a \`ParentScheme\` whose preset it has not read yet,
and drops a loadout's item, which is a warning. Mods load after the game's modules, in the order of their names. A preset in \`Index.ini\`
cannot copy one from an included file, as the game first reads the index alone. The finding says whether the preset comes
later, has another class, or has a successor in the base game. \`--fix\` mends letter case; another name needs
\`--unsafe-fixes\`.`,
    examples: [
      {
        bad: `function OnFire(self)
  MovableMan:AddParticle(CreateMOPixel("Tracer Sparks", "Example.rte"))
end
`,
        good: `function OnFire(self)
  MovableMan:AddParticle(CreateMOPixel("Tracer Spark", "Example.rte"))
end
`,
        files: {
          'Index.ini': `DataModule
\tSupportedGameVersion = 6.2.2
\tAddEffect = MOPixel
\t\tPresetName = Tracer Spark
`,
        },
      },
    ],
  },

  create: (context) => ({
    CallExpression(call) {
      const request = presetRequestedBy(call, context);
      if (!request || mayExist(request, context)) return;
      const { at, module, className, presetName } = request;
      const own = context.script.module;
      const unread =
        module.findUnreadDefinition(className, presetName) ?? own.findUnreadDefinition(className, presetName);
      // A part of a mod that is switched off as a whole is not at fault.
      if (unread !== undefined && !isInUse(context)) return;
      const advice =
        unread === undefined ? adviceFor(request, own) : ` It is in ${nameOf(unread)}, which is never included.`;
      context.report({
        at,
        message: `${module.name} has no ${className} named "${presetName}", so this gives nil.${advice}`,
        // The presets of the classic builds differ from one to the next.
        mayWork: !own.seesGame && context.game !== '6.2' && advice === '',
      });
    },
  }),

  checkModule: checkIniReferences,
};

/** Absent unless the call spells out a preset and a module that is on disk. */
function presetRequestedBy(call: CallExpression, { script, use }: RuleContext): PresetRequest | undefined {
  const [name, given] = call.arguments;
  if (name?.type !== 'StringLiteral') return undefined;
  const givenName = given?.type === 'StringLiteral' ? given.value : undefined;
  const { presetName, moduleName = givenName } = splitPresetName(name.value);
  const module = moduleName === undefined ? undefined : script.module.findModule(moduleName);
  if (!module) return undefined;
  const className = classCreatedBy(use(Calls).engineCall(call)?.name ?? '');
  return className === undefined ? undefined : { at: name, module, className, presetName };
}

function mayExist({ module, className, presetName }: PresetRequest, { script, game }: RuleContext): boolean {
  const mayDefine = ({ presets }: Module) => !presets.complete || presets.byClass.get(className)?.has(presetName);
  return (
    mayBeMisread(presetName) ||
    mayDefine(module) ||
    OFFICIAL_MODULES.flatMap((name) => script.module.findModule(name) ?? []).some(mayDefine) ||
    (!script.module.seesGame && isOfficialPreset(game, className, presetName))
  );
}

/** Whether a preset runs the script, or runs one that loads it. */
function isInUse({ script, use }: RuleContext): boolean {
  return use(Loads)
    .withLoaders(script)
    .some((each) => each.module.rolesOf(each).length > 0);
}

function adviceFor({ module, className, presetName }: PresetRequest, own: Module): string {
  const { byClass } = module.presets;
  if (own.presets.byClass.get(className)?.has(presetName)) return ` It is in ${own.name}.`;
  for (const [other, names] of byClass) {
    if (names.has(presetName) && classCreatedBy(`Create${other}`)) return ` Its class is ${other}: use Create${other}.`;
  }
  return suggestion(nearestName(presetName, byClass.get(className)?.keys() ?? []));
}
