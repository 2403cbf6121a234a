import { MODS_FOLDER } from '../game/paths.js';
import { filesUnder } from '../mod/folders.js';
import type { FileSource } from '../mod/model.js';
import { sameName } from '../mod/names.js';
import { isArchivePath, isIniPath, isScriptPath, nameOf, parentOf } from '../mod/paths.js';

/** The files to report on, and where they and their modules are read from. */
export interface Selection {
  files: FileSource;
  paths: readonly string[];
}

/** The scripts and INI files below a folder, and the archives in its Mods folders, which the game would unpack. Sorted. */
export function lintableUnder(files: Pick<FileSource, 'list'>, folder: string): string[] {
  const isPackedMod = (path: string) => isArchivePath(path) && sameName(nameOf(parentOf(path) ?? ''), MODS_FOLDER);
  return filesUnder(files, folder, isVisible).filter(
    (path) => (isLintable(path) || isPackedMod(path)) && isVisible(path),
  );
}

/** What is linted of an archive after `mountZip`. A refused one stands for itself, so that the cause is reported. */
export function lintableInZip(files: FileSource, zip: string): string[] {
  return files.list(zip) ? lintableUnder(files, zip).filter(isLintable) : [zip];
}

export function isLintable(path: string): boolean {
  return isScriptPath(path) || isIniPath(path);
}

/**
 * Editors keep backups in hidden folders, and an archive made on a Mac has a `._` twin of every file. But
 * `.45 Revolver.lua` is named after its calibre.
 */
export function isVisible(path: string): boolean {
  return !/^\.\D|^(?:node_modules|__MACOSX)$/.test(nameOf(path));
}
