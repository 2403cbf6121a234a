/** The numbers of keys, which changed when the game went from Allegro to SDL. */

/** SDL numbers the keys that have no character from here on. */
const FIRST_SPECIAL_KEY = 2 ** 30;
const UNSHIFTED = /[\b\t\r\u{1b} ',-9;=[-\]`-z\u{7f}-\u{10ffff}]/u;

/** Whether some key has the number in 6.2. A key goes by its unshifted character, which is never a capital. */
export function isKeyNumber(code: number): boolean {
  if (code >= FIRST_SPECIAL_KEY || !Number.isInteger(code) || code <= 0) return true;
  return code < 0x110000 && UNSHIFTED.test(String.fromCodePoint(code));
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
