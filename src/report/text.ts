import { isAbsolute, relative, sep } from 'node:path';

/** Spells out the characters that would move a terminal's cursor, colour its text or turn it round. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu, (character) => {
    const code = character.charCodeAt(0).toString(16);
    return code.length <= 2 ? `\\x${code.padStart(2, '0')}` : `\\u${code}`;
  });
}

/** Relative to `cwd` for a file inside it, otherwise absolute. */
export function displayPath(path: string, cwd: string): string {
  const inside = relative(cwd, path);
  return inside.startsWith(`..${sep}`) || isAbsolute(inside) ? path : inside;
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
