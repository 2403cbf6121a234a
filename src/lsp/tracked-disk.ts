import { statSync } from 'node:fs';
import { isDeepStrictEqual } from 'node:util';
import { diskSource } from '../disk/disk-source.js';
import type { FileSource, FolderEntry } from '../mod/model.js';
import { toNativePath } from '../mod/paths.js';

/** The coarsest file times in use, those of FAT. */
const CLOCK_STEP_MS = 2000;

/** The disk as it was when first asked, until `refresh`. It needs no file watcher, which not every editor has. */
export class TrackedDisk implements FileSource {
  private readonly contents = new Snapshots(contentOf);
  private readonly listings = new Snapshots(diskSource.list);

  read(path: string): Uint8Array {
    const content = this.contents.at(path);
    if (content instanceof Error) throw content;
    return content;
  }

  list(folder: string): readonly FolderEntry[] | undefined {
    return this.listings.at(folder);
  }

  /** Catches up with the disk, and gives the files and folders that changed. */
  refresh(): string[] {
    return [...this.contents.refresh(), ...this.listings.refresh()];
  }
}

class Snapshots<Value> {
  private readonly byPath = new Map<string, { stamp: string | undefined; value: Value }>();

  constructor(private readonly load: (path: string) => Value) {}

  at(path: string): Value {
    return (this.byPath.get(path) ?? this.take(path)).value;
  }

  refresh(): string[] {
    const changed: string[] = [];
    for (const [path, { stamp, value }] of this.byPath) {
      // An error may pass with no change to the file, as when another program had it locked.
      if (stamp !== undefined && !(value instanceof Error) && stamp === stampOf(path)) continue;
      if (!isDeepStrictEqual(this.take(path).value, value)) changed.push(path);
    }
    return changed;
  }

  private take(path: string) {
    // The stamp comes first, so that a write between the two is seen next time.
    const snapshot = { stamp: stampOf(path), value: this.load(path) };
    this.byPath.set(path, snapshot);
    return snapshot;
  }
}

function contentOf(path: string): Uint8Array | Error {
  try {
    return diskSource.read(path);
  } catch (error) {
    return error as Error;
  }
}

/** Absent for a file changed so recently that another change might leave the same times. */
function stampOf(path: string): string | undefined {
  try {
    const { mtimeMs, ctimeMs, size, ino } = statSync(toNativePath(path));
    const isRecent = [mtimeMs, ctimeMs].some((time) => Math.abs(Date.now() - time) < CLOCK_STEP_MS);
    return isRecent ? undefined : `${mtimeMs} ${ctimeMs} ${size} ${ino}`;
  } catch {
    return 'absent';
  }
}
