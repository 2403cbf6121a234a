import fc from 'fast-check';
import { expect, it } from 'vitest';
import { decodeSource } from '../../src/lua/decode.js';
import { applyEditsToBytes } from '../../src/lua/encode.js';

const BOM = '\xef\xbb\xbf';

/** Swaps what stands on the two sides of a line end, which no encoding uses inside a character. */
function swapLines(raw) {
  const bytes = Buffer.from(raw, 'latin1');
  const { text } = decodeSource(bytes);
  const [first, second] = text.split('\n');
  const edits = [
    { range: [0, first.length], text: second },
    { range: [first.length + 1, text.length], text: first },
  ];
  return Buffer.from(applyEditsToBytes(bytes, edits)).toString('latin1');
}

it.each([
  ['UTF-8', '\xf0\x9f\x9a\x80', '\xc3\xa9'],
  ['Windows-1252', 'it\x92s \x81', '\xe9t\xe9'],
  ['Windows-1251', '\xcf\xf0\xe8\xe2\xe5\xf2', '\xb8\xe6 \x98'],
  ['GBK', '\xd6\xd0\xce\xc4', '\x81\\ \xd7\xa2'],
  ['one letter in two encodings', '\xc3\xa9 \xc3\xa9', '\xe9'],
  ['a stray byte beside its stand-in', '\xef\x9f\xa9', '\xe9'],
])('moves text with its bytes: %s', (_, first, second) => {
  expect(swapLines(`${first}\n${second}`)).toBe(`${second}\n${first}`);
  expect(swapLines(`${BOM}${first}\n${second}`)).toBe(`${BOM}${second}\n${first}`);
});

it('moves any bytes at all', () => {
  const piece = fc.oneof(
    fc.integer({ min: 0x20, max: 0xff }).map((byte) => String.fromCharCode(byte)),
    fc.constantFrom('\xc3\xa9', '\xd6\xd0', '\xce\xc4', '\xe4\xb8\xad', '\xf0\x9f\x9a\x80', '\xa1\xa1', '\xa3\xa0'),
  );
  const line = fc.array(piece).map((pieces) => `-${pieces.join('')}`);
  const property = fc.property(
    line,
    line,
    (first, second) => swapLines(`${first}\n${second}`) === `${second}\n${first}`,
  );
  fc.assert(property, { seed: 1, numRuns: 2000 });
});

it('refuses a character that it has no bytes for', () => {
  const edit = { range: [0, 0], text: '中' };
  expect(() => applyEditsToBytes(Buffer.from('\xe9', 'latin1'), [edit])).toThrow('windows-1252');
});
