import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { readIni } from '../../src/mod/ini.js';
import { ini } from './support.js';

const read = (text: string) =>
  readIni(text).map(({ owner, key, value }) => `${owner?.className ?? ''}.${key}=${value}`);
const GUN = ini('AddDevice = HDFirearm', '>CopyOf = Rifle', '>Mass = 4', '>PresetName = Gun');

describe('readIni', () => {
  it('gives each property to the object that it is indented under', () => {
    const text = ini(
      'AddActor = AHuman',
      '>PresetName = Soldier',
      '>Head = Attachable',
      '>>SpriteOffset = Vector',
      '>>>X = 1',
      '>>ScriptPath = A.rte/Head.lua',
      '',
      '// a comment does not end an object',
      '>ScriptPath = A.rte/Body.lua',
      'IncludeFile = A.rte/More.ini',
    );
    expect(read(text)).toEqual([
      'AHuman.PresetName=Soldier',
      'Attachable.ScriptPath=A.rte/Head.lua',
      'AHuman.ScriptPath=A.rte/Body.lua',
      '.IncludeFile=A.rte/More.ini',
    ]);
  });

  it('leaves out plain copies, and keeps CopyOf where there is more', () => {
    expect(read(ini('PlaceSceneObject = ADoor', '>CopyOf = Door', '>Team = 0') + GUN)).toEqual([
      'HDFirearm.CopyOf=Rifle',
      'HDFirearm.PresetName=Gun',
    ]);
  });

  it.each([
    ['PresetName=Gun', 'Gun'],
    ['PresetName = /* note */ Gun', 'Gun'],
    ['PresetName = 1911/* note */x', '1911'],
    ['PresetName =  Big Gun  ', 'Big Gun'],
    ['PresetName =\tGun', 'Gun'],
    ['PresetName = Gun// note', 'Gun'],
    ['PresetName = Gun\tnote', 'Gun'],
    ['PresetName = Gun /* Mk 2 */', 'Gun /* Mk 2 */'],
    ['/* note */ PresetName = Gun', 'Gun'],
  ])('reads %j as %j', (line, value) => {
    const [property] = readIni(line);
    expect([property.value, line.slice(...property.range)]).toEqual([value, value]);
  });

  it.each(['PresetNames = A', 'PresetName Too = A', '// PresetName = A', 'Description = PresetName = A'])(
    'finds nothing in %j',
    (line) => expect(read(line)).toEqual([]),
  );

  it.each([
    ['a nested comment', '/* one /* two */\nPresetName = No\n*/\n'],
    ['a comment after a number', 'Mass = 5 /* one\nPresetName = No\n*/\n'],
    ['a comment after a tab', 'Description = Text\t/* one\nPresetName = No\n*/\n'],
    ['two comments on a line', '/* one */ /* two\nPresetName = No\n*/\n'],
    ['a comment after a value with a mark in it', 'Description = a /* b\t/* c\nPresetName = No\n*/\n'],
    ['an opening mark in a line comment', '// see /* below\n'],
    ['an opening mark that overlaps a line comment', '//* note\n'],
    ['an opening mark in a text value', 'Description = All of Guns.rte/*\n'],
    ['marks that overlap', '/*/\n'],
  ])('reads on after %s', (_name, text) => expect(read(`${text}PresetName = Yes`)).toEqual(['.PresetName=Yes']));

  it('takes the rest of the file for a comment that is never closed', () => {
    expect(read('PresetName = Yes\n/* /* */\nPresetName = No')).toEqual(['.PresetName=Yes']);
  });

  it.each(['\r\n', '\r'])('takes %j as a line end', (lineEnd) => {
    expect(read(GUN.replaceAll('\n', lineEnd))).toEqual(read(GUN));
  });

  it('copes with very long and very deep input', () => {
    const long = ['/**/', 'a/*', 'A = b/*\t', '1'].map((piece) => `${piece.repeat(100_000)}x/*\n`).join('');
    expect(read(`${long}PresetName = Yes`)).toHaveLength(1);
    const deep = Array.from({ length: 3000 }, (_, depth) => `${'\t'.repeat(depth)}A = B${depth}\n`).join('');
    expect(read(`${deep}${'\t'.repeat(3000)}PresetName = Yes`)).toEqual(['B2999.PresetName=Yes']);
  });

  it('accepts any text, and every value is at its range', () => {
    const pieces = [
      '\t',
      '\n',
      '\r',
      ' ',
      '=',
      '/',
      '*',
      '//',
      '/*',
      '*/',
      'CopyOf',
      'PresetName = ',
      'A = B',
      'é',
      '\0',
    ];
    const texts = fc.array(fc.constantFrom(...pieces), { maxLength: 60, size: 'max' }).map((parts) => parts.join(''));
    const holds = (text: string) =>
      readIni(text).every(({ value, range }) => text.slice(...range) === value && !/[\t\r\n]|\/\//.test(value));
    fc.assert(fc.property(texts, holds), { seed: 1, numRuns: 3000 });
  });
});

it("does not take a loadout's cargo for a definition", () => {
  const text = 'AddLoadout = Loadout\n\tPresetName = Scout\n\tAddCargoItem = AHuman\n\t\tPresetName = Gone\n';
  expect(readIni(text).map(({ value }) => value)).toEqual(['Scout']);
});
