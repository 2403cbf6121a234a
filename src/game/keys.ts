/** The numbers of keys, which changed when the game went from Allegro to SDL. */

/** In 6.2 a key has the code of its unshifted character, which is never a capital. */
const UNSHIFTED = "\b\t\r\x1b ',-./0123456789;=";
/** Backspace, Tab, Return, Escape, Space and the digits. */
const WELL_KNOWN = '\b\t\r\x1b 0123456789';

/** For a number of the classic builds: whether 6.2 has a key with it too. */
export function isStillKey(code: number): boolean {
  return UNSHIFTED.includes(String.fromCharCode(code));
}

/** Whether a modder may well know the number from a table of characters. */
export function isWellKnownCode(code: number): boolean {
  return WELL_KNOWN.includes(String.fromCharCode(code));
}

const DIGITS = [...'0123456789'];
const CLASSIC_KEYS = [
  ...'ABCDEFGHIJKLMNOPQRSTUVWXYZ',
  ...DIGITS.map((digit) => `K_${digit}`),
  ...DIGITS.map((digit) => `KP_${digit}`),
  ...Array.from({ length: 12 }, (_, index) => `F${index + 1}`),
  ...'ESCAPE BACKQUOTE MINUS EQUALS BACKSPACE TAB LEFTBRACKET RIGHTBRACKET RETURN SEMICOLON QUOTE BACKSLASH'.split(' '),
  ...'LESS COMMA PERIOD SLASH SPACE INSERT DELETE HOME END PAGEUP PAGEDOWN LEFT RIGHT UP DOWN'.split(' '),
];

/** The constant of `Key` for what a number meant in the classic builds. */
export function classicKeyName(code: number): string | undefined {
  return CLASSIC_KEYS[code - 1];
}
