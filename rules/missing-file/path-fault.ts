/** A path into a module, by the rules that hold in every game version. */
import { hasWrongPrefix, isModuleName, isOfficialModule, splitGamePath } from '../../src/game/paths.js';
import type { Finding, ModuleContext } from '../../src/linter/rule.js';
import type { Module } from '../../src/mod/model.js';
import { mayBeMisread, sameName } from '../../src/mod/names.js';
import { pathWithin } from '../../src/mod/path-parts.js';
import { suggestion } from '../../src/util/nearest-name.js';
import { likelyAmong } from './likely-path.js';

export type Fault = Omit<Finding, 'at'>;
export type Setting = Pick<ModuleContext, 'module' | 'game'>;

export function pathFault({ module, game }: Setting, written: string, loader: string): Fault | undefined {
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

export function caseFault(onDisk: string, worksOnWindows: boolean): Fault {
  const outcome = worksOnWindows
    ? 'this loads on Windows but not on Linux'
    : 'the game does not find it, even on Windows';
  return { message: `The letter case on disk is "${onDisk}": ${outcome}.`, mayWork: worksOnWindows };
}

/** Scripts in a plain folder belong to some module that is not on disk. */
export function isInModule(module: Module): boolean {
  return module.hasIndex || isModuleName(module.name);
}

export function likelyMeant(module: Module, path: string): string | undefined {
  return likelyAmong(
    module.filePaths.map((each) => pathWithin(each, module.root)),
    path,
  );
}

export function differsInCase(one: string, other: string): boolean {
  return one !== other && sameName(one, other);
}
