/** Writes a changed copy of a module, and never over anything that it did not write itself. */
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { join } from 'node:path';
import { UsageError } from '../linter/usage-error.js';
import { fromNativePath, isInside, joinPath, nameOf, parentOf, toNativePath } from '../mod/paths.js';
import { diskSource } from './disk-source.js';
import { reasonOf } from './write-fixed.js';

/** In each copy: a checksum for each of its files, by which a later run knows that nothing there would be lost. */
const RECORD = '.rtelint-optimized.json';
/** What a killed run may have left. The game does not take it for a module. */
const UNFINISHED = /^\.rtelint-\w+\.tmp$/;
/** What file managers put into any folder that they show. */
const LITTER = /^(\.DS_Store|Thumbs\.db|desktop\.ini)$/i;

/** Throws unless the folder lies outside the modules and holds nothing but untouched copies. It need not exist. */
export function checkOutputFolder(folder: string, moduleRoots: readonly string[]): void {
  const real = realPathOf(folder);
  const refusal = (reason: string) => new UsageError(`Cannot write to ${toNativePath(folder)}: ${reason}.`);
  for (const root of moduleRoots.map(realPathOf)) {
    if (real === root || isInside(real, root))
      throw refusal(`it lies in ${nameOf(root)} itself. Choose a folder outside it`);
    if (isInside(root, real)) throw refusal(`it holds the original ${nameOf(root)}. Choose a new or empty folder`);
  }
  if (!fs.existsSync(toNativePath(folder))) return;
  if (!diskSource.list(folder)) throw refusal('it is not a folder that can be read');
  const stranger = namesIn(folder).flatMap((name) => strangerIn(joinPath(folder, name)) ?? [])[0];
  if (stranger === undefined) return;
  throw refusal(
    `it holds ${stranger.slice(folder.length + 1)}, which rtelint did not write. Choose a new or empty folder`,
  );
}

/** The copy appears whole or not at all. `changed` has the new bytes of files, by their path in the original. */
export function writeCopy(root: string, folder: string, changed: ReadonlyMap<string, Uint8Array>): void {
  const [native, target] = [toNativePath(folder), toNativePath(joinPath(folder, nameOf(root)))];
  try {
    fs.mkdirSync(native, { recursive: true });
    removeUnfinished(native);
    const [fresh, old] = ['new', 'old'].map((age) => join(native, `.rtelint-${age}${process.pid}.tmp`)) as [
      string,
      string,
    ];
    fs.writeFileSync(join(fresh, RECORD), JSON.stringify({ files: copyFolder(root, fresh, '', changed) }, null, 1));
    if (fs.existsSync(target)) fs.renameSync(target, old);
    fs.renameSync(fresh, target);
  } catch (error) {
    const { path = target } = error as NodeJS.ErrnoException;
    throw new UsageError(`${nameOf(root)} was not written, because of ${path}: ${reasonOf(error)}.`);
  } finally {
    if (diskSource.list(folder)) removeUnfinished(native);
  }
}

/** Links are followed, so that the copy can be handed on. Gives the checksums. */
function copyFolder(from: string, to: string, prefix: string, changed: ReadonlyMap<string, Uint8Array>) {
  const checksums: Record<string, string> = {};
  fs.mkdirSync(to);
  // Listing passes over a folder that cannot be read, which would leave the copy incomplete.
  fs.accessSync(toNativePath(from), fs.constants.R_OK);
  for (const { name, isFolder } of diskSource.list(from) ?? []) {
    const path = joinPath(from, name);
    if (isFolder) Object.assign(checksums, copyFolder(path, join(to, name), `${prefix}${name}/`, changed));
    else if (prefix + name !== RECORD && fs.statSync(toNativePath(path)).isFile()) {
      const bytes = changed.get(path) ?? fs.readFileSync(toNativePath(path));
      fs.writeFileSync(join(to, name), bytes);
      checksums[prefix + name] = checksumOf(bytes);
    }
  }
  return checksums;
}

function removeUnfinished(folder: string): void {
  for (const name of fs.readdirSync(folder).filter((each) => UNFINISHED.test(each))) {
    fs.rmSync(join(folder, name), { recursive: true, force: true });
  }
}

function namesIn(folder: string): string[] {
  return fs.readdirSync(toNativePath(folder)).filter((name) => !LITTER.test(name) && !UNFINISHED.test(name));
}

/** The first thing that is not as `writeCopy` left it, in what may be a copy. */
function strangerIn(copy: string): string | undefined {
  const checksums = recordIn(copy);
  if (!checksums) return copy;
  const search = (folder: string): string[] =>
    namesIn(folder).flatMap((name) => {
      const path = joinPath(folder, name);
      const [stats, within] = [fs.lstatSync(toNativePath(path)), path.slice(copy.length + 1)];
      if (stats.isDirectory()) return search(path);
      const isOurs = stats.isFile() && checksums[within] === checksumOf(fs.readFileSync(toNativePath(path)));
      return isOurs || within === RECORD ? [] : path;
    });
  return search(copy)[0];
}

function recordIn(copy: string): Record<string, unknown> | undefined {
  try {
    return (JSON.parse(fs.readFileSync(toNativePath(joinPath(copy, RECORD)), 'utf8')) as { files?: never }).files;
  } catch {
    return undefined;
  }
}

function checksumOf(bytes: Uint8Array): string {
  return createHash('sha256').update(bytes).digest('base64');
}

/** Through links, and in the letter case on disk, as far as the path exists. */
function realPathOf(path: string): string {
  const parent = parentOf(path);
  if (fs.existsSync(toNativePath(path))) return fromNativePath(fs.realpathSync.native(toNativePath(path)));
  return parent === undefined ? path : joinPath(realPathOf(parent), nameOf(path));
}
