import type { Expression, Range } from './ast.js';
import { applyEdits, type TextEdit } from './edits.js';
import { commentsIn, lineAround } from './rewriting.js';
import type { SourceText } from './source-text.js';
import { chunkOf, rangeOf } from './tree.js';

const WORD_CHARACTER = /[\w\u0080-\uffff]/;

/** A line of over 511 bytes hangs the game's activity loader. This leaves room for other fixes on the same line. */
const MAX_LINE_BYTES = 400;
/** The one suppression comment that edits must mind, as it is tied to the line below. */
export const DISABLE_NEXT_LINE = 'rtelint-disable-next-line';

/** Adds a space where the text would run into a word: `if(a)and b then` has none to spare. */
export function replacement(source: SourceText, range: Range, text: string): TextEdit {
  // A dot may be part of a number.
  const joins = (left = '', right = '') => (left === '.' || WORD_CHARACTER.test(left)) && WORD_CHARACTER.test(right);
  const before = joins(source.text[range[0] - 1], text[0] === '.' ? '0' : text[0]) ? ' ' : '';
  const after = joins(text.at(-1), source.text[range[1]]) ? ' ' : '';
  return { range, text: before + text + after };
}

/** Absent when a comment inside the expression would be lost. */
export function substitution(expression: Expression, text: string, source: SourceText): TextEdit | undefined {
  return commentsIn(chunkOf(expression), rangeOf(expression)).length === 0
    ? replacement(source, rangeOf(expression), text)
    : undefined;
}

/** Deletes a range, but leaves a space where two words would run together. */
export function deletion({ text }: SourceText, range: Range): TextEdit {
  const joinsWords = WORD_CHARACTER.test(text.charAt(range[0] - 1)) && WORD_CHARACTER.test(text.charAt(range[1]));
  return { range, text: joinsWords ? ' ' : '' };
}

/** Whether edits leave no line dangerously long, unless one was as long before. */
export function keepsLinesShort(source: SourceText, edits: readonly TextEdit[]): boolean {
  const first = edits.reduce((least, { range }) => Math.min(least, range[0]), Infinity);
  const [start] = lineAround(source, first);
  const last = edits.reduce((most, { range }) => Math.max(most, range[1]), start);
  const [, end] = lineAround(source, last);
  const before = source.slice([start, end]);
  const after = applyEdits(
    before,
    edits.map(({ range, text }) => ({ range: [range[0] - start, range[1] - start], text })),
  );
  return longestLine(after) <= Math.max(MAX_LINE_BYTES, longestLine(before));
}

/** In bytes, in the widest encoding that the file may have. */
function longestLine(text: string): number {
  const lines = text.replace(/[\u0080-\uffff]/g, '...').split(/[\r\n]/);
  return lines.reduce((longest, { length }) => Math.max(longest, length), 0);
}

/** Whether a line has a comment that suppresses findings on the one below it. */
export function suppressesNextLine(source: SourceText, offset: number): boolean {
  return offset >= 0 && source.slice(lineAround(source, offset)).includes(DISABLE_NEXT_LINE);
}
