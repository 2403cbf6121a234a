import { filesUnder } from '../mod/folders.js';
import type { FileSource } from '../mod/model.js';
import { isIniPath, isScriptPath, nameOf } from '../mod/paths.js';

/** The files to report on, and where they and their modules are read from. */
export interface Selection {
  files: FileSource;
  paths: readonly string[];
}

/** The scripts and INI files below a folder, sorted. */
export function lintableUnder(files: Pick<FileSource, 'list'>, folder: string): string[] {
  return filesUnder(files, folder, isVisible).filter((path) => isLintable(path) && isVisible(path));
}

export function isLintable(path: string): boolean {
  return isScriptPath(path) || isIniPath(path);
}

/**
 * Editors keep backups in hidden folders, and an archive made on a Mac has a `._` twin of every file. But
 * `.45 Revolver.lua` is named after its calibre.
 */
export function isVisible(path: string): boolean {
  return !/^\.\D|^node_modules$/.test(nameOf(path));
}
