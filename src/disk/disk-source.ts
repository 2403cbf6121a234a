import { closeSync, constants, fstatSync, openSync, readdirSync, readSync, realpathSync, statSync } from 'node:fs';
import type { Dirent } from 'node:fs';
import { MEGABYTE, READING_LIMITS } from '../lua/limits.js';
import type { FileSource, FolderEntry } from '../mod/model.js';
import { fromNativePath, isInside, joinPath, toNativePath, upwardFrom } from '../mod/paths.js';
import { FileTooLarge } from '../mod/text-files.js';

const SKIPPED_FOLDERS = new Set(['.git', 'node_modules']);

export const diskSource: FileSource = { read, list };

function read(path: string): Uint8Array {
  // Without O_NONBLOCK, opening a FIFO waits for a writer. Windows has neither.
  const descriptor = openSync(toNativePath(path), constants.O_RDONLY | (constants.O_NONBLOCK ?? 0));
  try {
    const stats = fstatSync(descriptor);
    if (!stats.isFile()) throw new Error('it is not a regular file');
    if (stats.size > READING_LIMITS.fileMegabytes * MEGABYTE) throw new FileTooLarge(stats.size);
    const bytes = Buffer.allocUnsafe(stats.size);
    let filled = 0;
    for (let count = -1; count !== 0 && filled < bytes.length; filled += count) {
      count = readSync(descriptor, bytes, filled, bytes.length - filled, null);
    }
    return bytes.subarray(0, filled);
  } finally {
    closeSync(descriptor);
  }
}

function list(folder: string): FolderEntry[] | undefined {
  let children: Dirent[];
  try {
    children = readdirSync(toNativePath(folder), { withFileTypes: true });
  } catch {
    return undefined;
  }
  const entries: FolderEntry[] = [];
  for (const child of children) {
    const { name } = child;
    if (SKIPPED_FOLDERS.has(name)) continue;
    const entry = child.isSymbolicLink() ? followLink(folder, name) : { name, isFolder: child.isDirectory() };
    if (entry) entries.push(entry);
  }
  return entries;
}

/** Absent for a link that leads back up. A broken link is listed as a file, so that reading it tells the cause. */
function followLink(folder: string, name: string): FolderEntry | undefined {
  const path = joinPath(folder, name);
  try {
    if (!statSync(toNativePath(path)).isDirectory()) return { name, isFolder: false };
    const linkTarget = realPathOf(path);
    const leadsUp = upwardFrom(folder)
      .map(realPathOf)
      .some((above) => above === linkTarget || isInside(above, linkTarget));
    if (leadsUp) return undefined;
    return { name, isFolder: true, linkTarget };
  } catch {
    return { name, isFolder: false };
  }
}

function realPathOf(path: string): string {
  return fromNativePath(realpathSync(toNativePath(path)));
}
