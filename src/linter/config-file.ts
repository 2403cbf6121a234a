import { byteOrderMarkLength } from '../lua/decode.js';
import { decodeText } from '../lua/encodings.js';
import { SourceText } from '../lua/source-text.js';
import type { FileSource } from '../mod/model.js';
import { toNativePath } from '../mod/paths.js';
import { checkConfig, type Config } from './config.js';
import type { Rule } from './rule.js';
import { UsageError } from './usage-error.js';

export const CONFIG_FILE = 'rtelint.json';

export function readConfig(files: FileSource, path: string, rules: readonly Rule[]): Config {
  try {
    return checkConfig(parseJson(decode(files.read(path))), rules);
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    throw new UsageError(`${toNativePath(path)}: ${code === 'ENOENT' ? 'There is no such file.' : message}`);
  }
}

/** Notepad adds a byte-order mark, and PowerShell's `>` writes UTF-16. */
function decode(bytes: Uint8Array): string {
  const [first, second] = bytes;
  if (second === 0 || (first === 0xff && second === 0xfe)) return new TextDecoder('utf-16le').decode(bytes);
  if (first === 0 || (first === 0xfe && second === 0xff)) return new TextDecoder('utf-16be').decode(bytes);
  const markLength = byteOrderMarkLength(bytes);
  return decodeText(bytes.subarray(markLength), markLength > 0).text;
}

function parseJson(text: string): unknown {
  if (text.trim() === '') throw new UsageError('The file is empty. Write {} in it, or remove it.');
  try {
    return JSON.parse(text);
  } catch (error) {
    const { message } = error as SyntaxError;
    const [, cause = message, offset] = /^(.*?)(?: in JSON)? at position (\d+)/.exec(message) ?? [];
    const place = offset && new SourceText(text).positionAt(Number(offset));
    const where = place ? ` at line ${place.line}, column ${place.column}` : '';
    throw new UsageError(`Not valid JSON${where}: ${cause.replace(/\s+/g, ' ')}.${adviceOn(text)}`);
  }
}

function adviceOn(text: string): string {
  if (/\\[^"\\/bfnrt]/.test(text.replaceAll('\\\\', ''))) return ' Write paths with forward slashes.';
  if (/(^|\s)\/[/*]/.test(text)) return ' JSON has no comments.';
  return /,\s*[}\]]/.test(text) ? ' Remove the comma after the last entry.' : '';
}
