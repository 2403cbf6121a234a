import { groupBy, remember } from '../util/collections.js';
import { Program } from '../analysis/scripts/program.js';
import type { GameVersion } from '../game/api-model.js';
import type { FileSource, Module } from '../mod/model.js';
import { parentOf } from '../mod/paths.js';
import { Workspace } from '../mod/workspace.js';
import { gameVersionOf, type Settings } from './settings.js';

/** A script or an INI file to report on. */
export interface Target {
  path: string;
  settings: Settings;
  /** Judge it in full even if the game never runs it. */
  includeUnloaded?: boolean;
}

export interface ModuleTargets {
  workspace: Workspace;
  module: Module;
  targets: readonly Target[];
}

/** Each module is let go when the next is asked for, so that memory follows the largest one. */
export function* moduleByModule(files: FileSource, all: readonly Target[]): Generator<ModuleTargets> {
  // `groupBy` would leave out the targets whose key is undefined.
  for (const [gameDir, sameGame] of groupBy(all, ({ settings }) => settings.gameDir ?? null)) {
    const workspace = new Workspace(files, { gameDir: gameDir ?? undefined });
    for (const [module, targets] of groupBy(sameGame, ({ path }) => workspace.moduleAt(parentOf(path) ?? path))) {
      yield { workspace, module, targets };
      workspace.release(module);
    }
  }
}

/** One module's analyses, once for each game version that its files are judged for. */
export class Programs {
  private readonly byGame = new Map<GameVersion, Program>();

  of(module: Module, { game }: Settings): Program {
    return remember(this.byGame, gameVersionOf(module, game), (version) => new Program(module, version));
  }
}
