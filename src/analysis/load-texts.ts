/** What a script's text says about the scripts that it loads. Each answer is kept with the text. */

import type { SourceText } from '../lua/source-text.js';
import { memoizeWeakly } from './collections.js';
import { lowerCaseTextOf } from './spelling.js';

export const LOADERS = ['require', 'dofile', 'loadfile'] as const;
const MENTIONS_LOADER = new RegExp(LOADERS.join('|'));
const LOADING_LINE = /(?:require|dofile|loadfile)[\s(]*.*/g;
const LOADS_BY_VARIABLE = /(?:require|dofile|loadfile)\s*\(\s*(?:[A-Za-z_]|["'][^"']*["']\s*\.\.)/;
/** The second group is the name, where it is one plain string. */
const LOAD_IN_TEXT = /\b(require|dofile|loadfile)\s*(?:\(?\s*["']([^"'\\\r\n]*)["'](?!\s*\.\.)|[("'[])/g;

export const mentionsLoader = memoizeWeakly(({ text }: SourceText) => MENTIONS_LOADER.test(text));

/** A load in a comment counts too. There is no name unless it is one plain string. */
export const loadsSpeltIn = memoizeWeakly((source: SourceText) =>
  mentionsLoader(source)
    ? Array.from(source.text.matchAll(LOAD_IN_TEXT), ([, loader = '', name]) => ({ loader, name }))
    : [],
);

/** The part that may name a script that it loads, in lower case. */
export const loadingTextOf = memoizeWeakly((source: SourceText) => {
  const lines = mentionsLoader(source) ? (source.text.match(LOADING_LINE)?.join('\n') ?? '') : '';
  return LOADS_BY_VARIABLE.test(lines) ? lowerCaseTextOf(source) : lines.toLowerCase();
});

/** The same for the scripts that it hands to `AddScript`. */
export const addingTextOf = memoizeWeakly((source: SourceText) =>
  source.text.includes('AddScript') ? lowerCaseTextOf(source) : '',
);
