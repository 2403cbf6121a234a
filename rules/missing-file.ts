import { Loads } from '../src/analysis/scripts/loads.js';
import { baseGame } from '../src/game/base-game.js';
import { isBuiltInLibrary, requiredFile, splitGamePath } from '../src/game/paths.js';
import { suggestion } from '../src/linter/nearest-name.js';
import type { Rule } from '../src/linter/rule.js';
import type { CallExpression, Node } from '../src/lua/ast.js';
import { isProtectedCall } from '../src/lua/library-calls.js';
import type { SourceText } from '../src/lua/source-text.js';
import { mayBeMisread } from '../src/mod/names.js';
import { checkIniPaths } from './missing-file/ini-paths.js';
import { caseFault, differsInCase, isInModule, likelyMeant, pathFault } from './missing-file/path-fault.js';
import type { Fault, Setting } from './missing-file/path-fault.js';

export const missingFile: Rule = {
  meta: {
    id: 'missing-file',
    severity: 'error',
    fix: 'safe',
    summary: 'A script, INI file, picture or sound that is absent or differs in letter case',
    details: `The game stops loading at a \`ScriptPath\` or \`IncludeFile\` that it cannot open, and a script stops at such a
\`dofile\` or \`require\`. The finding is at the path, in the INI file or the script. A path may be
put together from strings and from locals that never change.

**Pictures and sounds** are checked in modules for 6.2. A sprite with \`FrameCount = 3\` needs \`Name000.png\` to
\`Name002.png\`, also where \`CopyOf\` supplies the count or the path. A single frame may be \`Name.png\` or \`Name000.png\`.
Where the file has another of the game's extensions, the game takes it with a warning, and so does the rule.
The base game's files are known without the game on disk, and for one that has
moved the finding names the new path. In INI files \`--fix\` mends letter case and extensions; another path needs
\`--unsafe-fixes\`.

**Letter case.** 6.2 checks the case of paths in INI files on every system, so a difference is an error. \`dofile\` and
\`require\` follow the system: a difference works on Windows and fails on Linux, and is a warning. The classic builds
ignore case.

**\`require\`** takes a path within a module, without the module's name and without \`.lua\`. It is sought in the game's
modules, this one, the ones beside it, and the folders that the module's scripts add to \`package.path\`.

The rule stays quiet about a path into a mod that is not on disk, a computed path, a load under \`pcall\` or behind a
test that the file exists, and an INI file that \`Index.ini\` never leads to. It does not judge \`require\` in a module
that has a \`Require\` for a module not on disk.`,
    examples: [
      {
        bad: `dofile("Example.rte/Scripts/Recoil.lua")\n`,
        good: `dofile("Example.rte/Shared/Recoil.lua")\n`,
        files: { 'Shared/Recoil.lua': 'RecoilScale = 2\n' },
      },
      {
        bad: `require("Example.rte/Shared/Recoil")\n`,
        good: `require("Shared/Recoil")\n`,
        files: { 'Shared/Recoil.lua': 'RecoilScale = 2\n' },
      },
    ],
  },

  create: ({ script, source, game, use, report }) => ({
    Chunk() {
      const setting = { module: script.module, game };
      for (const { kind, call, name } of use(Loads).of(script)) {
        const [at] = call.arguments;
        if (kind === 'loadfile' || !at || name === undefined || isOptional(call, source)) continue;
        const fault = kind === 'require' ? requireFault(setting, name) : pathFault(setting, name, kind);
        if (fault) report({ at, ...fault });
      }
    },
  }),

  checkModule: checkIniPaths,
};

function requireFault({ module, game }: Setting, name: string): Fault | undefined {
  if (isBuiltInLibrary(name) || !isInModule(module)) return undefined;
  const location = module.locateRequired(name);
  if (!location) return undefined;
  const file = requiredFile(name);
  const hasGame = module.seesGame;
  const found = location.path ?? (hasGame ? undefined : baseGame(game).requiredScript(name));
  if (found !== undefined) {
    const onDisk = found.slice(-file.length);
    if (game !== '6.2' || !differsInCase(file, onDisk)) return undefined;
    return caseFault(onDisk.endsWith('.lua') ? withoutExtension(onDisk) : onDisk, true);
  }
  if (mayBeMisread(name)) return undefined;
  const meant = likelyMeant(module, requiredFile(withoutExtension(splitGamePath(name)?.within ?? name)));
  return {
    message: `require("${name}") looks for ${file}, which no module has.${suggestion(meant && withoutExtension(meant))}`,
    // The libraries of the classic builds differ from one to the next.
    mayWork: !hasGame && game !== '6.2',
  };
}

/** A script that expects the load to fail at times. */
function isOptional(call: CallExpression, source: SourceText): boolean {
  const guards = (node: Node) =>
    node.type === 'CallExpression'
      ? isProtectedCall(node)
      : 'condition' in node && /exist|\bio\.open\b|\bloadfile\b/i.test(source.textOf(node.condition));
  for (let node: Node | undefined = call.parent; node; node = node.parent) if (guards(node)) return true;
  return false;
}

function withoutExtension(file: string): string {
  return file.replace(/\.lua$/i, '');
}
