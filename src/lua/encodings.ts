export type Encoding = 'utf-8' | 'utf-8-mixed' | 'windows-1252' | 'windows-1251' | 'gbk';

/** In `utf-8-mixed`, a byte that is no part of a UTF-8 character becomes the private-use character at this + byte. */
const STRAY_BYTE_BASE = 0xf700;

// A well-formed UTF-8 character, other than those that stand for stray bytes, or else one byte.
const UTF8_CHARACTER_OR_BYTE =
  /(?!\xef[\x9e\x9f])(?:[\xc2-\xdf]|(?:\xe0[\xa0-\xbf]|\xed[\x80-\x9f]|[\xe1-\xec\xee\xef][\x80-\xbf])|(?:\xf0[\x90-\xbf]|\xf4[\x80-\x8f]|[\xf1-\xf3][\x80-\xbf])[\x80-\xbf])[\x80-\xbf]|[\x80-\xff]/g;
// A3 A0 is left out as some decoders give it the same character as A1 A1.
const GBK_CHARACTER = /(?!\xa3\xa0)[\x81-\xfe][\x40-\x7e\x80-\xfe]/g;
const EVERYDAY_GBK = /[\xa1-\xa3\xb0-\xd7][\xa1-\xfe]|[\x81-\x83\x86-\x89\x8d-\x90\x98\x9d][^]/;

const SAMPLE_LENGTH = 2048;

const strictUtf8 = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });

/** Decodes bytes that have no byte-order mark. Different bytes never give the same character, so nothing is lost. */
export function decodeText(bytes: Uint8Array, declaredUtf8: boolean): { text: string; encoding: Encoding } {
  try {
    return { text: strictUtf8.decode(bytes), encoding: 'utf-8' };
  } catch {
    return decodeOther(bytes, declaredUtf8);
  }
}

function decodeOther(bytes: Uint8Array, declaredUtf8: boolean): { text: string; encoding: Encoding } {
  const raw = byteString(bytes);
  // Most of a file is ASCII, which says nothing; the byte after a high one can be the second half of a character.
  const evidence = raw.match(/[\x80-\xff]+[^]?/g)?.join(' ') ?? '';
  const isLikeGbk = looksLikeGbk(evidence);
  if (declaredUtf8 || isMostlyUtf8(evidence, isLikeGbk)) return { text: decodeMixed(raw), encoding: 'utf-8-mixed' };
  const gbk = isLikeGbk && new TextDecoder('gbk').decode(bytes);
  if (gbk && !gbk.includes('\ufffd')) return { text: gbk, encoding: 'gbk' };
  const encoding = looksCyrillic(raw) ? 'windows-1251' : 'windows-1252';
  // Without `stream`, some releases of Node read windows-1252 as Latin-1.
  return { text: new TextDecoder(encoding).decode(bytes, { stream: true }), encoding };
}

/** How many bytes a character of the decoded text came from. */
export function byteLength(codePoint: number, encoding: Encoding): number {
  if (codePoint < 0x80 || encoding === 'windows-1252' || encoding === 'windows-1251') return 1;
  if (encoding === 'gbk') return 2;
  if (encoding === 'utf-8-mixed' && codePoint >= STRAY_BYTE_BASE + 0x80 && codePoint <= STRAY_BYTE_BASE + 0xff)
    return 1;
  return codePoint < 0x800 ? 2 : codePoint < 0x10000 ? 3 : 4;
}

/** One character for each byte, as Lua sees a file. */
export function byteString(bytes: Uint8Array): string {
  return new TextDecoder('utf-16le').decode(new Uint16Array(bytes));
}

function decodeMixed(raw: string): string {
  return raw.replace(UTF8_CHARACTER_OR_BYTE, (found) => {
    if (found.length === 1) return String.fromCharCode(STRAY_BYTE_BASE + found.charCodeAt(0));
    return strictUtf8.decode(Uint8Array.from(found, (byte) => byte.charCodeAt(0)));
  });
}

function isMostlyUtf8(evidence: string, isLikeGbk: boolean): boolean {
  const pieces = sample(evidence, UTF8_CHARACTER_OR_BYTE);
  const strays = pieces.filter((piece) => piece.length === 1).length;
  // By chance, half of a short Chinese text in GBK can be well-formed UTF-8.
  return strays * (isLikeGbk ? 5 : 2) <= pieces.length;
}

function looksLikeGbk(evidence: string): boolean {
  // Every character must be a pair of bytes, which `byteLength` relies on.
  if (/[\x80-\xff]/.test(evidence.replace(GBK_CHARACTER, ''))) return false;
  const pieces = sample(evidence, GBK_CHARACTER);
  const isRussianCapitals = pieces.length > 2 && pieces.every((piece) => /[\xc0-\xdf]{2}/.test(piece));
  return !isRussianCapitals && pieces.filter((piece) => EVERYDAY_GBK.test(piece)).length * 2 > pieces.length;
}

/** Russian words are rows of high bytes, where accented letters stand among plain ones. */
function looksCyrillic(raw: string): boolean {
  const rest = raw.slice(Math.max(0, raw.search(/[\xc0-\xff]/) - 1));
  return sample(rest, /[\xc0-\xff]{3}/g).length > sample(rest, /[a-z][\xc0-\xff]|[\xc0-\xff][a-z]/gi).length;
}

function sample(raw: string, pattern: RegExp): string[] {
  return raw.slice(0, SAMPLE_LENGTH).match(pattern) ?? [];
}
