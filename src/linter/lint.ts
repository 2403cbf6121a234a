import type { FileSource } from '../mod/model.js';
import { isIniPath } from '../mod/paths.js';
import type { FileReport } from './file-report.js';
import { Drafts, fixModule } from './fix-module.js';
import type { FixLevel } from './fixes.js';
import { lintModule } from './lint-module.js';
import { moduleByModule, type Target } from './targets.js';

interface RunOptions {
  fix?: FixLevel;
  /** Called often, with the share of the work that is done, from 0 to 1. */
  onProgress?: (share: number) => void;
}

export function* lint(files: FileSource, targets: readonly Target[], options: RunOptions = {}): Generator<FileReport> {
  const { fix, onProgress } = options;
  // Each script is one step to parse and one to lint.
  const steps = 2 * targets.filter(({ path }) => !isIniPath(path)).length;
  let done = 0;
  const onStep = () => onProgress?.(done++ / steps);
  const drafts = new Drafts(files);
  for (const { workspace, targets: inModule } of moduleByModule(drafts, targets)) {
    yield* fix ? fixModule(workspace, drafts, inModule, fix, onStep) : lintModule(workspace, inModule, onStep);
  }
}
