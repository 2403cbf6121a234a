import { existsSync } from 'node:fs';
import { diskForOneRun } from '../../disk/find-files.js';
import { BASELINE_FILE } from '../../linter/baseline-file.js';
import { isLintable, isVisible, type Selection } from '../../linter/lintable.js';
import { UsageError } from '../../linter/usage-error.js';
import type { FileSource } from '../../mod/model.js';
import { fromNativePath, isInside, joinPath, parentOf } from '../../mod/paths.js';
import { note } from '../streams.js';
import { changesOf, indexEntriesOf, LIST_CHANGES, LIST_INDEX, type IndexEntry } from './index-entries.js';
import { IndexSource } from './index-source.js';
import { git, recordsOf } from './run.js';

const LIST_UNTRACKED = '--no-literal-pathspecs ls-files -z --others --exclude-standard --full-name --'.split(' ');

export interface StagedSelection extends Selection {
  /** For a commit that removes or renames a file: the files that it does not touch, and everything as it was before. */
  unchanged?: { paths: readonly string[]; before: FileSource };
}

/** The scripts and INI files that the next commit adds or changes; with `pathspecs`, those of them that match. */
export async function stagedInput(pathspecs: readonly string[]): Promise<StagedSelection> {
  const asked = [
    git('rev-parse', '--show-toplevel'),
    git(...LIST_INDEX, ':/'),
    git(...LIST_CHANGES, ...pathspecs),
    git(...LIST_UNTRACKED, `:(top,glob,icase)**/${BASELINE_FILE}`),
  ] as const;
  // They run side by side, but outside a repository only the first has a helpful complaint.
  await Promise.allSettled(asked);
  const top = fromNativePath((await asked[0]).replace(/\r?\n$/, ''));
  const entries = indexEntriesOf(await asked[1]);
  const changes = changesOf(await asked[2]);

  const misspelt = pathspecs.find((path) => !/[*?:]/.test(path) && !existsSync(path));
  if (changes.size === 0 && misspelt) throw new UsageError(`No such file or folder: "${misspelt}".`);
  const lintable = [...entries.values()].filter(({ name, isFile }) => isFile && isLintable(name) && isInSight(name));
  const pathsOf = (some: IndexEntry[]) => some.map(({ name }) => joinPath(top, name)).sort();
  const paths = pathsOf(lintable.filter(({ name }) => changes.has(name)));

  const disk = diskWithoutBaselines(top, recordsOf(await asked[3]), paths);
  const files = new IndexSource(top, entries.values(), disk);
  const removes = [...changes.keys()].some((name) => !entries.has(name) && isInSight(name));
  if (!removes) return { files, paths };
  const kept = [...entries.values()].filter(({ name }) => !changes.has(name));
  const before = new IndexSource(top, [...kept, ...[...changes.values()].flatMap((old) => old ?? [])], disk);
  return { files, paths, unchanged: { paths: pathsOf(lintable.filter(({ name }) => !changes.has(name))), before } };
}

function isInSight(name: string): boolean {
  return name.split('/').every(isVisible);
}

/** A baseline that the commit lacks would let findings pass here that fail in every other checkout. */
function diskWithoutBaselines(top: string, names: readonly string[], linted: readonly string[]): FileSource {
  const disk = diskForOneRun();
  const hidden = new Set(names.map((name) => joinPath(top, name)));
  for (const name of names) {
    const folder = parentOf(joinPath(top, name)) ?? top;
    if (linted.some((path) => isInside(path, folder))) note(`${name} does not count until you "git add" it.`);
  }
  return {
    read: (path) => disk.read(path),
    list: (folder) => disk.list(folder)?.filter(({ name }) => !hidden.has(joinPath(folder, name))),
  };
}
