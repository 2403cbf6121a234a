import { existsSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { withoutFixes } from '../../linter/file-report.js';
import { messageOf } from '../../mod/errors.js';
import { toNativePath } from '../../mod/paths.js';
import { displayPath } from '../../report/text.js';
import type { FixSink } from '../fix-sink.js';
import { note } from '../streams.js';
import { indexEntriesOf, LIST_INDEX } from './index-entries.js';
import { gitSync } from './run.js';

/**
 * Stages what `writer` has fixed on disk. A file with unstaged edits is left alone: staging it would take them along,
 * and a fix that is safe in the staged text need not be safe beside them.
 */
export function stagingSink(writer: FixSink, cwd: string): FixSink {
  const leftAlone: string[] = [];
  return {
    usesOutput: false,
    take(report) {
      const { path, revision } = report;
      if (!revision) return report;
      if (!isFullyStaged(path)) {
        leftAlone.push(displayPath(toNativePath(path), cwd));
        return withoutFixes(report);
      }
      const written = writer.take(report);
      try {
        if (written.revision) stage(path);
        return written;
      } catch (error) {
        return withoutFixes(report, `Fixed on disk, but the fixes are not staged. ${messageOf(error)}`);
      }
    },
    finish() {
      writer.finish();
      for (const name of leftAlone) note(`${name} was not fixed, as it has unstaged edits. Stage or stash them first.`);
    },
  };
}

/** Asked anew for each file, since an editor may have saved it during the run. */
function isFullyStaged(path: string): boolean {
  const [entry] = indexEntriesOf(gitSync([...LIST_INDEX, `:(literal)${path}`]).toString()).values();
  return entry?.isOnDisk === true;
}

function stage(path: string): void {
  const update = ['update-index', '--', path];
  gitSync(update);
  // "git commit FILE" gives its hook a throwaway index. Without the fixes, the one that stays would undo them.
  const { GIT_INDEX_FILE: index = '' } = process.env;
  const lasting = join(dirname(index), 'index.lock');
  if (basename(index).startsWith('next-index-') && existsSync(lasting)) {
    gitSync(update, { env: { ...process.env, GIT_INDEX_FILE: lasting } });
  }
}
