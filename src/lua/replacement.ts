import type { Range } from './ast.js';
import type { TextEdit } from './edits.js';
import type { SourceText } from './source-text.js';

const WORD_CHARACTER = /[\w.\u0080-\uffff]/;

/** Adds a space where the text would run into a word: `if(a)and b then` has none to spare. */
export function replacement(source: SourceText, range: Range, text: string): TextEdit {
  const joins = (left = '', right = '') => WORD_CHARACTER.test(left) && WORD_CHARACTER.test(right) && right !== '.';
  const before = joins(source.text[range[0] - 1], text[0] === '.' ? '0' : text[0]) ? ' ' : '';
  return { range, text: before + text + (joins(text.at(-1), source.text[range[1]]) ? ' ' : '') };
}
