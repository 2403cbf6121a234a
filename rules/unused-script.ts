import { ScriptUse } from '../src/analysis/scripts/script-use.js';
import type { Rule } from '../src/linter/rule.js';

const INDEX = `DataModule
\tSupportedGameVersion = 6.2.2
\tAddEffect = MOSRotating
\t\tPresetName = Rotor
\t\tScriptPath = Example.rte/Rotor.lua
`;

export const unusedScript: Rule = {
  meta: {
    id: 'unused-script',
    severity: 'warn',
    summary: 'A script that the game never runs',
    details: `No INI file that the game reads names the script, and no script that runs names it for \`require\`, \`dofile\`, \`loadfile\` or
\`AddScript\`. It is a backup or a draft, or its \`ScriptPath\` or \`IncludeFile\` was forgotten.

Such a script gets no other finding and no fix, even with this rule off, unless it is named on the command line or open in
the editor, or \`--include-unloaded\` is given.

Where loading cannot be told, a script counts as loaded:

- the module has no \`Index.ini\` or an empty one, or includes a file that is missing;
- a script that runs computes a path that may lead to it;
- it is a library for other mods: it has no callbacks, and returns a value or defines a table of functions;
- a module beside this one names it, or it belongs to the game, whose scripts any mod may use.

A plug-in for another mod, such as a faction file that fills tables which this module does not define, is passed over
without a warning. To keep any other script, start it with \`-- rtelint-disable unused-script\`.`,
    examples: [
      {
        bad: `function Update(self)
  self.AngularVel = 5
end
`,
        good: `-- rtelint-disable unused-script
function Update(self)
  self.AngularVel = 5
end
`,
        files: { 'Index.ini': INDEX, 'Rotor.lua': 'function Update(self)\n  self.AngularVel = 8\nend\n' },
      },
    ],
  },

  create: () => ({}),

  checkScript({ script, use, report }) {
    if (use(ScriptUse).of(script) !== 'unloaded') return;
    report({
      at: { range: script.source.lineRange(1) },
      message:
        'The game never runs this script, as nothing that it loads names it: give it a ScriptPath, or delete it.',
    });
  },
};
