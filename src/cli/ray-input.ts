import { closeSync, openSync, readSync } from 'node:fs';
import { decodeText } from '../lua/encodings.js';
import { SourceText } from '../lua/source-text.js';
import { LIMITS, RayError } from '../ray/limits.js';

/** Reads no further than the limit, since a pipe does not tell its size. */
function readBounded(file: string): Uint8Array {
  const bytes = Buffer.allocUnsafe(LIMITS.fileMegabytes * 2 ** 20 + 1);
  const descriptor = openSync(file, 'r');
  try {
    let length = 0;
    while (length < bytes.length) {
      const count = readSync(descriptor, bytes, length, bytes.length - length, null);
      if (count === 0) return bytes.subarray(0, length);
      length += count;
    }
    throw new RayError(`the file is past the limit of ${LIMITS.fileMegabytes} MB`);
  } finally {
    closeSync(descriptor);
  }
}

/** JSON starts with a plain character, so UTF-16 shows in its first two bytes even without a byte-order mark. */
function decode(bytes: Uint8Array): string {
  const [first, second, third, fourth] = bytes;
  if ((first === 0 && second === 0) || (third === 0 && fourth === 0)) {
    throw new RayError('the file is UTF-32 or binary data: save it as UTF-8');
  }
  if ((first === 0xff && second === 0xfe) || second === 0) return new TextDecoder('utf-16le').decode(bytes);
  if ((first === 0xfe && second === 0xff) || first === 0) return new TextDecoder('utf-16be').decode(bytes);
  return decodeText(bytes, false).text;
}

function parse(text: string): unknown {
  if (text.trim() === '') throw new RayError('the file is empty');
  try {
    return JSON.parse(text);
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    const cause = error.message.replace(/(?: in JSON)? at position (\d+).*$/, (_, offset: string) => {
      const { line, column } = new SourceText(text).positionAt(Number(offset));
      return ` at line ${line}, column ${column}`;
    });
    throw new RayError(`not valid JSON: ${cause.replace(/ is not valid JSON$/, '').replace(/\s+/g, ' ')}`);
  }
}

/** The parsed JSON of a scene file, however it was saved. */
export function readSceneJson(file: string): unknown {
  return parse(decode(readBounded(file)).replace(/^\ufeff+/, ''));
}
