import { lstatSync, statSync, type Stats } from 'node:fs';
import { basename, dirname, resolve, sep } from 'node:path';
import { FileTree } from '../mod/file-tree.js';
import { Folders } from '../mod/folders.js';
import { sameName } from '../mod/names.js';
import { fromNativePath, isArchivePath, isIniPath } from '../mod/paths.js';
import { isLintable, lintableInZip, lintableUnder } from '../linter/lintable.js';
import { nearestName, suggestion } from '../linter/nearest-name.js';
import { UsageError } from '../linter/usage-error.js';
import { mountZip } from '../mod/zip.js';
import { diskSource } from './disk-source.js';
import { randomAccessTo } from './disk-zip.js';

/** What `isVisible` leaves out. */
const HIDDEN_GLOBS = ['**/.[^0-9]*', '**/.[^0-9]*/**'];

/** The disk for the length of one run: each folder is listed once. */
export function diskForOneRun(): FileTree {
  const folders = new Folders(diskSource);
  return new FileTree({ read: (path) => diskSource.read(path), list: (folder) => folders.list(folder) });
}

/**
 * The scripts and INI files that the arguments stand for, sorted. A folder that cannot be listed is among them, so
 * that it is reported like a script that cannot be read. Each zip becomes a folder of `files`.
 */
export async function findFiles(files: FileTree, patterns: readonly string[], cwd: string): Promise<string[]> {
  const found = new Set<string>();
  const lister = {
    list(folder: string) {
      const entries = files.list(folder);
      if (!entries) found.add(folder);
      return entries;
    },
  };
  let namesIni = false;
  for (const pattern of patterns) {
    for (const match of await expand(pattern, cwd)) {
      const path = fromNativePath(match);
      if (statsOf(match, statSync)?.isDirectory()) {
        for (const file of lintableUnder(lister, path)) found.add(file);
      } else if (isLintable(path) || isArchivePath(path)) {
        found.add(path);
        namesIni ||= isIniPath(path);
      }
    }
  }
  for (const zip of [...found].filter(isArchivePath)) {
    await mountZip(files, zip, () => randomAccessTo(zip));
    found.delete(zip);
    for (const file of lintableInZip(files, zip)) found.add(file);
  }
  // Other programs have INI files too.
  const isOfMod = (path: string) => !isIniPath(path) || /\.rte\/|\/index\.ini$/i.test(path);
  if (!namesIni && ![...found].some(isOfMod))
    throw new UsageError(`No Lua file found in "${patterns.join('", "')}", and no module.`);
  return [...found].sort();
}

/** A path that exists is taken as it is, whatever brackets it holds; anything else is tried as a glob. */
async function expand(pattern: string, cwd: string): Promise<string[]> {
  // A program may pass on its own argument "My Mod.rte\", whose end Windows has turned into a quotation mark.
  const path = resolve(cwd, sep === '\\' ? pattern.replace(/"$/, '') : pattern);
  if (pattern !== '' && statsOf(path, lstatSync)) return [path];
  if (!/[*?[{(]/.test(pattern)) throw new UsageError(`No such file or folder: "${pattern}".${hintFor(path)}`);

  const { base, glob } = splitPattern(pattern, cwd);
  const { default: fastGlob } = await import('fast-glob');
  const matches = fastGlob.sync(glob, {
    cwd: base,
    onlyFiles: false,
    caseSensitiveMatch: false,
    // This walk has no guard against a link that leads back up.
    followSymbolicLinks: !glob.includes('**'),
    suppressErrors: true,
    dot: true,
    ignore: ['**/node_modules/**', ...(/(?:^|\/)\./.test(glob) ? [] : HIDDEN_GLOBS)],
  });
  if (matches.length === 0)
    throw new UsageError(`No such file or folder, and nothing matches: "${pattern}".${hintFor(path)}`);
  return matches.map((match) => resolve(base, match));
}

/** The leading folders that exist are literal too, so that `[WIP] Guns.rte/*.lua` works. */
function splitPattern(pattern: string, cwd: string): { base: string; glob: string } {
  const steps = pattern.replaceAll(sep, '/').replace(/\/$/, '').split('/');
  for (let taken = steps.length - 1; taken > 0; taken--) {
    const base = resolve(cwd, `${steps.slice(0, taken).join('/')}/`);
    const isLiteral = !steps.slice(0, taken).some((step) => step.includes('*'));
    if (isLiteral && statsOf(base, statSync)) return { base, glob: steps.slice(taken).join('/') };
  }
  return { base: cwd, glob: steps.join('/') };
}

function hintFor(path: string): string {
  const neighbours = diskSource.list(fromNativePath(dirname(path)))?.map(({ name }) => name) ?? [];
  const name = basename(path);
  return suggestion(nearestName(name, neighbours) ?? neighbours.find((each) => sameName(each, `${name}.rte`)));
}

function statsOf(path: string, stat: (path: string) => Stats): Stats | undefined {
  try {
    return stat(path);
  } catch {
    return undefined;
  }
}
