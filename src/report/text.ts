import { fromNativePath, nameOf, relativePath, toNativePath } from '../mod/paths.js';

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

export function counted(count: number, noun: string, plural = `${noun}s`): string {
  return `${count} ${count === 1 ? noun : plural}`;
}

export function fixesToFiles(fixes: number, files: number): string {
  return `${counted(fixes, 'fix', 'fixes')} to ${counted(files, 'file')}`;
}

/** What follows the first few names of a list. */
export function andMore(leftOut: number): string {
  return leftOut > 0 ? ` and ${leftOut} more` : '';
}

const MODULES_NAMED = 3;

/** `setting` is how the reader asks for version 6.2. */
export function versionNote(modules: readonly string[], setting: string): string {
  const names = modules.slice(0, MODULES_NAMED).join(', ') + andMore(modules.length - MODULES_NAMED);
  const [does, it] = modules.length === 1 ? ['does', 'it'] : ['do', 'them'];
  return (
    `${names} ${does} not declare SupportedGameVersion = 6.x, so only findings that hold in every game version ` +
    `are shown. ${setting} shows what porting ${it} needs.`
  );
}
