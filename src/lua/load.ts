import type { Chunk } from './ast.js';
import { decodeSource, type DecodedSource } from './decode.js';
import { byteLength, byteString } from './encodings.js';
import type { LoadFailure } from './failure.js';
import { parseLua, type ParseResult } from './parse.js';
import { SourceText } from './source-text.js';

export type LoadResult = { source: SourceText; chunk: Chunk } | { source: SourceText; failure: LoadFailure };

const PUNCTUATION_HALF = /[@[\\\]^`{|}~]/;

/** Bytes to tree, with LuaJIT's verdict on those bytes. A file that is not text gets an empty source. */
export function loadLua(bytes: Uint8Array): LoadResult {
  const decoded = decodeSource(bytes);
  if ('failure' in decoded) return { source: new SourceText(''), failure: decoded.failure };
  return { source: new SourceText(decoded.text), ...parseDecoded(bytes, decoded) };
}

/**
 * The second step of `loadLua`, for a script that went through `decodeSource` earlier. Use it rather than
 * `parseLua(text)` whenever there are bytes: the second byte of a GBK character can be `\`, `]` or other punctuation,
 * which the game obeys and the text does not show. For every other encoding the two are the same.
 */
export function parseDecoded(bytes: Uint8Array, { text, encoding }: DecodedSource): ParseResult {
  const asText = parseLua(text);
  if (encoding !== 'gbk') return asText;
  const raw = byteString(bytes);
  const withPunctuation = withPunctuationHalves(text, raw);
  if (withPunctuation === text) return asText;

  const asBytes = parseLua(raw);
  const advice = 'the game reads half of a GBK character as punctuation: save the file as UTF-8';
  if ('failure' in asBytes) {
    if ('failure' in asText) return asText;
    const { kind, message, offset } = asBytes.failure;
    return { failure: { kind, message: `${advice} (${message})`, offset: gbkTextOffset(text, offset) } };
  }
  const matches = (result: ParseResult) =>
    'chunk' in result && result.chunk.nodes.length === asBytes.chunk.nodes.length;
  if (matches(asText)) return asText;
  // The script allows for the punctuation, as when a second backslash follows one that is half of a character.
  const asPunctuation = parseLua(withPunctuation);
  return matches(asPunctuation) ? asPunctuation : { failure: { kind: 'refused', message: advice, offset: 0 } };
}

function withPunctuationHalves(text: string, raw: string): string {
  let doubleBytes = 0;
  return text.replace(/[\x80-\uffff]/g, (character, offset: number) => {
    const half = raw.charAt(offset + ++doubleBytes);
    return PUNCTUATION_HALF.test(half) ? half : character;
  });
}

function gbkTextOffset(text: string, byteOffset: number): number {
  let offset = 0;
  for (let end = 0; offset < text.length; offset++) {
    end += byteLength(text.charCodeAt(offset), 'gbk');
    if (end > byteOffset) break;
  }
  return offset;
}
