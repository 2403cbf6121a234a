import type { FileSource } from '../mod/model.js';
import { parentOf } from '../mod/paths.js';
import { Workspace } from '../mod/workspace.js';
import type { FileReport } from './file-report.js';
import { Drafts, fixModule, type FixLevel } from './fix-module.js';
import { lintModule, type Target } from './lint-module.js';

export interface RunOptions {
  fix?: FixLevel;
  /** Called as each script's turn comes. */
  onScript?: () => void;
}

/** Lints module by module and lets each go afterwards, so that memory follows the largest one. */
export function* lint(files: FileSource, targets: readonly Target[], options: RunOptions = {}): Generator<FileReport> {
  const { fix, onScript } = options;
  const drafts = new Drafts(files);
  for (const [gameDir, sameGame] of groupBy(targets, ({ settings }) => settings.gameDir)) {
    const workspace = new Workspace(drafts, { gameDir });
    const moduleOf = ({ path }: Target) => workspace.moduleAt(parentOf(path) ?? path);
    for (const [module, inModule] of groupBy(sameGame, moduleOf)) {
      yield* fix ? fixModule(workspace, drafts, inModule, fix, onScript) : lintModule(workspace, inModule, onScript);
      workspace.release(module);
    }
  }
}

function groupBy<Key>(targets: readonly Target[], keyOf: (target: Target) => Key): Map<Key, Target[]> {
  const groups = new Map<Key, Target[]>();
  for (const target of targets) {
    const key = keyOf(target);
    const group = groups.get(key);
    if (group) group.push(target);
    else groups.set(key, [target]);
  }
  return groups;
}
