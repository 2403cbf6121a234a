/** What a script's text alone can rule out, so that it need not be parsed. */

import type { SourceText } from '../../lua/source-text.js';
import { memoizeWeakly } from '../../util/collections.js';

const WORD_CHARACTER = /\w/;
/** After a name: `=`, perhaps behind more targets, or something that could hide one. */
const ASSIGNMENT = /(?:["']\s*\]|\]=*\]\s*\])?\s*(?:=(?!=)|--|(?:,[\w.\s\x80-\uffff]*){1,200}(?:=(?!=)|--|[[(:]))/y;
const FUNCTION_NAME = /(?<=function\s[\w.:\s\x80-\uffff]{0,200})\w+\s*\(/y;

/** Whether the text has the name as a whole word. */
export function spells(text: string, name: string): boolean {
  return name === '' || someWord(text, name, () => true);
}

/** Whether the text may assign to a variable or a field of that name, or define a function by it. */
export function mayAssign(text: string, name: string): boolean {
  if (!/^\w+$/.test(name)) return spells(text, name);
  return someWord(
    text,
    name,
    (at) => matchesAt(ASSIGNMENT, text, at + name.length) || matchesAt(FUNCTION_NAME, text, at),
  );
}

/** `mayAssign`, but not where the name is plainly that of a local, a loop's variable or a field. */
export function mayAssignGlobal(text: string, name: string): boolean {
  const others = new RegExp(
    `(?:\\b(?:local|for)[ \\t]+(?:function[ \\t]+|(?:\\w+[ \\t]*,[ \\t]*){0,20})|(?<!_G)[.:])${name}\\b`,
    'g',
  );
  return mayAssign(/^\w+$/.test(name) ? text.replace(others, ' ') : text, name);
}

export const lowerCaseTextOf = memoizeWeakly(({ text }: SourceText) => text.toLowerCase());

function someWord(text: string, name: string, test: (offset: number) => boolean): boolean {
  for (let at = text.indexOf(name); at >= 0; at = text.indexOf(name, at + 1)) {
    const isWhole = !WORD_CHARACTER.test(text.charAt(at - 1)) && !WORD_CHARACTER.test(text.charAt(at + name.length));
    if (isWhole && test(at)) return true;
  }
  return false;
}

function matchesAt(sticky: RegExp, text: string, offset: number): boolean {
  sticky.lastIndex = offset;
  return sticky.test(text);
}
