import luaparse from 'luaparse';
import type { Chunk } from './ast.js';
import { nodeFactory, takeSpan } from './node-factory.js';
import { isName, tokensOf, type Token } from './tokens.js';

/** What luaparse objects to, in its own words. */
export interface GrammarError {
  message: string;
  offset: number;
}

export const AMBIGUOUS_CALL = 'ambiguous syntax';
export const MISSING_LABEL = 'no visible label';
export const STACK_EXHAUSTED = 'stack exhausted';

/** The parts of luaparse that its type declarations leave out. */
const parser = luaparse as unknown as {
  ast: object;
  parse(code: string, options: object): Chunk;
  lex(): { range: [number, number] };
};

const OPTIONS = {
  luaVersion: 'LuaJIT',
  ranges: true,
  comments: false,
  extendedIdentifiers: true,
  onCreateNode: takeSpan,
};
const BREAK_WITH_SEMICOLON = /(?<![\w\x80-\uffff])(break[ \t-\r]*);/g;
const COMMA_FIRST = /(?:\(|(?<![\w\x80-\uffff])return)[ \t-\r]*,/;
const AWAITS_EXPRESSION = /^(?:[-+*/%^#<>=,.:([{]|[=~<>]=|\.\.|and|or|not|if|elseif|while|until|return|in)$/;

/** Runs luaparse on scanned code, with its grammar corrected to LuaJIT's. The tree is not linked yet. */
export function parseGrammar(code: string): Chunk | GrammarError {
  const corrected = code.replace(BREAK_WITH_SEMICOLON, '$1 ');
  let result = runLuaparse(corrected);
  if ('message' in result && result.message === AMBIGUOUS_CALL) result = runLuaparse(joinUnambiguousCalls(corrected));

  // luaparse lets a list start with a comma.
  const comma = COMMA_FIRST.exec(code);
  if (!comma) return result;
  const offset = comma.index + comma[0].length - 1;
  return 'message' in result && result.offset <= offset ? result : { message: '<expression> expected', offset };
}

function runLuaparse(code: string): Chunk | GrammarError {
  // Whoever else uses luaparse in this process gets its own constructors back.
  const constructors = { ...parser.ast };
  Object.assign(parser.ast, nodeFactory);
  try {
    return parser.parse(code, OPTIONS);
  } catch (error) {
    // Even a small stack holds many times the nesting that LuaJIT allows.
    if (error instanceof RangeError) return { message: STACK_EXHAUSTED, offset: parser.lex().range[0] };
    if (!(error instanceof SyntaxError && 'index' in error)) throw error;
    const message = error.message.replace(/^\[\d+:\d+\] | near '[^]*/g, '');
    const offset = Number(error.index);
    if (!message.startsWith(AMBIGUOUS_CALL)) return { message, offset };
    // Here luaparse gives the end of the token after the bracket.
    return { message: AMBIGUOUS_CALL, offset: code.lastIndexOf('(', offset - 2) };
  } finally {
    Object.assign(parser.ast, constructors);
  }
}

/**
 * A call's bracket may not start a line, but LuaJIT misses the line end where it has looked one token ahead: after a
 * name that starts a table's field, and after a `goto` that starts a statement.
 */
function joinUnambiguousCalls(code: string): string {
  let joined = '';
  let beforeName: Token | undefined;
  let name: Token | undefined;
  for (const token of tokensOf(code)) {
    if (token.text === '(' && name && isName(name.text) && isLookedPast(name, beforeName?.text ?? '')) {
      joined += code.slice(joined.length, name.start) + name.text.padEnd(token.start - name.start);
    }
    [beforeName, name] = [name, token];
  }
  return joined + code.slice(joined.length);
}

function isLookedPast(name: Token, before: string): boolean {
  if (name.opener?.text === '{') return before === '{' || before === ',' || before === ';';
  return name.text === 'goto' && !AWAITS_EXPRESSION.test(before);
}
