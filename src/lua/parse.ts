import type { Chunk } from './ast.js';
import { explain } from './explain.js';
import { LoadError, type LoadFailure } from './failure.js';
import { checkGotos } from './gotos.js';
import { MISSING_LABEL, parseGrammar } from './grammar.js';
import { MEGABYTE, READING_LIMITS } from './limits.js';
import { link } from './link.js';
import { scan } from './scan.js';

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
  if (text.length > READING_LIMITS.scriptMegabytes * MEGABYTE) {
    throw new LoadError(
      `the script is over ${READING_LIMITS.scriptMegabytes} MB, more than rtelint reads`,
      0,
      'refused',
    );
  }
  const scanned = scan(text);
  const { code, failure } = scanned;
  refuseManyGotos(code);

  const parsed = parseGrammar(code);
  if ('message' in parsed) {
    // Of two faults the first is reported, but a goto's label may lie in the part that could not be scanned.
    const comesFirst = parsed.offset < code.length && !parsed.message.startsWith(MISSING_LABEL);
    return { failure: failure && !comesFirst ? failure : explain(parsed, text, code) };
  }
  if (failure) return { failure };

  link(parsed, scanned);
  checkGotos(parsed);
  return { chunk: parsed };
}

/** luaparse goes through all open gotos at the end of every block. */
function refuseManyGotos(code: string): void {
  if ((code.match(/\bgoto\b/g)?.length ?? 0) <= READING_LIMITS.gotos) return;
  throw new LoadError(`the script has over ${READING_LIMITS.gotos} gotos, more than rtelint reads`, 0, 'refused');
}
