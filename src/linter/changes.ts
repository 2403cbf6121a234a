import type { FileSource } from '../mod/model.js';
import type { FixLevel } from './fixes.js';
import { lint } from './lint.js';
import type { Target } from './targets.js';

/** What fixing would make of a file. */
export interface Change {
  path: string;
  oldText: string;
  newText: string;
  /** The new text, in the file's own encoding. */
  bytes: Uint8Array;
  fixes: number;
}

/** Nothing is written. */
export function changesOf(
  files: FileSource,
  targets: readonly Target[],
  fix: FixLevel,
  onProgress?: (share: number) => void,
): Change[] {
  const changes: Change[] = [];
  for (const { path, source, revision } of lint(files, targets, { fix, onProgress })) {
    if (!revision) continue;
    const { unfixed, after, fixes } = revision;
    changes.push({ path, oldText: unfixed.source.text, newText: source.text, bytes: after, fixes });
  }
  return changes;
}
