import type { Rule } from '../src/linter/rule.js';
import { reportFaults } from './shared/loading.js';

export const iniProperty: Rule = {
  meta: {
    id: 'ini-property',
    severity: 'error',
    category: 'game-stops',
    fix: 'safe',
    summary: 'A class, property or value in an INI file that the game refuses or drops',
    details: `The classes, their properties and the types of their values are those of the engine's source. These are errors,
as the game [stops or loses something](../loading.md):

- a class that is unknown, abstract, or not one that the property takes;
- a property that the class lacks, with the nearest name;
- a value of the wrong type, such as \`true\` for 1 or 2.5 for a whole number, or one out of bounds;
- \`CopyOf\` after other properties, which it wipes out;
- a preset with no name, or without what its class needs, such as a \`SpriteFile\` or an \`AtomGroup\`;
- the same \`ScriptPath\` twice on one object, also through \`CopyOf\`;
- a second preset of the same class and name in one file, which replaces the first before anything has copied it.

These are warnings, as released mods are full of them: a line that sets a property again to another value; a preset that
another file replaces; a late \`CopyOf\` in a part that has no name; and changes to a gib, a round or a wound that has no
\`PresetName\`, which the game ignores.

\`--fix\` mends letter case, and a class or a value that has only one reading. The nearest name needs \`--unsafe-fixes\`. In
a module for 7.0 a name that 6.2.2 lacks is a warning if it looks misspelt, and otherwise passes.`,
    examples: [
      {
        iniFile: 'Index.ini',
        bad: `DataModule
\tSupportedGameVersion = 6.2.2
\tAddDevice = HDFirearm
\t\tCopyOf = SMG
\t\tPresetName = Hailstorm
\t\tRateofFire = 1200
\t\tFullAuto = true
`,
        good: `DataModule
\tSupportedGameVersion = 6.2.2
\tAddDevice = HDFirearm
\t\tCopyOf = SMG
\t\tPresetName = Hailstorm
\t\tRateOfFire = 1200
\t\tFullAuto = 1
`,
      },
    ],
  },

  create: () => ({}),

  checkModule: (context) => reportFaults(context, 'property'),
};
