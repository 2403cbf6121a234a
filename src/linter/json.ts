import { byteOrderMarkLength } from '../lua/decode.js';
import { decodeText } from '../lua/encodings.js';
import { SourceText } from '../lua/source-text.js';
import { UsageError } from './usage-error.js';

/** The value in a JSON file, however it was saved. Throws a `UsageError` that says where the syntax goes wrong. */
export function parseJson(bytes: Uint8Array): unknown {
  const text = decode(bytes).replace(/^\ufeff+/, '');
  if (text.trim() === '') throw new UsageError('The file is empty.');
  try {
    return JSON.parse(text);
  } catch (error) {
    const { message } = error as SyntaxError;
    const [, cause = message, offset] = /^(.*?)(?: in JSON)? at position (\d+)/.exec(message) ?? [];
    const place = offset && new SourceText(text).positionAt(Number(offset));
    const where = place ? ` at line ${place.line}, column ${place.column}` : '';
    throw new UsageError(
      `Not valid JSON${where}: ${cause.replace(/\.* is not valid JSON$/, '').replace(/\s+/g, ' ')}.${adviceOn(text)}`,
    );
  }
}

/** Notepad adds a byte-order mark, and PowerShell's `>` writes UTF-16. */
function decode(bytes: Uint8Array): string {
  const [first, second, third, fourth] = bytes;
  if ((first === 0 && second === 0) || (third === 0 && fourth === 0)) {
    throw new UsageError('The file is UTF-32 or binary data: save it as UTF-8.');
  }
  if (second === 0 || (first === 0xff && second === 0xfe)) return new TextDecoder('utf-16le').decode(bytes);
  if (first === 0 || (first === 0xfe && second === 0xff)) return new TextDecoder('utf-16be').decode(bytes);
  const markLength = byteOrderMarkLength(bytes);
  return decodeText(bytes.subarray(markLength), markLength > 0).text;
}

function adviceOn(text: string): string {
  if (/\\[^"\\/bfnrt]/.test(text.replaceAll('\\\\', ''))) return ' Write paths with forward slashes.';
  if (/(^|\s)\/[/*]/.test(text)) return ' JSON has no comments.';
  return /,\s*[}\]]/.test(text) ? ' Remove the comma after the last entry.' : '';
}

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}
