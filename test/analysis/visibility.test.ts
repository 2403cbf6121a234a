import { describe, expect, it } from 'vitest';
import { Visibility } from '../../src/analysis/scripts/visibility.js';
import { programOf } from '../support/lint.js';
import { activity, indexWith, object, pieSlice, update } from '../support/scripts.js';

const nameOf = ({ path }) => path.replace('/Mods/Example.rte/', '');

describe('Visibility', () => {
  it.each([
    ["an object's script", true, '', { 'Index.ini': indexWith(object('MOPixel', 'Script.lua')) }],
    ["a pie slice's script", true, '', { 'Index.ini': indexWith(pieSlice('Go')) }],
    ['a lone script with a callback', true, update(''), {}],
    ['an activity', false, '', { 'Index.ini': indexWith(activity('Outpost')) }],
    ['a library', false, 'function help() end', {}],
    ['a loaded script', false, update(''), { 'Other.lua': 'require("Script")' }],
  ])('knows whether %s is private: %s', (_, expected, code, files) => {
    const { program, script } = programOf(code, files);
    expect(program.use(Visibility).isPrivate(script)).toBe(expected);
  });

  it('puts a private script among its companions and what they load', () => {
    const { program, script } = programOf('', {
      'Index.ini': indexWith(object('MOPixel', 'Script.lua', 'Mate.lua'), object('MOPixel', 'Far.lua')),
      'Mate.lua': 'require("Lib")',
      'Lib.lua': '',
      'Far.lua': '',
    });
    expect([...program.use(Visibility).around(script).scripts].map(nameOf)).toEqual([
      'Script.lua',
      'Mate.lua',
      'Lib.lua',
    ]);
  });

  it.each([
    ['6.2', { 'Other.lua': `x = 1 ${update('')}` }, []],
    ['classic', { 'Other.lua': `x = 1 ${update('')}` }, ['Other.lua']],
    ['6.2', { 'Other.lua': `_G.x = 1 ${update('')}` }, ['Other.lua']],
    ['6.2', { 'Other.lua': 'x = 1' }, ['Other.lua']],
    ['6.2', { 'Other.lua': 'x = 1', 'Lib.lua': 'x = 2' }, ['Lib.lua']],
  ])('finds the writes of a global under %s in %j', (game, files, expected) => {
    const { program, chunk } = programOf(`require("Lib") ${update('print(x)')}`, files, game);
    const writes = program.use(Visibility).writesOfGlobal(chunk.globals.get('x').reads[0]);
    expect(writes.map((write) => nameOf(program.scriptOf(write)))).toEqual(expected);
  });
});
