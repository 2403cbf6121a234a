import type { FileSource } from '../mod/model.js';
import { isIniPath, parentOf } from '../mod/paths.js';
import { Workspace } from '../mod/workspace.js';
import type { FileReport } from './file-report.js';
import { Drafts, fixModule, type FixLevel } from './fix-module.js';
import { lintModule, type Target } from './lint-module.js';

interface RunOptions {
  fix?: FixLevel;
  /** Called often, with the share of the work that is done, from 0 to 1. */
  onProgress?: (share: number) => void;
}

/** Lints module by module and lets each go afterwards, so that memory follows the largest one. */
export function* lint(files: FileSource, targets: readonly Target[], options: RunOptions = {}): Generator<FileReport> {
  const { fix, onProgress } = options;
  // Each script is one step to parse and one to lint.
  const steps = 2 * targets.filter(({ path }) => !isIniPath(path)).length;
  let done = 0;
  const onStep = () => onProgress?.(done++ / steps);
  const drafts = new Drafts(files);
  for (const [gameDir, sameGame] of groupBy(targets, ({ settings }) => settings.gameDir)) {
    const workspace = new Workspace(drafts, { gameDir });
    const moduleOf = ({ path }: Target) => workspace.moduleAt(parentOf(path) ?? path);
    for (const [module, inModule] of groupBy(sameGame, moduleOf)) {
      yield* fix ? fixModule(workspace, drafts, inModule, fix, onStep) : lintModule(workspace, inModule, onStep);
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
