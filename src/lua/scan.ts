import type { Comment } from './ast.js';
import { LoadError, type LoadFailure } from './failure.js';
import { numberValue } from './numbers.js';
import { quoted } from './quote.js';
import { longStringValue, quotedStringValue } from './strings.js';

/** A script's comments and literals, read as LuaJIT reads them, and what is left for luaparse. */
export interface Scan {
  /** The text at the same offsets: comments are blank, strings are blank on one line, unusual numbers are zeros. */
  code: string;
  comments: Comment[];
  /** By offset: the values of all strings, and of the numbers that `code` has as zeros. */
  strings: Map<number, string>;
  numbers: Map<number, number>;
  /** The first token that LuaJIT cannot read. `code` stops before it. */
  failure: LoadFailure | undefined;
}

// A comment, a string, a character with no meaning in Lua, or a number that is more than digits and a point.
const NOTABLE =
  // eslint-disable-next-line no-control-regex
  /--|\[[=[]|["'!$&?@\\`|\0-\x08\x0e-\x1f\x7f]|~(?!=)|(?<![\w\x80-\uffff])\d(?!\d*(?:\.\d+)?[^\w.\x80-\uffff])/g;
const REST_OF_LINE = /[^\r\n]*/y;
const LONG_BRACKET = /\[=*\[/y;
const STRING_STOP = /["'\r\n]|\\(?:z[ \t-\r]*|\r\n|\n\r|[^])/g;
const HEXADECIMAL_TOKEN = /0[xX](?:[pP][+-]|[\w.\x80-\uffff])*/y;
const DECIMAL_TOKEN = /(?:[eE][+-]|[\w.\x80-\uffff])*/y;

export function scan(text: string): Scan {
  return new Scanner(text).run();
}

class Scanner {
  private readonly result: Scan = {
    code: '',
    comments: [],
    strings: new Map(),
    numbers: new Map(),
    failure: undefined,
  };

  constructor(private readonly text: string) {}

  run(): Scan {
    const { text, result } = this;
    if (text.startsWith('#')) result.code = ' '.repeat(this.endOf(REST_OF_LINE, 0));
    try {
      while (this.readNextNotable());
      result.code += text.slice(result.code.length);
    } catch (error) {
      if (!(error instanceof LoadError)) throw error;
      result.failure = error.failure;
    }
    return result;
  }

  private readNextNotable(): boolean {
    NOTABLE.lastIndex = this.result.code.length;
    const match = NOTABLE.exec(this.text);
    if (!match) return false;
    const [found] = match;
    const isNumber = found >= '0' && found <= '9';
    const start = isNumber && this.followsDecimalPoint(match.index) ? match.index - 1 : match.index;
    this.result.code += this.text.slice(this.result.code.length, start);

    if (found === '--') this.result.code += this.comment(start);
    else if (found === '"' || found === "'") this.result.code += this.quotedString(start, found);
    else if (found.startsWith('[')) this.result.code += this.longString(start);
    else if (isNumber) this.result.code += this.number(start);
    else throw new LoadError(describeStrayCharacter(this.text.slice(start, start + 2)), start);
    return true;
  }

  private comment(start: number): string {
    const long = this.longBrackets(start + 2, 'comment');
    const end = long?.end ?? this.endOf(REST_OF_LINE, start);
    const value = long?.content ?? this.text.slice(start + 2, end);
    this.result.comments.push({ start, end, value });
    // A call's bracket may not follow a line end, even one inside a comment.
    return (long && /[\r\n]/.test(value) ? '\n' : '').padEnd(end - start);
  }

  private quotedString(start: number, quote: string): string {
    STRING_STOP.lastIndex = start + 1;
    let stop = STRING_STOP.exec(this.text);
    while (stop && stop[0] !== quote && stop[0] !== '\n' && stop[0] !== '\r') stop = STRING_STOP.exec(this.text);
    const content = this.text.slice(start + 1, stop?.index);
    const value = quotedStringValue(content, start + 1);
    if (stop?.[0] !== quote) throw new LoadError(`this string has no closing ${quote} on its line`, start);
    return this.blankString(start, stop.index + 1, value);
  }

  private longString(start: number): string {
    const long = this.longBrackets(start, 'string');
    if (!long) throw new LoadError("'[=' must open a long string, as in [=[text]=]", start);
    return this.blankString(start, long.end, longStringValue(long.content));
  }

  private blankString(start: number, end: number, value: string): string {
    this.result.strings.set(start, value);
    return `"${' '.repeat(end - start - 2)}"`;
  }

  private longBrackets(start: number, what: string): { content: string; end: number } | undefined {
    const contentStart = this.endOf(LONG_BRACKET, start);
    if (contentStart === start) return undefined;
    const closer = `]${'='.repeat(contentStart - start - 2)}]`;
    const contentEnd = this.text.indexOf(closer, contentStart);
    if (contentEnd < 0) throw new LoadError(`this long ${what} is never closed with ${quoted(closer)}`, start);
    return { content: this.text.slice(contentStart, contentEnd), end: contentEnd + closer.length };
  }

  private number(start: number): string {
    const hexadecimalEnd = this.endOf(HEXADECIMAL_TOKEN, start);
    const spelling = this.text.slice(start, hexadecimalEnd > start ? hexadecimalEnd : this.endOf(DECIMAL_TOKEN, start));
    const value = numberValue(spelling);
    if (value === undefined) throw new LoadError(describeMalformedNumber(spelling), start);
    this.result.numbers.set(start, value);
    return (spelling.startsWith('.') ? '.' : '').padEnd(spelling.length, '0');
  }

  /** Of a row of dots, `...` and `..` take theirs first. */
  private followsDecimalPoint(digit: number): boolean {
    let dots = 0;
    while (this.text[digit - dots - 1] === '.') dots++;
    return dots % 3 === 1;
  }

  private endOf(sticky: RegExp, start: number): number {
    sticky.lastIndex = start;
    return sticky.test(this.text) ? sticky.lastIndex : start;
  }
}

function describeStrayCharacter(pair: string): string {
  if (pair === '!=') return "Lua has no '!=': write '~='";
  if (pair === '&&') return "Lua has no '&&': write 'and'";
  if (pair === '||') return "Lua has no '||': write 'or'";
  const character = pair.charAt(0);
  if (character === '!') return "Lua has no '!': write 'not'";
  if (character === '?') return "Lua has no '?': write 'condition and a or b'";
  if (character === '&') return "the game's Lua has no '&': write 'and'";
  if (character === '|') return "the game's Lua has no '|': write 'or'";
  if (character === '~') return "the game's Lua has no '~' on its own: write '~=' or 'not'";
  if (/\p{Cc}/u.test(character)) return `invisible control character (code ${character.charCodeAt(0)}): delete it`;
  return `unexpected '${character}'`;
}

function describeMalformedNumber(spelling: string): string {
  const follower = /^\d+(?:\.\d+)?(\.\.|then$|do$|end$|else$|and$|or$)/.exec(spelling)?.[1];
  return `malformed number ${quoted(spelling)}${follower ? `: put a space before '${follower}'` : ''}`;
}
