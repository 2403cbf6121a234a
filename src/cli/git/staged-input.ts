import { existsSync } from 'node:fs';
import { diskForOneRun } from '../../disk/find-files.js';
import { isLintable, isVisible, type Selection } from '../../linter/lintable.js';
import { UsageError } from '../../linter/usage-error.js';
import { fromNativePath, joinPath } from '../../mod/paths.js';
import { indexEntriesOf, LIST_INDEX } from './index-entries.js';
import { IndexSource } from './index-source.js';
import { git, recordsOf } from './run.js';

/** Without rename detection, a renamed file counts as added. It works before the first commit too. */
const LIST_CHANGES =
  '--no-literal-pathspecs -c diff.relative=false diff --cached -z --name-only --no-renames --diff-filter=AMT --';

/** The scripts and INI files that the next commit adds or changes; with `pathspecs`, those of them that match. */
export async function stagedInput(pathspecs: readonly string[]): Promise<Selection> {
  const asked = [
    git('rev-parse', '--show-toplevel'),
    git(...LIST_INDEX, ':/'),
    git(...LIST_CHANGES.split(' '), ...pathspecs),
  ] as const;
  // They run side by side, but outside a repository only the first has a helpful complaint.
  await Promise.allSettled(asked);
  const top = fromNativePath((await asked[0]).replace(/\r?\n$/, ''));
  const entries = indexEntriesOf(await asked[1]);
  const changed = recordsOf(await asked[2]);

  const misspelt = pathspecs.find((path) => !/[*?:]/.test(path) && !existsSync(path));
  if (changed.length === 0 && misspelt) throw new UsageError(`No such file or folder: "${misspelt}".`);
  const paths = changed
    .filter((name) => isLintable(name) && name.split('/').every(isVisible) && entries.get(name)?.isFile)
    .map((name) => joinPath(top, name));
  return { files: new IndexSource(top, entries.values(), diskForOneRun()), paths: paths.sort() };
}
