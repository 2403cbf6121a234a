import { describe, expect, it } from 'vitest';
import { findings, HEADER, indexed, ini, PUFF, verdicts } from './support.js';

const INDEX = ini(...HEADER, '>IncludeFile = M.rte/A.ini');
const WRONG = [...PUFF, '>Glitter = 1'];
const neighbour = (name: string) => ({
  [`/Mods/${name}/Index.ini`]: ini(...HEADER, '>AddEffect = MOPixel', '>>PresetName = Theirs'),
});
const copy = (name: string) => ['AddEffect = MOPixel', `>CopyOf = ${name}`, '>PresetName = Mine'];
const GAME = { '/Data/Base.rte/Index.ini': ini('DataModule', '>AddEffect = MOPixel', '>>PresetName = Modded') };

describe('a broken install', () => {
  it.each([
    ['M.rte/M.rte', { root: '/Mods/M.rte/M.rte' }, 'move M.rte out of it'],
    ['M (1).rte', { root: '/Mods/M (1).rte' }, 'rename the folder M (1).rte'],
    [
      'm.rte',
      { root: '/Mods/m.rte', files: { 'Index.ini': `${INDEX}\tScriptPath = M.rte/Puff.lua` } },
      'rename the folder m.rte',
    ],
    ['M.RTE', { root: '/Mods/M.RTE' }, 'rename it to M.rte'],
    ['index.ini', { files: { 'Index.ini': undefined, 'index.ini': INDEX } }, 'rename index.ini'],
    ['Index.ini.txt', { files: { 'Index.ini': undefined, 'Index.ini.txt': INDEX } }, 'rename Index.ini.txt'],
    ['an empty index', { files: { 'Index.ini': '' } }, 'add DataModule'],
  ])('%s', (_, setup, message) => {
    const verdict = expect.stringMatching(/:1 bad-module stops$/);
    expect(findings(PUFF, setup)).toMatchObject([{ verdict, message: expect.stringContaining(message) }]);
  });

  it.each([{ root: '/work/M-main' }, { root: '/work/M.rte/M.rte', files: { '/work/M.rte/.gitignore': '' } }])(
    'is not a checkout such as $root',
    (setup) => expect(verdicts(PUFF, setup)).toEqual([]),
  );
});

describe('other modules', () => {
  const requiring = (name: string, files = {}) => ({
    files: { 'Index.ini': ini(...HEADER, `>Require = ${name}`), ...files },
  });

  it.each(['Base.rte', 'ronin', 'A.rte', 'a'])('may be required as %s', (name) => {
    expect(verdicts([], requiring(name, neighbour('A.rte')))).toEqual([]);
  });

  it.each(['Z.rte', 'b.rte'])('load too late as %s', (name) => {
    expect(verdicts([], requiring(name, neighbour(name)))).toEqual(['Index.ini:4 bad-module stops']);
    expect(findings(copy(`${name}/Theirs`), { files: neighbour(name) })[0].message).toContain('loads after M.rte');
  });

  it('need not lie beside a working copy', () => {
    const setup = { ...requiring('A.rte', { '.gitignore': '' }), root: '/work/M.rte' };
    expect(verdicts([], setup)).toEqual(['Index.ini:4 bad-module warns']);
  });

  it('lend a preset only by their name', () => {
    expect(verdicts(copy('A.rte/Theirs'), { files: neighbour('A.rte') })).toEqual([]);
    expect(verdicts(copy('Theirs'), { files: neighbour('A.rte') })).toEqual(['2 unknown-preset stops']);
  });

  it('are judged off the disk only where the mod is installed in the game', () => {
    const text = [...copy('A.rte/Theirs'), '>ScreenEffect = ContentFile', '>>FilePath = Another.rte/Glow.png'];
    expect(verdicts(text)).toEqual([]);
    expect(verdicts(text, { files: GAME })).toEqual(['2 unknown-preset stops', '5 missing-file stops']);
  });

  it("are the game's own on disk before the built-in ones", () => {
    expect(verdicts(copy('Modded'), { files: GAME })).toEqual([]);
    expect(verdicts(copy('Modded'))).toEqual(['2 unknown-preset stops']);
  });

  it.each([
    ['Base.rte/Null.png', []],
    ['Data/Base.rte/Null.png', []],
    ['Base.rte/Nul.png', ['There is no file "Base.rte/Nul.png". Did you mean "Base.rte/Null.png"?']],
    ['Bsae.rte/Null.png', ['There is no file "Bsae.rte/Null.png". Did you mean "Base.rte/Null.png"?']],
    ['Base.rte/null.png', [expect.stringContaining('spelt "Base.rte/Null.png"')]],
    ['Mods/Base.rte/Null.png', [expect.stringContaining('spelt "Base.rte/Null.png"')]],
    ['M.rte/./One.png', [expect.stringContaining('spelt "M.rte/One.png"')]],
    ['One.png', ['There is no file "One.png". Did you mean "M.rte/One.png"?']],
  ])('the picture %s gets %j', (path, messages) => {
    const found = findings([...PUFF, '>ScreenEffect = ContentFile', `>>FilePath = ${path}`]);
    expect(found.map(({ message }) => message)).toEqual(messages);
  });
});

describe('versions', () => {
  const declaring = (line: string) => indexed(line, '>IncludeFile = M.rte/A.ini');
  const SEVEN = declaring('>SupportedGameVersion = 7.0.0');

  it('leaves a module of unknown version, and a classic one, unchecked', () => {
    expect(verdicts(WRONG, declaring('>ModuleName = M'))).toEqual([]);
    expect(verdicts(WRONG, { ...declaring('>SupportedGameVersion = 6.2'), game: 'classic' })).toEqual([]);
  });

  it('takes 6.2.2 for 6.2', () => {
    expect(verdicts(WRONG, { ...SEVEN, game: '6.2.2' })).toEqual([
      'Index.ini:2 bad-module warns',
      '4 ini-property stops',
    ]);
  });

  it('wants a version of a module that is installed in the game', () => {
    const { files } = declaring('>ModuleName = M');
    expect(verdicts(PUFF, { files: { ...files, ...GAME } })).toEqual(['Index.ini:1 bad-module stops']);
  });

  it('wants one of a module with PNG files that lacks nothing else', () => {
    const text = [...PUFF, '>IconFile = ContentFile', '>>FilePath = M.rte/One.png'];
    expect(verdicts(text, declaring('>ModuleName = M'))).toEqual(['Index.ini:1 bad-module stops']);
    expect(verdicts([...text, '>Framerate = 9'], declaring('>ModuleName = M'))).toEqual([]);
  });

  it.each(['>SupportedGameVerison = 6.2.2', '>SupportedGameVersion 6.2.2'])('sees the version in %j', (line) => {
    expect(verdicts(WRONG, declaring(line))).toEqual([
      expect.stringMatching(/^Index.ini:2 ini-/),
      '4 ini-property stops',
    ]);
  });

  it('lets a module for 7.0 use names that 6.2.2 lacks', () => {
    const text = [
      ...WRONG,
      '>ScreenEffect = ContentFile',
      '>>FilePath = Base.rte/New.png',
      ...copy('Brand New'),
      'AddMusic = DynamicSong',
      '>PresetName = A',
    ];
    expect(verdicts(text, SEVEN)).toEqual([]);
    expect(verdicts([...PUFF, '>Mas = 1', ' Mass = 1'], SEVEN)).toEqual(['4 ini-property warns', '5 ini-syntax stops']);
  });

  it('makes them warnings in its scripts', () => {
    const only = ['unknown-member'];
    const script = { 'Puff.lua': 'SceneMan:CastBrandNewRay()' };
    expect(verdicts(PUFF, { only, files: script })).toEqual(['Puff.lua:1 unknown-member loses']);
    expect(verdicts(PUFF, { only, files: { ...SEVEN.files, ...script } })).toEqual(['Puff.lua:1 unknown-member warns']);
  });

  it("checks the game's own modules, which declare none", () => {
    const files = { 'Index.ini': ini('DataModule', '>Glitter = 1') };
    expect(verdicts([], { root: '/Data/Base.rte', files })).toEqual(['Index.ini:2 ini-property stops']);
    expect(verdicts([], { root: '/Build 32/Base.rte', files })).toEqual([]);
  });
});

describe('suppression comments', () => {
  const only = ['ini-property', 'unused-suppression'];
  it.each([
    [['>Glitter = 1 // rtelint-disable-line ini-property -- for a fork'], []],
    [['>// rtelint-disable-next-line', '>Glitter = 1'], []],
    [
      ['/* rtelint-disable ini-property */', '>Glitter = 1', '// rtelint-enable', '>Shine = 1'],
      ['7 ini-property stops'],
    ],
    [['>Mass = 1 // rtelint-disable-line ini-property'], ['4 unused-suppression warns']],
    [['>Mass = 1,5 // rtelint-disable-line ini-syntax'], []],
  ])('%j', (lines, expected) => expect(verdicts([...PUFF, ...lines], { only })).toEqual(expected));

  it('are not judged in a file that the game never reads', () => {
    expect(verdicts(PUFF, { only, files: { 'Old.ini': '// rtelint-disable' } })).toEqual([]);
  });
});
