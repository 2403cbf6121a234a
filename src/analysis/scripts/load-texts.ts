/** What a script's text says about the scripts that it loads. Each answer is kept with the text. */

import { ADD_SCRIPT } from '../../game/effects.js';
import type { SourceText } from '../../lua/source-text.js';
import { append, memoizeWeakly } from '../../util/collections.js';
import { lowerCaseTextOf } from './text-search.js';

export const LOADERS = ['require', 'dofile', 'loadfile'] as const;
const MENTIONS_LOADER = new RegExp(LOADERS.join('|'));
const LOADING_LINE = /(?:require|dofile|loadfile)[\s(]*.*/g;
const LOADS_BY_VARIABLE = /(?:require|dofile|loadfile)\s*\(\s*(?:[A-Za-z_]|["'][^"']*["']\s*\.\.)/;
/** The second group is the name, where it is one plain string. */
const LOAD_IN_TEXT = /\b(require|dofile|loadfile)\s*(?:\(?\s*["']([^"'\\\r\n]*)["'](?!\s*\.\.)|[("'[])/g;
const OPENING_BRACKET = /\s*\(/y;
/** A string or a name, and then the `..` that joins it to the next part, or a sign that makes the name more than one. */
const PART = /\s*(?:["'][^"'\\\r\n]*["']|([A-Za-z_]\w*)(?![\w\x80-\uffff]))\s*(?:(\.\.)|([[(:.]))?/y;
/** The names, and `=` unless a comment hides what follows. */
const LOCAL_WITH_VALUE = /\blocal\s+(\w+(?:\s*,\s*\w+){0,200})\s*(?:(=)|(?:,\s*)?--)/g;
/** How many locals and parts of a `..` are followed to spell a path. */
export const MAX_PARTS = 12;

export const mentionsLoader = memoizeWeakly(({ text }: SourceText) => MENTIONS_LOADER.test(text));

interface SpeltLoad {
  loader: string;
  /** Absent unless it is one plain string. */
  name: string | undefined;
  /** A part of the name comes from a global, a field or a parameter, so only the script's run can tell all of it. */
  isComputed: boolean;
}

/** A load in a comment counts too. */
export const loadsSpeltIn = memoizeWeakly((source: SourceText): SpeltLoad[] => {
  if (!mentionsLoader(source)) return [];
  return Array.from(source.text.matchAll(LOAD_IN_TEXT), ({ 1: loader = '', 2: name, index }) => {
    OPENING_BRACKET.lastIndex = index + loader.length;
    const hasArgument = name === undefined && OPENING_BRACKET.test(source.text);
    return { loader, name, isComputed: hasArgument && isComputedAt(source, OPENING_BRACKET.lastIndex, true) };
  });
});

/** True only when sure that the expression at an offset is more than strings and locals that hold them. */
function isComputedAt(source: SourceText, offset: number, followsLocals: boolean): boolean {
  for (let count = 0, at = offset; count < MAX_PARTS; count++) {
    PART.lastIndex = at;
    const [, name, joint, sign] = PART.exec(source.text) ?? [];
    at = PART.lastIndex;
    if (name !== undefined) {
      const values = localValuesIn(source).get(name) ?? [];
      const isFollowed = followsLocals && values.length <= MAX_PARTS;
      if (sign || values.every((value) => isFollowed && value !== undefined && isComputedAt(source, value, false)))
        return true;
    }
    if (!joint) break;
  }
  return false;
}

/** By a local's name: where the value of each declaration starts, or `undefined` where that is not plain to see. */
const localValuesIn = memoizeWeakly(({ text }: SourceText) => {
  const offsets = new Map<string, (number | undefined)[]>();
  for (const { 0: whole, 1: list = '', 2: equals, index } of text.matchAll(LOCAL_WITH_VALUE)) {
    for (const [position, name] of list.split(',').entries()) {
      append(offsets, name.trim(), equals && position === 0 ? index + whole.length : undefined);
    }
  }
  return offsets;
});

/** The part that may name a script that it loads, in lower case. */
export const loadingTextOf = memoizeWeakly((source: SourceText) => {
  const lines = mentionsLoader(source) ? (source.text.match(LOADING_LINE)?.join('\n') ?? '') : '';
  return LOADS_BY_VARIABLE.test(lines) ? lowerCaseTextOf(source) : lines.toLowerCase();
});

/** The same for the scripts that it hands to `AddScript`. */
export const addingTextOf = memoizeWeakly((source: SourceText) =>
  source.text.includes(ADD_SCRIPT) ? lowerCaseTextOf(source) : '',
);
