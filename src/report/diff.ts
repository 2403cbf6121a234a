import type { ChalkInstance } from 'chalk';
import type * as diff from 'diff';
import { loadPackage } from '../linter/load-package.js';
import { printable } from './text.js';

/** The search for the shortest patch is quadratic in this many changed lines. */
const MAX_CHANGED_LINES = 3000;

/** A unified diff of the bytes themselves, so that it applies whatever the encoding and the line ends. */
export function patchOf(path: string, before: Uint8Array, after: Uint8Array): Buffer {
  const [old, fixed] = [asLatin1(before), asLatin1(after)];
  const { structuredPatch } = loadPackage<typeof diff>('diff');
  const patch = structuredPatch('', '', old, fixed, '', '', { context: 3, maxEditLength: MAX_CHANGED_LINES });
  const hunks = (patch?.hunks ?? [wholeFileHunk(old, fixed)]).map(
    ({ oldStart, oldLines, newStart, newLines, lines }) =>
      `@@ -${oldStart},${oldLines} +${newStart},${newLines} @@\n${lines.join('\n')}\n`,
  );
  const header = `--- ${headerName(`a/${path}`)}\n+++ ${headerName(`b/${path}`)}\n`;
  return Buffer.concat([Buffer.from(header), Buffer.from(hunks.join(''), 'latin1')]);
}

/** A patch for reading rather than applying. */
export function patchForTerminal(patch: Buffer, chalk: ChalkInstance): string {
  const colours: Record<string, ChalkInstance> = { '-': chalk.red, '+': chalk.green, '@': chalk.cyan };
  const lines = patch.toString().split(/\r\n?|\n/);
  const shown = lines.map((line, index) => {
    const text = line.split('\t').map(printable).join('\t');
    return (index < 2 ? chalk.bold : colours[line.charAt(0)])?.(text) ?? text;
  });
  return shown.join('\n');
}

function asLatin1(bytes: Uint8Array): string {
  return Buffer.from(bytes).toString('latin1');
}

function wholeFileHunk(old: string, fixed: string): diff.StructuredPatchHunk {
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
  const escaped = name.replace(/[\p{Cc}"\\]/gu, (character) => Array.from(Buffer.from(character), octal).join(''));
  if (escaped !== name) return `"${escaped}"`;
  return name.includes(' ') ? `${name}\t` : name;
}
