import { byteOrderMarkLength, decodeSource, type DecodedSource } from './decode.js';
import { applyEdits, type TextEdit } from './edits.js';
import { byteLength } from './encodings.js';

const NOT_ASCII = /[^\0-\x7f]/gu;

/**
 * Applies edits, whose ranges are offsets in the decoded text, and keeps the file's encoding and byte-order mark.
 * Each character is written with the bytes that it had, so new text may hold only ASCII and characters of the file.
 */
export function applyEditsToBytes(originalBytes: Uint8Array, edits: readonly TextEdit[]): Uint8Array {
  const decoded = decodeSource(originalBytes);
  if ('failure' in decoded) throw new Error(`cannot edit: ${decoded.failure.message}`);
  const markLength = byteOrderMarkLength(originalBytes);
  const text = applyEdits(decoded.text, edits);
  const keptLength = edits.some(({ range }) => range[0] < 0) ? 0 : markLength;
  if (decoded.encoding === 'utf-8') return new TextEncoder().encode(keptLength > 0 ? `\ufeff${text}` : text);

  const spellings = spellingsIn(originalBytes.subarray(markLength), decoded);
  const bytes = [...originalBytes.subarray(0, keptLength)];
  for (const character of text) {
    const spelling = character < '\x80' ? [character.charCodeAt(0)] : spellings.get(character);
    if (!spelling) throw new Error(`cannot write '${character}' in ${decoded.encoding}`);
    bytes.push(...spelling);
  }
  return Uint8Array.from(bytes);
}

/** The bytes of each character beyond ASCII. */
function spellingsIn(bytes: Uint8Array, { text, encoding }: DecodedSource): Map<string, Uint8Array> {
  const spellings = new Map<string, Uint8Array>();
  let extraBytes = 0;
  for (const { 0: character, index } of text.matchAll(NOT_ASCII)) {
    const length = byteLength(character.codePointAt(0) ?? 0, encoding);
    if (!spellings.has(character))
      spellings.set(character, bytes.subarray(index + extraBytes, index + extraBytes + length));
    extraBytes += length - character.length;
  }
  return spellings;
}
