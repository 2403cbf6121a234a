/** Each spelling and mistake here was tried in the running game: see docs/loading.md. */
import { describe, expect, it } from 'vitest';
import { HEADER, indexed, ini, PUFF, verdicts, type Setup } from './support.js';

type Row = [string, string | string[], string[], Setup?];

const puff = (...lines: string[]) => [...PUFF, ...lines];
const sprite = (path: string, ...more: string[]) => puff('>SpriteFile = ContentFile', `>>FilePath = ${path}`, ...more);
const sound = (path: string) => ['AddSoundContainer = SoundContainer', '>PresetName = Bang', `>AddSound = ${path}`];
const version = (text: string) => indexed(`>SupportedGameVersion = ${text}`, '>IncludeFile = M.rte/A.ini');
const inIndex = (...lines: string[]): Setup => ({ files: { 'Index.ini': ini(...HEADER, ...lines) } });
const scripted = (className: string) => [`AddThing = ${className}`, '>PresetName = S', '>LuaClassName = S'];
const SPARK = ['AddEffect = MOPixel', '>PresetName = Spark'];
const check = (_: string, text: Row[1], expected: string[], setup?: Setup) =>
  expect(verdicts(text, setup)).toEqual(expected);

describe('indentation', () => {
  it.each<Row>([
    ['none wrong', puff('>Mass = 3', '>LifeTime = 90'), []],
    ['spaces for a tab', puff('    Mass = 3', '>LifeTime = 90'), ['4 ini-syntax stops']],
    ['a space after the tab', puff('> Mass = 3'), ['4 ini-syntax stops']],
    ['spaces on a blank line', puff('   ', '>Mass = 3'), []],
    ['spaces before a line comment', puff('  // light', '>Mass = 3'), []],
    ['a space after a block comment', puff('>/* light */ Mass = 3'), ['4 ini-syntax stops']],
    ['one tab too many', puff('>>Mass = 3', '>LifeTime = 90'), ['4 ini-syntax stops']],
    ['one tab too many on the last line', puff('>Mass = 3', '>>LifeTime = 90'), []],
    ['the same before a preset, which is then lost', puff('>>LifeTime = 90', ...SPARK), ['4 ini-syntax loses']],
    ['two tabs too many', puff('>>>Mass = 3', '>LifeTime = 90'), ['4 ini-syntax stops']],
    ['a tab too few', puff('Mass = 3', '>LifeTime = 90'), ['4 ini-syntax stops']],
    ['a tab too few in a nested object', puff('>Velocity = Vector', '>X = 1', '>>Y = 2'), ['5 ini-syntax stops']],
    ['a whole file one tab in', puff('>Mass = 3', ...SPARK).map((line) => `>${line}`), ['2 ini-syntax stops']],
  ])('%s', check);
});

describe('properties and classes', () => {
  it.each<Row>([
    ['an unknown property', puff('>Mas = 3'), ['4 ini-property stops']],
    ['a property in the wrong case', puff('>mass = 3'), ['4 ini-property stops']],
    ["another class's property", puff('>RoundCount = 3'), ['4 ini-property stops']],
    ['a removed property', puff('>ScriptFile = M.rte/Puff.lua'), ['4 removed-api stops']],
    ['any word for Add', ['AddCloud = MOPixel', '>PresetName = Cloud'], []],
    ['an unknown property of the module', [], ['Index.ini:4 ini-property stops'], inIndex('>Website = none')],
    ['an unknown class', ['AddEffect = Cloud', '>PresetName = Cloud', '>Mass = 3'], ['1 ini-property stops']],
    ['an unknown nested class', puff('>Velocity = Vectr', '>>X = 1'), ['4 ini-property stops']],
    ['an abstract class', ['AddEffect = MOSprite', '>PresetName = Cloud'], ['1 ini-property stops']],
    ['a second preset of one name', [...puff('>Mass = 3'), ...puff('>Mass = 4')], ['7 ini-property loses']],
    ['no PresetName', [...PUFF.slice(0, 2), '>Mass = 3'], ['1 ini-property loses']],
  ])('%s', check);
});

describe('CopyOf', () => {
  const copy = (name: string) => ['AddEffect = MOPixel', `>CopyOf = ${name}`, '>PresetName = Copy'];
  it.each<Row>([
    ['of nothing', copy('Nothing'), ['2 unknown-preset stops']],
    ['of a later preset', [...copy('Spark'), ...SPARK], ['2 unknown-preset stops']],
    ['of another class', copy('Tiny Smoke Ball 1'), ['2 unknown-preset stops']],
    ['in the wrong case', copy('spark yellow 1'), ['2 unknown-preset stops']],
    [
      'of nothing, in a gib',
      [
        'AddDevice = HDFirearm',
        '>CopyOf = SMG',
        '>PresetName = G',
        '>AddGib = Gib',
        '>>GibParticle = MOPixel',
        '>>>CopyOf = Nothing',
      ],
      ['6 unknown-preset stops'],
    ],
    ['after PresetName', [PUFF[0], PUFF[2], PUFF[1]], ['3 ini-property loses']],
    ['after other properties', [PUFF[0], '>Mass = 3', ...PUFF.slice(1)], ['3 ini-property loses']],
  ])('%s', check);
});

describe('pictures and sounds', () => {
  it.each<Row>([
    ['a sprite', sprite('M.rte/One.png', '>FrameCount = 1'), []],
    ['a missing sprite', sprite('M.rte/None.png', '>FrameCount = 1'), ['5 missing-file stops']],
    ['a sprite in the wrong case', sprite('M.rte/ONE.png', '>FrameCount = 1'), ['5 missing-file stops']],
    ['.bmp for .png', sprite('M.rte/One.bmp', '>FrameCount = 1'), ['5 missing-file warns']],
    ['two frames of two', sprite('M.rte/Two.png', '>FrameCount = 2'), []],
    ['two frames of three', sprite('M.rte/Two.png', '>FrameCount = 3'), ['5 missing-file stops']],
    ['two frames and no numbers', sprite('M.rte/One.png', '>FrameCount = 2'), ['5 missing-file stops']],
    ['one frame with a number', sprite('M.rte/Lone.png', '>FrameCount = 1'), []],
    ['an inherited count', sprite('M.rte/One.png'), ['5 missing-file stops']],
    ['no frames', sprite('M.rte/One.png', '>FrameCount = 0'), ['6 ini-property stops']],
    ['a backslash', sprite('M.rte\\One.png', '>FrameCount = 1'), []],
    ['no extension', sprite('M.rte/One', '>FrameCount = 1'), ['5 missing-file warns']],
    ['a sound', sound('M.rte/Bang.flac'), []],
    ['a missing sound', sound('M.rte/Boom.flac'), ['3 missing-file stops']],
    ['.wav for .flac', sound('M.rte/Bang.wav'), ['3 missing-file warns']],
    ['a sound in the wrong case', sound('M.rte/bang.flac'), ['3 missing-file stops']],
  ])('%s', check);
});

describe('includes and scripts', () => {
  const script = (text: string): Setup => ({ files: { 'Puff.lua': text } });
  it.each<Row>([
    ['a missing include', [], ['Index.ini:4 missing-file stops'], inIndex('>IncludeFile = M.rte/B.ini')],
    ['an include in the wrong case', PUFF, ['Index.ini:4 missing-file stops'], inIndex('>IncludeFile = M.rte/a.ini')],
    ['a file included twice', PUFF, [], inIndex('>IncludeFile = M.rte/A.ini', '>IncludeFile = M.rte/A.ini')],
    ['an empty include', '', ['Index.ini:4 ini-syntax warns']],
    ['a missing script', puff('>ScriptPath = M.rte/None.lua'), ['4 missing-file stops']],
    ['a script in the wrong case', puff('>ScriptPath = M.rte/puff.lua'), ['4 missing-file stops']],
    [
      'a broken script',
      puff('>ScriptPath = M.rte/Puff.lua'),
      ['Puff.lua:1 syntax-error loses'],
      script('if a != b then end'),
    ],
    ['a script twice', puff('>ScriptPath = M.rte/Puff.lua', '>ScriptPath = M.rte/Puff.lua'), ['5 ini-property stops']],
    ['a script with a byte-order mark', puff('>ScriptPath = M.rte/Puff.lua'), [], script('\ufefflocal a')],
    [
      "a global script's missing file",
      [...scripted('GlobalScript'), '>ScriptPath = M.rte/None.lua'],
      ['4 missing-file loses'],
    ],
    [
      "an activity's missing script",
      [...scripted('GAScripted'), '>ScriptPath = M.rte/None.lua'],
      ['4 missing-file loses'],
    ],
    ["the module's missing script", [], ['Index.ini:4 missing-file loses'], inIndex('>ScriptPath = M.rte/None.lua')],
  ])('%s', check);
});

describe('the index', () => {
  it.each<Row>([
    ['no version', PUFF, ['Index.ini:1 bad-module stops'], { ...indexed('>ModuleName = M'), game: '6.2' }],
    ['version 6.0.0', PUFF, [], version('6.0.0')],
    ['version 6.2.9', PUFF, [], version('6.2.9')],
    ['version 6.3.0', PUFF, ['Index.ini:2 bad-module warns'], version('6.3.0')],
    ['version 5.1.0', PUFF, ['Index.ini:2 bad-module warns'], version('5.1.0')],
    ['version 6.2', PUFF, ['Index.ini:2 bad-module stops'], version('6.2')],
    ['version Pre-Release 4.0', PUFF, ['Index.ini:2 bad-module stops'], version('Pre-Release 4.0')],
    ['a Require that is not there', [], ['Index.ini:4 bad-module stops'], inIndex('>Require = Other.rte')],
    ['a byte-order mark', [], ['Index.ini:1 ini-syntax stops'], { files: { 'Index.ini': `\ufeff${ini(...HEADER)}` } }],
  ])('%s', check);
});

describe('the text', () => {
  it.each<Row>([
    ['a byte-order mark before Add', `\ufeff${ini(...PUFF)}`, []],
    ['a byte-order mark before a comment', `\ufeff${ini('// Smoke', ...PUFF)}`, ['1 ini-syntax stops']],
    ['a byte-order mark before a blank line', `\ufeff${ini('', ...PUFF)}`, ['1 ini-syntax stops']],
    ['CRLF', ini(...puff('>Mass = 3')).replaceAll('\n', '\r\n'), []],
    ['no last line end', ini(...puff('>Mass = 3')).trimEnd(), []],
    ['no =', puff('>Mass 3', '>LifeTime = 90'), ['4 ini-syntax stops']],
    ['a tab before =', puff('>Mass\t= 3'), ['4 ini-syntax stops']],
    ['no value', puff('>Mass =', '>LifeTime = 90'), ['4 ini-syntax stops']],
    ['a value on the next line', puff('>ScriptPath =', '>M.rte/Puff.lua', '>Mass =', '>3', '>LifeTime = 90'), []],
    ['a word for a number', puff('>Mass = heavy'), ['4 ini-property stops']],
    ['a decimal comma', puff('>Mass = 3,5'), ['4 ini-syntax stops']],
    ['a fraction for a whole number', puff('>LifeTime = 90.5'), ['4 ini-property stops']],
    ['true for 1', puff('>HitsMOs = true'), ['4 ini-property stops']],
    ['a semicolon', puff('>Mass = 3;'), ['4 ini-syntax stops']],
    ['a Lua comment', puff('>-- light', '>Mass = 3'), ['4 ini-syntax stops']],
    ['an open comment', puff('>Mass = 3', '/* light', '>LifeTime = 90'), ['5 ini-syntax stops']],
  ])('%s', check);
});
