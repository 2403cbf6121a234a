import type { ChalkInstance } from 'chalk';
import { structuredPatch, type StructuredPatchHunk } from 'diff';
import { byteString } from '../lua/encodings.js';
import { printable } from './text.js';

/** The search for the shortest patch is quadratic in this many changed lines. */
const MAX_CHANGED_LINES = 3000;

/** A unified diff of the bytes themselves, so that it applies whatever the encoding and the line ends. */
export function patchOf(path: string, before: Uint8Array, after: Uint8Array): Uint8Array {
  const hunks = hunksOf(byteString(before), byteString(after)).map(
    ({ oldStart, oldLines, newStart, newLines, lines }) =>
      `@@ -${oldStart},${oldLines} +${newStart},${newLines} @@\n${lines.join('\n')}\n`,
  );
  const header = `--- ${headerName(`a/${path}`)}\n+++ ${headerName(`b/${path}`)}\n`;
  return Uint8Array.from(byteString(utf8(header)) + hunks.join(''), (byte) => byte.charCodeAt(0));
}

export function hunksOf(old: string, fixed: string): StructuredPatchHunk[] {
  const patch = structuredPatch('', '', old, fixed, '', '', { context: 3, maxEditLength: MAX_CHANGED_LINES });
  return patch?.hunks ?? [wholeFileHunk(old, fixed)];
}

/** A patch for reading rather than applying. */
export function patchForTerminal(patch: Uint8Array, chalk: ChalkInstance): string {
  const colours: Record<string, ChalkInstance> = { '-': chalk.red, '+': chalk.green, '@': chalk.cyan };
  const lines = new TextDecoder().decode(patch).split(/\r\n?|\n/);
  const shown = lines.map((line, index) => {
    const text = line.split('\t').map(printable).join('\t');
    return (index < 2 ? chalk.bold : colours[line.charAt(0)])?.(text) ?? text;
  });
  return shown.join('\n');
}

function wholeFileHunk(old: string, fixed: string): StructuredPatchHunk {
  const side = (text: string, sign: string) => {
    const lines = text.replace(/\n$/, '').split('\n');
    const ending = text.endsWith('\n') ? [] : ['\\ No newline at end of file'];
    return { count: lines.length, lines: [...lines.map((line) => sign + line), ...ending] };
  };
  const [removed, added] = [side(old, '-'), side(fixed, '+')];
  const lines = [...removed.lines, ...added.lines];
  return { oldStart: 1, oldLines: removed.count, newStart: 1, newLines: added.count, lines };
}

/** As git writes it: quoted when it must be, and closed with a tab when it has a space. */
function headerName(name: string): string {
  const octal = (byte: number) => `\\${byte.toString(8).padStart(3, '0')}`;
  const escaped = name.replace(/[\p{Cc}"\\]/gu, (character) => Array.from(utf8(character), octal).join(''));
  if (escaped !== name) return `"${escaped}"`;
  return name.includes(' ') ? `${name}\t` : name;
}

function utf8(text: string): Uint8Array {
  return new TextEncoder().encode(text);
}
