import type { Chunk } from './ast.js';
import { checkCodeSize } from './code-size.js';
import { explain } from './explain.js';
import { LoadError, type LoadFailure } from './failure.js';
import { checkGotos } from './gotos.js';
import { MISSING_LABEL, parseGrammar } from './grammar.js';
import { MEGABYTE, READING_LIMITS } from './limits.js';
import { link } from './link.js';
import { scan } from './scan.js';
import { hasMoreTokensThan } from './tokens.js';

export type ParseResult = { chunk: Chunk } | { failure: LoadFailure };

/**
 * The tree of a script, if the game's LuaJIT loads this text when it is saved as UTF-8. For a file's bytes, use
 * `loadLua` or `parseDecoded`.
 */
export function parseLua(text: string): ParseResult {
  try {
    return parseOrThrow(text);
  } catch (error) {
    if (error instanceof LoadError) return { failure: error.failure };
    throw error;
  }
}

function parseOrThrow(text: string): ParseResult {
  if (text.length > READING_LIMITS.scriptMegabytes * MEGABYTE) return tooMuch(`${READING_LIMITS.scriptMegabytes} MB`);
  const scanned = scan(text);
  const { code, failure } = scanned;
  if (hasMoreTokensThan(READING_LIMITS.tokens, code)) return tooMuch(`${READING_LIMITS.tokens} words and signs`);
  // luaparse goes through all open gotos at the end of every block.
  if ((code.match(/\bgoto\b/g)?.length ?? 0) > READING_LIMITS.gotos) return tooMuch(`${READING_LIMITS.gotos} gotos`);

  const parsed = parseGrammar(code);
  if ('message' in parsed) {
    // Of two faults the first is reported, but a goto's label may lie in the part that could not be scanned.
    const comesFirst = parsed.offset < code.length && !parsed.message.startsWith(MISSING_LABEL);
    return { failure: failure && !comesFirst ? failure : explain(parsed, text, code) };
  }
  if (failure) return { failure };

  link(parsed, scanned);
  checkGotos(parsed);
  checkCodeSize(parsed);
  return { chunk: parsed };
}

function tooMuch(limit: string): ParseResult {
  return { failure: { kind: 'refused', message: `the script has over ${limit}, more than rtelint reads`, offset: 0 } };
}
