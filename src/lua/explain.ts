import type { LoadFailure } from './failure.js';
import { AMBIGUOUS_CALL, MISSING_LABEL, STACK_EXHAUSTED, type GrammarError } from './grammar.js';
import { TOO_MANY_LEVELS } from './limits.js';
import { quoted } from './quote.js';
import { SourceText } from './source-text.js';
import { isCloser, isKeyword, isName, tokensOf, type Token } from './tokens.js';

/** Where luaparse gave up. */
interface Place {
  source: SourceText;
  token: Token;
  previous: Token | undefined;
  /** A `break` or `return` that has ended the block it is in. */
  exit: Token | undefined;
  /** The first block before it that seems to have taken another's `end`, and why. */
  suspect: { opener: Token; advice: string } | undefined;
}

const CLOSERS: Record<string, string> = { '(': ')', '[': ']', '{': '}', repeat: 'until' };

/** Puts luaparse's complaint in a modder's words. */
export function explain({ message, offset }: GrammarError, text: string, code: string): LoadFailure {
  if (message === STACK_EXHAUSTED) return { kind: 'syntax', message: TOO_MANY_LEVELS, offset };
  const place = findPlace(new SourceText(text), code, offset);
  // luaparse reports a stray `break` at the token after it.
  if (message === 'no loop to break') {
    return { kind: 'syntax', message: "'break' is not inside a loop", offset: place.previous?.start ?? offset };
  }
  return { kind: 'syntax', message: misplaced(message) ?? habit(message, place) ?? missing(message, place), offset };
}

function findPlace(source: SourceText, code: string, offset: number): Place {
  const indentation = new Map<number, number>();
  const indentationAt = (token: Token) => {
    const line = lineOf(token, source);
    if (!indentation.has(line)) indentation.set(line, indentationWidth(source.slice(source.lineRange(line))));
    return indentation.get(line) ?? 0;
  };
  const exits = new Map<Token | undefined, Token>();
  const place: Place = {
    source,
    token: { text: '', start: 0, opener: undefined },
    previous: undefined,
    exit: undefined,
    suspect: undefined,
  };
  for (const token of tokensOf(code)) {
    place.token = token;
    if (token.start >= offset) break;
    const { text, opener } = token;
    if (text === 'end' && opener && indentationAt(token) < indentationAt(opener)) {
      place.suspect ??= {
        opener,
        advice: `by the indentation, the '${opener.text}' on line ${lineOf(opener, source)} lacks it`,
      };
    } else if (
      text === 'if' &&
      place.previous?.text === 'else' &&
      lineOf(place.previous, source) === lineOf(token, source)
    ) {
      place.suspect ??= {
        opener: token,
        advice: `'else if' on line ${lineOf(token, source)} takes an 'end' of its own, 'elseif' does not`,
      };
    }
    if (text === 'break' || text === 'return') exits.set(opener, token);
    else if (text === 'else' || text === 'elseif') exits.delete(opener);
    place.previous = token;
  }
  place.exit = exits.get(place.token.opener);
  return place;
}

function lineOf(token: Token, source: SourceText): number {
  return source.positionAt(token.start).line;
}

function indentationWidth(line: string): number {
  return line.replaceAll('\t', '    ').search(/[^ ]/);
}

function misplaced(message: string): string | undefined {
  if (message === AMBIGUOUS_CALL) {
    return "a line may not start with '(' here: move it up if it belongs to a call, or put ';' before it";
  }
  if (message.startsWith("cannot use '...'")) return "'...' is used in a function that has no '...' parameter";
  const [, label = ''] = /'([^']*)'/.exec(message) ?? [];
  if (message.startsWith(MISSING_LABEL)) return `no label ${quoted(`::${label}::`)} is in reach of this goto`;
  if (message.startsWith('label')) return `the label ${quoted(label)} is already in this block`;
  return message.startsWith('<goto') ? jumpsIntoScope(label) : undefined;
}

export function jumpsIntoScope(local: string): string {
  return `this goto jumps into the scope of the local ${quoted(local)}: declare it earlier, or wrap it in 'do … end'`;
}

/** Habits from other languages, and slips of the hand. */
function habit(message: string, { source, token, previous, exit }: Place): string | undefined {
  const { text, start } = token;
  const before = previous?.text ?? '';
  const pair = source.text.slice(start, start + 2);
  const pairWithPrevious = previous?.start === start - 1 ? before + text : '';

  for (const signs of [pair, pairWithPrevious]) {
    if (/^[-+*/%^]=$/.test(signs)) return `Lua has no '${signs}': write 'x = x ${signs.charAt(0)} y'`;
    if (signs === '++') return "Lua has no '++': write 'x = x + 1'";
    if (signs === '//') return "Lua has no '//': a comment starts with '--', and math.floor(a / b) divides";
    if (signs === '/*') return "Lua has no '/*': write '--[[' and ']]' around a comment";
    if (signs === '<<' || signs === '>>') return `the game's Lua has no '${signs}': use bit.lshift or bit.rshift`;
    if (signs === '<>') return "Lua has no '<>': write '~='";
    if (signs === '=>' || signs === '=<') return `Lua has no '${signs}': write '${signs.charAt(1)}='`;
  }
  if (text === '=' && /^'(?:then|do)'/.test(message)) return "'=' assigns: write '==' to compare";
  if (text === '==' && /^'='|^unexpected/.test(message)) return "'==' compares: write '=' to assign";
  if (before === 'continue' && message.startsWith("'='")) return "Lua has no 'continue': use 'goto' and a label";
  if (text === ';' && (before === ';' || message.startsWith('unexpected')))
    return "a ';' may only end a statement: delete it";
  if (exit && startsStatement(text)) return `'${exit.text}' must be the last statement of its block`;
  if (message.startsWith('<name>') && isKeyword(text)) return `'${text}' is a keyword and cannot be used as a name`;

  const oddSign = /[\p{Z}\p{Cf}\p{Pi}\p{Pf}\uff00-\uff20]/u.exec(before + text.replaceAll(' ', ''))?.[0];
  if (!oddSign || before.startsWith('"')) return undefined;
  const codePoint = oddSign.codePointAt(0)?.toString(16).toUpperCase().padStart(4, '0');
  return `Lua reads the character U+${codePoint} ('${oddSign}') as a letter: retype it as a plain space or sign`;
}

function startsStatement(text: string): boolean {
  return isName(text) || /^(?:local|function|if|for|while|repeat|do|return|break|::)$/.test(text);
}

function missing(message: string, place: Place): string {
  const { source, token, previous, suspect } = place;
  const found = describe(token, source);
  const wanted = /^(.*) expected$/.exec(message)?.[1];
  const { opener } = token;

  if (opener && wanted === `'${CLOSERS[opener.text] ?? 'end'}'`) {
    const closing = `${wanted} to close the '${opener.text}' on line ${lineOf(opener, source)}`;
    if (wanted === "'}'" && token.text !== '' && !isCloser(token.text))
      return `expected ',' or ${closing}, but found ${found}`;
    const isSuspectInside = wanted === "'end'" && token.text === '' && suspect && suspect.opener.start > opener.start;
    const hint = isSuspectInside ? `; ${suspect.advice}` : '';
    return `expected ${closing}, but found ${found}${hint}`;
  }
  if (wanted === "'='" && previous && isName(previous.text)) {
    return `expected '=' or a call after ${quoted(previous.text)}, but found ${found}`;
  }
  if (wanted)
    return `expected ${wanted.replace('<name>', 'a name').replace('<expression>', 'a value')}, but found ${found}`;
  if (isCloser(token.text) && !opener) return `this ${found} has nothing to close`;
  return token.text === '' ? 'the file ends in the middle of a statement' : `did not expect ${found} here`;
}

function describe({ text, start }: Token, source: SourceText): string {
  if (text === '') return 'the end of the file';
  return text.startsWith('"') ? 'a string' : quoted(source.slice([start, start + text.length]));
}
