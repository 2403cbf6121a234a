import { Loads } from '../src/analysis/scripts/loads.js';
import { baseGame } from '../src/game/base-game.js';
import {
  hasWrongPrefix,
  isBuiltInLibrary,
  isModuleName,
  isOfficialModule,
  requiredFile,
  splitGamePath,
} from '../src/game/paths.js';
import { nearestName, suggestion } from '../src/linter/nearest-name.js';
import type { Finding, ModuleContext, Rule } from '../src/linter/rule.js';
import type { CallExpression, Node } from '../src/lua/ast.js';
import { isProtectedCall } from '../src/lua/library-calls.js';
import type { SourceText } from '../src/lua/source-text.js';
import type { Module } from '../src/mod/model.js';
import { mayBeMisread, sameName } from '../src/mod/names.js';
import { pathWithin } from '../src/mod/path-parts.js';

type Fault = Omit<Finding, 'at'>;
type Setting = Pick<ModuleContext, 'module' | 'game'>;

export const missingFile: Rule = {
  meta: {
    id: 'missing-file',
    severity: 'error',
    summary: 'A ScriptPath, IncludeFile, dofile or require target that is absent or differs in letter case',
    details: `The game stops loading at a \`ScriptPath\` or \`IncludeFile\` that it cannot open, and a script stops at such a
\`dofile\` or \`require\`. The finding is at the path, in the INI file or the script. A path may be
put together from strings and from locals that never change.

**Letter case.** 6.2 checks the case of paths in INI files on every system, so a difference is an error. \`dofile\` and
\`require\` follow the system: a difference works on Windows and fails on Linux, and is a warning. The classic builds
ignore case.

**\`require\`** takes a path within a module, without the module's name and without \`.lua\`. It is sought in the game's
modules, this one, the ones beside it, and the folders that the module's scripts add to \`package.path\`.

The rule stays quiet about a path into a module that is not on disk, a computed path, a load under \`pcall\` or behind a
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

  checkModule(context) {
    for (const reference of context.module.fileReferences) {
      const fault = pathFault(context, reference.gamePath, reference.key);
      if (fault) context.report(reference.file, { at: reference, ...fault });
    }
  },
};

function pathFault({ module, game }: Setting, written: string, loader: string): Fault | undefined {
  const parts = splitGamePath(written);
  if (!parts) {
    if (!isInModule(module)) return undefined;
    const meant = likelyMeant(module, written);
    return {
      message: `${loader} needs a path that starts with a module's name, not "${written}".${suggestion(meant && `${module.name}/${meant}`)}`,
      mayWork: loader === 'dofile' && !meant,
    };
  }
  const location = module.locate(written);
  if (!location) return undefined;
  const { name } = location.module;
  if (location.path === undefined) {
    if (mayBeMisread(written)) return undefined;
    const meant = likelyMeant(location.module, parts.within);
    return { message: `There is no file "${written}".${suggestion(meant && `${name}/${meant}`)}` };
  }
  const onDisk = `${name}/${pathWithin(location.path, location.module.root)}`;
  if (game !== '6.2') return undefined;
  if (hasWrongPrefix(written, name)) return { message: `The game does not find "${written}": write "${onDisk}".` };
  if (!differsInCase(`${parts.moduleName}/${parts.within}`, onDisk)) return undefined;
  // The engine knows to look under Data/ only by an official module's exact name.
  return caseFault(onDisk, loader === 'dofile' && (parts.moduleName === name || !isOfficialModule(name)));
}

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

function caseFault(onDisk: string, worksOnWindows: boolean): Fault {
  const outcome = worksOnWindows
    ? 'this loads on Windows but not on Linux'
    : 'the game does not find it, even on Windows';
  return { message: `The letter case on disk is "${onDisk}": ${outcome}.`, mayWork: worksOnWindows };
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

/** Scripts in a plain folder belong to some module that is not on disk. */
function isInModule(module: Module): boolean {
  return module.hasIndex || isModuleName(module.name);
}

/** A file of the same name in another folder, or one with a near name in the same folder. */
function likelyMeant(module: Module, path: string): string | undefined {
  const nameStart = path.lastIndexOf('/') + 1;
  const folder = path.slice(0, nameStart);
  const files = module.filePaths.map((each) => pathWithin(each, module.root));
  const moved = files.filter((each) => `/${each}`.toLowerCase().endsWith(`/${path.slice(nameStart)}`.toLowerCase()));
  if (moved.length === 1) return moved[0];
  const beside = files.filter((each) => each.startsWith(folder)).map((each) => each.slice(nameStart));
  const name = path.slice(nameStart);
  const near = nearestName(name, beside);
  // A shared extension makes any two short names look alike.
  const isAlike = near && (stemOf(near) === stemOf(name) || nearestName(stemOf(name), [stemOf(near)]));
  return isAlike ? folder + near : undefined;
}

function stemOf(file: string): string {
  return file.replace(/\.\w+$/, '');
}

function withoutExtension(file: string): string {
  return file.replace(/\.lua$/i, '');
}

function differsInCase(one: string, other: string): boolean {
  return one !== other && sameName(one, other);
}
