import { existsSync } from 'node:fs';
import nativePaths, { type PlatformPath } from 'node:path';
import { fileURLToPath } from 'node:url';
import { diskSource } from '../disk/disk-source.js';
import { Folders } from '../mod/folders.js';
import { fromNativePath, isIniPath, isScriptPath, pathWithin, toNativePath, upwardFrom } from '../mod/paths.js';

/** The path under which a document is linted. Absent for one that is not, such as an old version in a diff view. */
export function pathOfDocument(uri: string, languageId: string): string | undefined {
  const path = pathOfUri(uri);
  if (path !== undefined && (isScriptPath(path) || isIniPath(path))) return speltAsOnDisk(path);
  if (languageId !== 'lua' || !/^(file|untitled):/i.test(uri)) return undefined;
  // In a folder of its own, so that it stands alone.
  return fromNativePath(`/<unsaved ${Buffer.from(uri).toString('base64url')}>/script.lua`);
}

/** Absent when the URI names no file of this system. */
export function pathOfUri(uri: string, platform: PlatformPath = nativePaths): string | undefined {
  try {
    return fromNativePath(fileURLToPath(uri, { windows: platform.sep === '\\' }));
  } catch {
    return undefined;
  }
}

/** Windows opens a file by a name in any letter case, and the buffer must take that file's place in its module. */
function speltAsOnDisk(path: string): string {
  if (!existsSync(toNativePath(path))) return path;
  const top = upwardFrom(path).at(-1) ?? path;
  return new Folders(diskSource).findFile(top, pathWithin(path, top)) ?? path;
}
