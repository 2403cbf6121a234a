import luaparse from 'luaparse';
import type { Chunk } from './ast.js';
import { LoadError, type LoadFailure } from './failure.js';
import { link } from './link.js';
import { nodeFactory } from './node-factory.js';
import { scan } from './scan.js';

export type ParseResult = { chunk: Chunk } | { failure: LoadFailure };

export function parseLua(text: string): ParseResult {
  const scanned = scan(text);
  if (scanned.failure) return { failure: scanned.failure };
  try {
    Object.assign((luaparse as unknown as { ast: object }).ast, nodeFactory);
    const code = scanned.code.replace(/(\bbreak\s*);/g, '$1 ');
    const options = { luaVersion: 'LuaJIT', ranges: true, comments: false, extendedIdentifiers: true } as const;
    const chunk = luaparse.parse(code, options) as unknown as Chunk;
    link(chunk, scanned);
    return { chunk };
  } catch (error) {
    if (error instanceof LoadError) return { failure: error.failure };
    const { message, index = 0 } = error as Error & { index?: number };
    return { failure: { kind: 'syntax', message, offset: index } };
  }
}
