import type { Rule } from '../src/linter/rule.js';
import type { Expression } from '../src/lua/ast.js';
import { checkIniReferences } from './unknown-preset/ini-references.js';
import { missingPreset, presetsRequestedBy } from './unknown-preset/script-references.js';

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

A name may come from a variable, a parameter or a table, which makes the finding a warning. A call that names no module may
get any installed mod's preset, so there it is a warning too, and only for a name that the base game no longer has, or that
the mod has under another class or spelling.

It stays quiet about a name that is put together at run time, a mod that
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

  create(context) {
    const reported = new Set<Expression>();
    return {
      CallExpression(call) {
        for (const request of presetsRequestedBy(call, context)) {
          const finding = reported.has(request.name) ? undefined : missingPreset(request, context);
          if (!finding) continue;
          reported.add(request.name);
          context.report(finding);
        }
      },
    };
  },

  checkModule: checkIniReferences,
};
