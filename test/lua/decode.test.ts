import { describe, expect, it } from 'vitest';
import { decodeSource } from '../../src/lua/decode.js';
import { loadLua } from '../../src/lua/load.js';

const bytes = (raw) => Buffer.from(raw, 'latin1');
const BOM = '\xef\xbb\xbf';
const CHINESE = '\xd6\xd0\xce\xc4';

it.each([
  ['windows-1252', 'größer', 'gr\xf6\xdfer'],
  ['windows-1252', 'it’s 90° – “hot” …', 'it\x92s 90\xb0 \x96 \x93hot\x94 \x85'],
  ['windows-1252', 'été à €5', '\xe9t\xe9 \xe0 \x805'],
  ['windows-1251', 'Привет', '\xcf\xf0\xe8\xe2\xe5\xf2'],
  ['windows-1251', 'поиск цели, ёж', '\xef\xee\xe8\xf1\xea \xf6\xe5\xeb\xe8, \xb8\xe6'],
  ['windows-1251', 'ОГОНЬ', '\xce\xc3\xce\xcd\xdc'],
  ['windows-1251', 'АВТОМАТЫ', '\xc0\xc2\xd2\xce\xcc\xc0\xd2\xdb'],
  ['gbk', '中文注释', '\xd6\xd0\xce\xc4\xd7\xa2\xca\xcd'],
  ['gbk', '寻找目标，开火', '\xd1\xb0\xd5\xd2\xc4\xbf\xb1\xea\xa3\xac\xbf\xaa\xbb\xf0'],
  ['gbk', '火', '\xbb\xf0'],
  ['gbk', '目標鎖定', '\xc4\xbf\x98\xcb\xe6i\xb6\xa8'],
  [
    'utf-8',
    'é Привет 中 🚀',
    '\xc3\xa9 \xd0\x9f\xd1\x80\xd0\xb8\xd0\xb2\xd0\xb5\xd1\x82 \xe4\xb8\xad \xf0\x9f\x9a\x80',
  ],
])('reads %s: %s', (encoding, words, raw) => {
  expect(decodeSource(bytes(`f("${raw}") g()`))).toEqual({ encoding, text: `f("${words}") g()` });
});

it('drops one byte-order mark, as LuaJIT does', () => {
  expect(decodeSource(bytes(`${BOM}x`)).text).toBe('x');
  expect(loadLua(bytes(`${BOM}#!\nlocal x`))).toHaveProperty('chunk');
  expect(loadLua(bytes(`${BOM}${BOM}local x`))).toHaveProperty('failure');
});

it('keeps the UTF-8 of a mixed file, and gives each stray byte a character of its own', () => {
  const { text, encoding } = decodeSource(bytes('\xc3\xa9\xe4\xb8\xad \xe9 \xe8'));
  expect([encoding, text]).toEqual(['utf-8-mixed', 'é中 \uf7e9 \uf7e8']);
});

describe('files that are not text', () => {
  const utf16 = (text) => Buffer.from(text, 'utf16le');

  it.each([
    ['UTF-16', 'syntax', utf16('\ufeffx = 1')],
    ['UTF-16', 'syntax', utf16('\ufeffx = 1').swap16()],
    ['UTF-16', 'syntax', utf16('-- note\nx = 1')],
    ['UTF-16', 'syntax', utf16('x = 1').swap16()],
    ['UTF-32', 'syntax', bytes('\xff\xfe\0\0x\0\0\0')],
    ['LuaJIT bytecode', 'refused', bytes('\x1bLJ\x02\0')],
    ['Lua bytecode', 'syntax', bytes('\x1bLuaQ\0')],
    ['binary data', 'syntax', bytes('\x89PNG\r\n\x1a\n\0\0\0\rIHDR')],
    ['binary data', 'syntax', new Uint8Array(4096)],
    ['over 16 MB', 'refused', new Uint8Array(50 * 2 ** 20)],
  ])('names %s', (cause, kind, file) => {
    expect(loadLua(file).failure).toEqual({ kind, message: expect.stringContaining(cause), offset: 0 });
  });

  it('takes binary data inside a string for a script', () => {
    expect(loadLua(bytes(`x = "${'\0\x01'.repeat(100)}"`))).toHaveProperty('chunk');
  });
});

describe('GBK characters whose second byte is punctuation', () => {
  it('fails where that byte escapes a quote', () => {
    const { failure } = loadLua(bytes(`-- ${CHINESE}\nx = "\x81\\"`));
    expect(failure).toEqual({ kind: 'syntax', message: expect.stringContaining('GBK'), offset: 10 });
  });

  it('fails where it closes a comment early', () => {
    expect(loadLua(bytes(`--[[${CHINESE}\x81]]]`)).failure.kind).toBe('syntax');
  });

  it('loads where it does no harm', () => {
    expect(loadLua(bytes(`x = "${CHINESE}\x81]" -- \x81\\`)).chunk.body[0].init[0].value).toBe('中文乚');
  });

  it('loads where the script allows for it', () => {
    expect(loadLua(bytes(`x = "${CHINESE}\x81\\\\" f()`)).chunk.body[1]).toMatchObject({ start: 11, end: 14 });
  });
});
