import type { Rule } from '../src/linter/rule.js';
import { reportFaults } from './shared/loading.js';

export const iniSyntax: Rule = {
  meta: {
    id: 'ini-syntax',
    severity: 'error',
    category: 'game-stops',
    fix: 'safe',
    summary: 'A line of an INI file that the game cannot read, or gives to the wrong object',
    details: `The game stops at the first such line. The rule [reads on](../loading.md) as if the line were mended, so one run
shows them all. It reports:

- spaces before a name, and a line that is indented too deep or too little;
- a missing \`=\`, a tab before it, or a missing value, for which the game takes the next line;
- a comment that starts with \`--\`, \`#\` or \`;\`, and a \`/*\` that is never closed;
- a decimal comma, and a \`;\` or other text after a number;
- a byte-order mark, unless it stands right before a new preset in an included file;
- an index that does not start with \`DataModule\`, and a file that includes itself;
- as a warning, an included file that is empty.

**One tab too many** does not stop the game at once. The next line then closes one object too many, so a value goes to
the wrong object, or the rest of the module is ignored without a word. The finding is at the line with the tab, and there
is none when no line follows that could be misread. Misplaced lines in a row get one finding.

\`--fix\` mends a line that has only one reading. Where two objects could own it, the fix needs \`--unsafe-fixes\`.`,
    examples: [
      {
        iniFile: 'Index.ini',
        bad: `DataModule
\tSupportedGameVersion = 6.2.2
\tAddEffect = MOPixel
\t\t-- A heavy spark
\t\tPresetName = Slag
\t    Mass = 0,5
`,
        good: `DataModule
\tSupportedGameVersion = 6.2.2
\tAddEffect = MOPixel
\t\t// A heavy spark
\t\tPresetName = Slag
\t\tMass = 0.5
`,
      },
    ],
  },

  create: () => ({}),

  checkModule: (context) => reportFaults(context, 'syntax'),
};
