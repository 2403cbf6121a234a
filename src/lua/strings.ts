import { LoadError } from './failure.js';
import { quoted } from './quote.js';

const ESCAPE = /\\(?:(\d{1,3})|x([\da-fA-F]{2})|u\{([\da-fA-F]+)\}|(z[ \t-\r]*)|(\r\n?|\n\r?)|([^]))/g;
const LINE_END = /\r\n?|\n\r?/g;
const SIMPLE_ESCAPES: Record<string, string> = {
  a: '\x07',
  b: '\b',
  f: '\f',
  n: '\n',
  r: '\r',
  t: '\t',
  v: '\v',
  '\\': '\\',
  '"': '"',
  "'": "'",
};

/** The value of what stands between two quotes, at `offset` in its file. Throws on an escape that LuaJIT refuses. */
export function quotedStringValue(content: string, offset: number): string {
  if (!content.includes('\\')) return content;
  let value = '';
  let copied = 0;
  for (const escape of content.matchAll(ESCAPE)) {
    const character = escapeValue(escape);
    if (character === undefined) {
      const advice = "write '\\\\' for a backslash, or '/' in a path";
      throw new LoadError(`invalid escape ${quoted(escape[0])} in a string: ${advice}`, offset + escape.index);
    }
    value += content.slice(copied, escape.index) + character;
    copied = escape.index + escape[0].length;
  }
  return value + content.slice(copied);
}

/** The value of what stands between `[[` and `]]`. */
export function longStringValue(content: string): string {
  return content.replace(LINE_END, '\n').replace(/^\n/, '');
}

function escapeValue([, decimal, byte, codePoint, skipped, lineEnd, letter = '']: RegExpExecArray): string | undefined {
  if (decimal) return Number(decimal) <= 0xff ? String.fromCharCode(Number(decimal)) : undefined;
  if (byte) return String.fromCharCode(parseInt(byte, 16));
  if (codePoint) {
    const code = parseInt(codePoint, 16);
    const isSurrogate = code >= 0xd800 && code <= 0xdfff;
    return code > 0x10ffff || isSurrogate ? undefined : String.fromCodePoint(code);
  }
  if (skipped) return '';
  return lineEnd ? '\n' : SIMPLE_ESCAPES[letter];
}
