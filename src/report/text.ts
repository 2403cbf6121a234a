import { fromNativePath, nameOf, relativePath, toNativePath } from '../mod/paths.js';
import { counted } from '../util/wording.js';

export { andMore, counted } from '../util/wording.js';

/** Spells out the characters that would move a terminal's cursor, colour its text or turn it round. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu, (character) => {
    const code = character.charCodeAt(0).toString(16);
    return code.length <= 2 ? `\\x${code.padStart(2, '0')}` : `\\u${code}`;
  });
}

/** With forward slashes: relative for a file inside the folder, otherwise absolute. */
export function pathFrom(folder: string, path: string): string {
  const inside = relativePath(folder, path);
  return inside.startsWith('../') ? fromNativePath(path) : inside;
}

/** The same, as the system writes it. */
export function displayPath(path: string, cwd: string): string {
  const shown = pathFrom(cwd, path);
  return toNativePath(path).startsWith('/') ? shown : shown.replaceAll('/', '\\');
}

export function fileNameOf(path: string): string {
  return nameOf(fromNativePath(path));
}

export function fixesToFiles(fixes: number, files: number): string {
  return `${counted(fixes, 'fix', 'fixes')} to ${counted(files, 'file')}`;
}
