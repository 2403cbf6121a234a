import { parseLua } from '../../lua/parse.js';
import { scan } from '../../lua/scan.js';
import { tokensOf, type Token } from '../../lua/tokens.js';

/** Stands for the name that is not typed yet. */
const PLACEHOLDER = '_';

const CLOSERS: Readonly<Record<string, string>> = { '(': ')', '[': ']()', '{': '}', repeat: ' until _' };
const HEADER_ENDS: Readonly<Record<string, string>> = { if: ' then', elseif: ' then', while: ' do', for: ' do' };
/** How many other broken lines before the cursor are dropped. */
const MAX_DROPPED_LINES = 3;

/**
 * A script that parses and has a name or a string at the cursor, made from one that is being typed. The text before the
 * cursor keeps its offsets, and every line its number. Absent in a comment, and when nothing helps.
 */
export function repaired(text: string, cursor: number): string | undefined {
  const quote = ['', '"', "'"].find((each) => !scan(text.slice(0, cursor) + each).failure);
  if (quote === undefined || scan(text.slice(0, cursor)).comments.at(-1)?.end === cursor) return undefined;
  const wordEnd = cursor + (/^\w*/.exec(text.slice(cursor))?.[0].length ?? 0);
  const hasWord = quote !== '' || /\w/.test(text.charAt(wordEnd - 1));
  const head = text.slice(0, wordEnd) + (hasWord ? '' : PLACEHOLDER);
  const rest = text.slice(wordEnd);
  if (parses(head + rest)) return head + rest;

  // A call is both a statement and an expression, and ends a function's name too.
  const closed = head + (quote || '()');
  const { inLine, outer } = unclosedIn(closed);
  const laterLines = rest.replace(/^[^\r\n]*/, '');
  const candidates = [
    closed + rest,
    // The line opens a block whose end is there already, or one that has none yet.
    closed + inLine.replace(/( end)+$/, '') + laterLines,
    closed + inLine + laterLines,
  ];
  return candidates.find(parses) ?? withoutBrokenLines(closed + inLine + outer, head.length);
}

function parses(text: string): boolean {
  return 'chunk' in parseLua(text);
}

/** The text that closes what is open at the end of some code: what its last line opened, and all before that. */
function unclosedIn(text: string): { inLine: string; outer: string } {
  const lineStart = lastLineStart(text);
  const headerEnds = new Map<Token | undefined, string>();
  let open: Token | undefined;
  for (const token of tokensOf(scan(text).code)) {
    open = token.opener;
    const headerEnd = Object.hasOwn(HEADER_ENDS, token.text) ? HEADER_ENDS[token.text] : undefined;
    if (headerEnd) headerEnds.set(token.text === 'elseif' ? open : token, headerEnd);
    else if (token.text === 'then' || token.text === 'do') headerEnds.delete(open);
  }
  const closers = { inLine: '', outer: '' };
  for (; open; open = open.opener) {
    closers[closers.outer ? 'outer' : 'inLine'] += headerEnds.get(open) ?? '';
    const closer = CLOSERS[open.text] ?? ' end';
    closers[open.start >= lineStart ? 'inLine' : 'outer'] += closer;
  }
  return closers;
}

function withoutBrokenLines(text: string, cursor: number): string | undefined {
  for (let dropped = 0; dropped <= MAX_DROPPED_LINES; dropped++) {
    const result = parseLua(text);
    if ('chunk' in result) return text;
    // A parser notices an unfinished line at the first word of the next.
    const start = lastLineStart(text.slice(0, result.failure.offset).trimEnd());
    const line = /^[^\r\n]*/.exec(text.slice(start))?.[0] ?? '';
    if (start + line.length >= cursor) break;
    text = text.slice(0, start) + ' '.repeat(line.length) + text.slice(start + line.length);
  }
  return undefined;
}

function lastLineStart(text: string): number {
  return Math.max(text.lastIndexOf('\n'), text.lastIndexOf('\r')) + 1;
}
