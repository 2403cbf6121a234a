import { gitSync, recordsOf } from './run.js';

export interface IndexEntry {
  /** From the top of the work tree, with forward slashes. */
  name: string;
  id: string;
  /** False for a symbolic link or a submodule. */
  isFile: boolean;
  /** Whether the file on disk is known to hold just what is staged. */
  isOnDisk: boolean;
}

/** Takes pathspecs. Some git clients make all of them literal, for their hooks too. */
export const LIST_INDEX = '--no-literal-pathspecs ls-files -z -v --stage --cached --modified --full-name --'.split(' ');

/** Reads the output of `LIST_INDEX`, by name. A file with a merge conflict has the last of its versions. */
export function indexEntriesOf(output: string): Map<string, IndexEntry> {
  const entries = new Map<string, IndexEntry>();
  for (const record of recordsOf(output)) {
    const tab = record.indexOf('\t');
    const [tag, mode = '', id = ''] = record.slice(0, tab).split(' ');
    const name = record.slice(tab + 1);
    // A modified file is listed again with another tag, as is one that git was told not to look at.
    // A name that is not UTF-8 cannot be opened.
    const isOnDisk = tag === 'H' && !entries.has(name) && !name.includes('\ufffd');
    entries.set(name, { name, id, isFile: mode.startsWith('100'), isOnDisk });
  }
  return entries;
}

/** Takes pathspecs. Without rename detection, a renamed file is removed and added. It works before the first commit too. */
export const LIST_CHANGES =
  '--no-literal-pathspecs -c diff.relative=false diff --cached -z --raw --no-abbrev --no-renames --diff-filter=AMTD --'.split(
    ' ',
  );

/** Reads the output of `LIST_CHANGES`: by name, what each file was in the last commit, or nothing if it is new. */
export function changesOf(output: string): Map<string, IndexEntry | undefined> {
  const changes = new Map<string, IndexEntry | undefined>();
  for (const [, mode = '', id = '', status, name = ''] of output.matchAll(/:(\d+) \d+ (\w+) \w+ (\w)\0([^\0]*)\0/g)) {
    changes.set(name, status === 'A' ? undefined : { name, id, isFile: mode.startsWith('100'), isOnDisk: false });
  }
  return changes;
}

/** The staged contents, by id. Those that git does not have are left out. */
export function readBlobs(entries: readonly IndexEntry[]): Map<string, Uint8Array> {
  const output = gitSync(['cat-file', '--batch'], { input: entries.map(({ id }) => `${id}\n`).join('') });
  const blobs = new Map<string, Uint8Array>();
  for (let offset = 0; offset < output.length;) {
    const start = output.indexOf('\n', offset) + 1;
    const [id = '', type, size] = output.toString('latin1', offset, start - 1).split(' ');
    offset = start;
    if (type !== 'blob') continue;
    blobs.set(id, output.subarray(start, start + Number(size)));
    offset += Number(size) + 1;
  }
  return blobs;
}
