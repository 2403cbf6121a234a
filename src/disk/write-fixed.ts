import * as fs from 'node:fs';
import { dirname, join } from 'node:path';
import { toNativePath } from '../mod/paths.js';
import { withoutFixes, type Draft, type FileReport } from '../linter/file-report.js';
import { zipAround } from './disk-zip.js';

/** Writes the report's fixes. If that fails, the file is as it was, and so is the report, but for the reason. */
export function writeFixed(report: FileReport): FileReport {
  const { path, revision } = report;
  if (!revision) return report;
  try {
    if (zipAround(path)) throw new Error('the file is in a zip: unpack that first, or drop it on the page');
    // Replacing the link's target leaves a symbolic link a link.
    replace(fs.realpathSync(toNativePath(path)), revision);
    return report;
  } catch (error) {
    return withoutFixes(report, `Not fixed: ${reasonOf(error)}`);
  }
}

/** The file is swapped for a complete copy in one step, so a full disk or a kill leaves either the old or the new. */
function replace(path: string, { before, after }: Draft): void {
  const stats = fs.statSync(path);
  // Renaming would get round the file's own protection.
  if ((stats.mode & 0o222) === 0) throw new Error('the file is read-only');
  fs.accessSync(path, fs.constants.W_OK);

  const copy = join(dirname(path), `.rtelint-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`);
  const descriptor = fs.openSync(copy, 'wx', stats.mode);
  try {
    fill(descriptor, after, stats);
    const current = fs.readFileSync(path);
    // It already holds the fixes when it was reached twice, through a link.
    if (current.equals(after)) return;
    if (!current.equals(before)) throw new Error('the file changed after it was read');
    fs.renameSync(copy, path);
  } finally {
    fs.rmSync(copy, { force: true });
  }
}

function fill(descriptor: number, bytes: Uint8Array, { mode, uid, gid }: fs.Stats): void {
  try {
    fs.writeFileSync(descriptor, bytes);
    whereSupported(() => fs.fchownSync(descriptor, uid, gid));
    whereSupported(() => fs.fchmodSync(descriptor, mode));
    fs.fsyncSync(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}

function whereSupported(change: () => void): void {
  try {
    change();
  } catch {
    // Only root may give a file away, and a FAT drive has neither owners nor modes.
  }
}

const REASONS: Readonly<Record<string, string>> = {
  EACCES: 'the file or its folder is read-only',
  EPERM: 'the file is read-only, or another program has it open',
  EBUSY: 'another program has the file open',
  EROFS: 'the disk is read-only',
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  ENOENT: 'the file was removed after it was read',
};

export function reasonOf(error: unknown): string {
  const { code = '', message } = error as NodeJS.ErrnoException;
  return REASONS[code] ?? message;
}
