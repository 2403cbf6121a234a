import { byteString, decodeText, type Encoding } from './encodings.js';
import type { LoadFailure } from './failure.js';
import { MEGABYTE, READING_LIMITS } from './limits.js';
import { scan } from './scan.js';

export interface DecodedSource {
  /** Without the byte-order mark, and with the file's own line ends. */
  text: string;
  encoding: Encoding;
}

export type DecodeResult = DecodedSource | { failure: LoadFailure };

const HEAD_LENGTH = 512;
const ESCAPE = 0x1b;

/** The text of a script or an INI file. To parse a script afterwards, hand the result to `parseDecoded`. */
export function decodeSource(bytes: Uint8Array): DecodeResult {
  if (bytes.length > READING_LIMITS.fileMegabytes * MEGABYTE) {
    return fail('refused', `the file is over ${READING_LIMITS.fileMegabytes} MB, more than rtelint reads`);
  }
  const start = byteOrderMarkLength(bytes);
  return recogniseNonText(bytes) ?? decodeText(bytes.subarray(start), start > 0);
}

export function byteOrderMarkLength(bytes: Uint8Array): number {
  return bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf ? 3 : 0;
}

function recogniseNonText(bytes: Uint8Array): DecodeResult | undefined {
  const head = bytes.subarray(0, HEAD_LENGTH);
  if (head[0] === ESCAPE) {
    const signature = byteString(head.subarray(1, 4));
    if (signature.startsWith('LJ')) return fail('refused', 'the file is compiled LuaJIT bytecode: lint its source');
    if (signature === 'Lua') return fail('syntax', 'the file is compiled Lua bytecode, which the game cannot load');
  }
  const hasWideMark = (head[0] === 0xff && head[1] === 0xfe) || (head[0] === 0xfe && head[1] === 0xff);
  if (!hasWideMark && !head.includes(0)) return undefined;

  const wide = wideEncoding(head, hasWideMark);
  const controlCharacters = head.filter((byte) => byte < 0x09 || (byte > 0x0d && byte < 0x20)).length;
  if (!wide && controlCharacters * 20 < head.length) return undefined;
  // Lua takes any byte inside a string or a comment.
  const mayBeScript = bytes.length <= READING_LIMITS.scriptMegabytes * MEGABYTE;
  if (mayBeScript && !scan(byteString(bytes.subarray(byteOrderMarkLength(bytes)))).failure) return undefined;
  if (wide) return fail('syntax', `the file is saved as ${wide}, which the game cannot read: save it as UTF-8`);
  return fail('syntax', 'the file is binary data, not text');
}

/** In these, every plain letter comes with zero bytes, always on the same side. */
function wideEncoding(head: Uint8Array, hasWideMark: boolean): string | undefined {
  const zerosAt = (side: number) => head.filter((byte, index) => byte === 0 && index % 2 === side).length;
  if (hasWideMark) return head[2] === 0 && head[3] === 0 ? 'UTF-32' : 'UTF-16';
  return Math.abs(zerosAt(0) - zerosAt(1)) * 4 > head.length ? 'UTF-16' : undefined;
}

function fail(kind: LoadFailure['kind'], message: string): DecodeResult {
  return { failure: { kind, message, offset: 0 } };
}
