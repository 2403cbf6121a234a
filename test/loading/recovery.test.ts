import { describe, expect, it } from 'vitest';
import { findings, fixed, HEADER, indexed, ini, PUFF, verdicts } from './support.js';

const GUN = ['AddDevice = HDFirearm', '>CopyOf = SMG', '>PresetName = Gun'];
const MAGAZINE = ['>Magazine = Magazine', '>>CopyOf = Magazine SMG', '>>RoundCount = 9'];
const copyOfGun = ['AddDevice = HDFirearm', '>CopyOf = Gun', '>PresetName = Twin'];
const lines = (text: string[]) => verdicts(text).map((verdict) => Number.parseInt(verdict));

it('shows every fault at once', () => {
  const text = [
    ...GUN,
    '  Mass = 3',
    '>RateOfFier = 60',
    '>FullAuto = yes',
    '>-- note',
    '>Magazine = Magazine',
    '>>CopyOf = Gone',
  ];
  expect(lines([...text, '>FireSound = SoundContainer', '>>AddSound = M.rte/Gone.wav'])).toEqual([4, 5, 6, 7, 9, 11]);
});

describe('a fault has no echo', () => {
  it.each([
    ['a misspelt class', ['AddDevice = HDFirarm', ...GUN.slice(1), ...copyOfGun], 1],
    ['an unknown class', ['AddDevice = Blunderbuss', '>PresetName = Gun', '>Smoke = 1', ...copyOfGun], 1],
    ['a misspelt PresetName', [...GUN.slice(0, 2), '>PresetNme = Gun', ...copyOfGun], 3],
    ['a misspelt CopyOf', [PUFF[0], '>CopyFo = Tiny Smoke Ball 1', PUFF[2]], 2],
    [
      'an unknown original',
      [PUFF[0], '>CopyOf = Gone', PUFF[2], '>SpriteFile = ContentFile', '>>FilePath = M.rte/Two.png'],
      2,
    ],
    [
      'an unknown property with lines',
      [...GUN, '>Bayonet = Attachable', '>>Reach = Vector', '>>>X = 1', '>Mass = 1'],
      4,
    ],
    ['a header with no =', ['AddDevice HDFirearm', ...GUN.slice(1), ...copyOfGun], 1],
    ['a header that is commented out', [...GUN, '>--Flash = Attachable', '>>CopyOf = Muzzle Flash SMG'], 4],
    ['a missing include', ['IncludeFile = M.rte/Gone.ini', ...copyOfGun], 1],
    ['an open comment', ['AddEffect = MOSRotating', '/*', '>PresetName = Tile'], 2],
    ['a line of prose', [...GUN, 'fires very fast', '>Mass = 3'], 4],
    [
      'a misspelt ContentFile',
      [...GUN, '>FireSound = SoundContainer', '>>AddSound = ContentFiel', '>>>FilePath = M.rte/Bang.flac'],
      5,
    ],
    ['a sound with no lines', [...GUN, '>FireSound = SoundContainer', '>>AddSound = ContentFile', '>Mass = 3'], 5],
    ['a header that is too deep', [...GUN, '>>Flash = Attachable', '>>CopyOf = Muzzle Flash SMG', '>Mass = 3'], 4],
    ['a header that is too shallow', [...GUN, 'Magazine = Magazine', ...MAGAZINE.slice(1), '>Mass = 3'], 4],
    ['a line that both objects have', [...GUN, ...MAGAZINE, '>Mass = 1', '>>RTTRatio = 2', '>FullAuto = 1'], 7],
    ['a CopyOf that is too shallow', [...GUN, '>EntryWound = AEmitter', '>CopyOf = Dent Metal', '>Mass = 1'], 5],
    ['a wound that is too shallow', [...GUN, 'EntryWound = AEmitter', '>>CopyOf = Dent Metal', '>FullAuto = 1'], 4],
    ['a misspelt Add', [...GUN, '>AddAttachble = Attachable', '>>CopyOf = Muzzle Flash SMG', '>FullAuto = 1'], 4],
    ['a file that includes itself', [...GUN, 'IncludeFile = M.rte/A.ini'], 4],
  ])('%s', (_, text, line) => expect(lines(text)).toEqual([line]));
});

it.each([
  [['; by me', ...HEADER], 1],
  [['DataModul', ...HEADER.slice(1)], 1],
  [HEADER.slice(1), 1],
  [['// by me', ` ${HEADER[0]}`, ...HEADER.slice(1)], 2],
  [[HEADER[0], 'ModuleName = M', 'SupportedGameVersion = 6.2.2'], 2],
])('has one finding for the index %j', (index, line) => {
  expect(verdicts([], { files: { 'Index.ini': ini(...index) } })).toEqual([`Index.ini:${line} ini-syntax stops`]);
});

it('gives no line to an object of a file that has ended', () => {
  const setup = { files: { 'Gun.ini': ini(...GUN), 'Puff.ini': ini(...PUFF) } };
  const good = ['IncludeFile = M.rte/Gun.ini', 'IncludeFile = M.rte/Puff.ini'];
  expect(fixed([good[0], `    ${good[1]}`], 'safe', setup)).toBe(ini(...good));
});

it('blames an include that is too deep, not the file', () => {
  const setup = { files: { 'Puff.ini': ini(...PUFF, ...PUFF) } };
  expect(verdicts([...GUN, '>IncludeFile = M.rte/Puff.ini'], setup)).toEqual(['4 ini-syntax stops']);
  expect(fixed([...GUN, '>IncludeFile = M.rte/Puff.ini'], 'safe', setup)).toBe(
    ini(...GUN, 'IncludeFile = M.rte/Puff.ini'),
  );
});

it('knows that an object which ends in an empty include gets the next line', () => {
  const setup = { files: { 'Stats.ini': '// none yet' } };
  expect(verdicts([...GUN, '>IncludeFile = M.rte/Stats.ini', ...PUFF], setup)).toEqual(['5 ini-syntax stops']);
  expect(verdicts([...GUN, '>IncludeFile = M.rte/Stats.ini', '>Mass = 1', ...PUFF], setup)).toEqual([]);
});

describe('the oddities of the reader', () => {
  it.each([
    ['two numbers on a line', [...GUN, '>Mass = 3 Sharpness = 2']],
    ['a block comment after a number', [...GUN, '>Mass = 3 /* kg', 'or so */', '>FullAuto = 1']],
    ['a comment mark inside a text', [...GUN, '>Description = all of M.rte/*', '>Mass = 3']],
    ['a fraction where only the start is read', [...GUN, '>BuyableMode = 1.5']],
    ['None for a part', [...GUN, '>Flash = None', '>Magazine = none']],
    [
      'a path at the depth of its AddSound, on the last line',
      [...GUN, '>FireSound = SoundContainer', '>>AddSound = ContentFile', '>>FilePath = M.rte/Bang.flac'],
    ],
    [
      'an AddSound as deep as its path',
      [
        ...GUN,
        '>FireSound = SoundContainer',
        '>>Volume = 1',
        '>>>AddSound = ContentFile',
        '>>>FilePath = M.rte/Bang.flac',
        '>Mass = 1',
      ],
    ],
    [
      'a description of several lines',
      [...GUN, '>Description = MultiLineText', '>>AddLine = a', '>>AddLine = b', '>Mass = 3'],
    ],
    [
      'a custom value',
      [
        ...GUN,
        '>AddCustomValue = NumberValue',
        '>>9 lives = 9',
        '>AddCustomValue = StringValue',
        '>Mode = x',
        '>Mass = 3',
      ],
    ],
    ['a comment mark before a preset', ['--AddEffect = MOPixel', '>PresetName = Spark']],
    [
      'a preset that adds to itself',
      [...GUN, 'AddDevice = HDFirearm', '>CopyOf = Gun', '>PresetName = Gun', '>Mass = 1'],
    ],
    ['the same preset twice', [...GUN, ...GUN]],
    ['a device with no sprite', ['AddDevice = HDFirearm', '>PresetName = Bare']],
  ])('lets %s pass', (_, text) => expect(verdicts(text)).toEqual([]));

  it('reads an include into the object that it stands in', () => {
    const files = { 'Stats.ini': 'RateOfFire = 60\nRoundCount = 1\n' };
    expect(verdicts([...GUN, '>IncludeFile = M.rte/Stats.ini', '>Mass = 3'], { files })).toEqual([
      'Stats.ini:2 ini-property stops',
    ]);
  });

  it('knows that a text with no value swallows the next line', () => {
    expect(verdicts([...GUN, '>Description =', '>Mass = 3'])).toEqual(['4 ini-syntax loses']);
  });

  it('knows that a deeper value closes its object', () => {
    expect(verdicts([...GUN, '>Mass =', '>>3', '>FullAuto = 1'])).toEqual(['5 ini-syntax stops']);
  });

  it('knows that the index is first read alone', () => {
    const copy = copyOfGun.map((line) => `>${line}`);
    const setup = indexed(HEADER[2], '>IncludeFile = M.rte/A.ini', ...copy);
    expect(verdicts(GUN, setup)).toEqual(['Index.ini:5 unknown-preset stops']);
  });

  it('reads the files that ScanFolderContents adds, and no others', () => {
    const wrong = ini(...GUN, '>Mas = 1');
    const { files } = indexed(HEADER[2], '>ScanFolderContents = 1');
    expect(verdicts(wrong, { files: { ...files, 'Old/B.ini': wrong } })).toEqual(['4 ini-property stops']);
  });
});

describe('--fix', () => {
  it.each([
    ['    Mass = 3', '>Mass = 3'],
    ['>/* kg */ Mass = 3', '>/* kg */Mass = 3'],
    ['>>>Mass = 3', '>Mass = 3'],
    ['>>Mass = 3', '>Mass = 3'],
    ['Mass = 3', '>Mass = 3'],
    ['>Mass: 3', '>Mass = 3'],
    ['>Mass\t\t= 3', '>Mass = 3'],
    ['>Mass = 3,5', '>Mass = 3.5'],
    ['>Mass = 3;', '>Mass = 3'],
    ['>Mass = 3.5f', '>Mass = 3.5'],
    ['>Mass = 3 -- kg', '>Mass = 3 // kg'],
    ['>-- light', '>// light'],
    ['># light', '>// light'],
    ['>mass = 3', '>Mass = 3'],
    ['>FullAuto = False', '>FullAuto = 0'],
    ['>RateOfFire = 60.0', '>RateOfFire = 60'],
    ['>ScriptFile = M.rte/puff.lua', '>ScriptPath = M.rte/Puff.lua'],
    ['>FireSound = Sound|>>AddSample = M.rte/Bang.wav', '>FireSound = SoundContainer|>>AddSound = M.rte/Bang.flac'],
    [
      '>Flash = Attachable|>>CopyOf = Base.rte/muzzle flash SMG',
      '>Flash = Attachable|>>CopyOf = Base.rte/Muzzle Flash SMG',
    ],
    ['>AddPieSlice = Slice|>>Direction = up', '>AddPieSlice = PieSlice|>>Direction = Up'],
    ['>ProvidesPieMenuContext = 1|>Mass = 3', '>Mass = 3'],
  ])('mends %j', (bad, good) => {
    const around = (text: string) => [...GUN, ...text.split('|'), '>Sharpness = 1'];
    expect(fixed(around(bad))).toBe(ini(...around(good)));
  });

  it.each([
    ['>Mass = 1,000', '>Mass = 1000'],
    ['>RateOfFier = 60', '>RateOfFire = 60'],
    ['>ScriptPath = M.rte/Pufff.lua', '>ScriptPath = M.rte/Puff.lua'],
    [
      '>ScriptPath = Base.rte/Scripts/ShotgunReload.lua',
      '>ScriptPath = Base.rte/Devices/Shared/Scripts/ShotgunReload.lua',
    ],
    ['>AtomGroup = AtomGroup|>>CopyOf = Atom Group Null', '>AtomGroup = AtomGroup|>>CopyOf = Null AtomGroup'],
    ['>AddToGroup = Primary Weapons', '>AddToGroup = Weapons - Primary'],
    [`${MAGAZINE.join('|')}|        Mass = 3`, `${MAGAZINE.join('|')}|>>Mass = 3`],
  ])('needs --unsafe-fixes for %j', (bad, good) => {
    expect(fixed([...GUN, ...bad.split('|')])).toBeUndefined();
    expect(fixed([...GUN, ...bad.split('|')], 'unsafe')).toBe(ini(...GUN, ...good.split('|')));
  });

  it.each([2, 3, 4, 8])('mends a file that is indented by %i spaces, as one finding', (width) => {
    const good = ini(...GUN, ...MAGAZINE, '>>Mass = 1', '>Mass = 3', ...PUFF);
    const bad = good.replaceAll('\t', ' '.repeat(width));
    expect(findings(bad)).toMatchObject([{ message: expect.stringContaining('next 8 lines') }]);
    expect(fixed(bad)).toBe(good);
  });

  it('takes out a byte-order mark, and keeps the line ends and the encoding', () => {
    const text = '// Größe\r\nAddEffect = MOPixel\r\n\tPresetName = A\r\n';
    expect(fixed(`\ufeff${text}  Mass = 1\r\n`)).toBe(`${text}\tMass = 1\r\n`);
  });

  it('mends what one fix brings to light in another file', () => {
    const setup = indexed('>SupportedGameVersion = 6.x', '>includefile = M.rte/A.ini');
    expect(fixed([], 'safe', setup, 'Index.ini')).toContain('= 6.0.0\n\tIncludeFile =');
    expect(fixed([...GUN, '>Mass = 1;'], 'safe', setup)).toBe(ini(...GUN, '>Mass = 1'));
  });
});

describe('a warning', () => {
  it.each([
    ['a part given again', [...GUN, ...MAGAZINE, ...MAGAZINE.slice(0, 2)], 'undoes line 4'],
    ['a property set again', [...GUN, '>Mass = 1', '>FullAuto = 1', '>Mass = 2'], 'undoes line 4'],
    [
      'a second path of one sound',
      [
        ...GUN,
        '>GibSound = SoundContainer',
        '>>AddSound = ContentFile',
        '>>>FilePath = M.rte/Bang.flac',
        '>>>FilePath = Base.rte/Sounds/Physics/Foomph.flac',
      ],
      'undoes line 6',
    ],
    [
      'a change to a wound with no name',
      [...GUN, '>EntryWound = AEmitter', '>>CopyOf = Dent Metal', '>>BurstDamage = 9'],
      'ignores BurstDamage',
    ],
    [
      "a loadout's missing item",
      ['AddLoadout = Loadout', '>PresetName = L', '>AddCargoItem = HDFirearm', '>>PresetName = SNG'],
      'Did you mean "SMG"?',
    ],
  ])('is given for %s', (_, text, message) => {
    expect(findings(text)).toMatchObject([
      { verdict: expect.stringContaining('warns'), message: expect.stringContaining(message) },
    ]);
  });

  it('is not given for the same value, or for lines that add up', () => {
    expect(
      verdicts([...GUN, '>Mass = 1', '>Mass = 1.0', '>AddToGroup = A', '>AddToGroup = B', ...MAGAZINE, ...MAGAZINE]),
    ).toEqual([]);
  });
});

describe('what a class needs', () => {
  const sprite = ['>SpriteFile = ContentFile', '>>FilePath = M.rte/One.png'];
  it.each([
    [['AddEffect = MOSRotating', '>PresetName = A', ...sprite], 'with no AtomGroup'],
    [['AddDevice = HeldDevice', '>PresetName = A', ...sprite], 'with no AtomGroup'],
    [['AddEffect = MOSParticle', '>PresetName = A'], 'with no SpriteFile'],
    [['AddActivity = GAScripted', '>PresetName = A', '>ScriptPath = M.rte/Puff.lua'], 'with no LuaClassName'],
    [['AddEffect = MOPixel', '>Mass = 1'], 'has no PresetName, so the game stops'],
    [
      ['AddActor = AHuman', '>CopyOf = Green Dummy', '>PresetName = A', '>ScriptPath = Base.rte/AI/HumanAI.lua'],
      'already has HumanAI.lua from "Green Dummy"',
    ],
    [[...GUN, '>FrameCount = 40'], 'set the count to'],
    [[...GUN, '>SpriteFile = M.rte/One.png'], 'in a FilePath line below'],
    [[...GUN, '>AddAttachable = MOPixel', '>>CopyOf = Spark Yellow 1'], 'cannot be an MOPixel'],
  ])('%j', (text, message) => {
    expect(findings(text)).toMatchObject([
      { verdict: expect.stringContaining('stops'), message: expect.stringContaining(message) },
    ]);
  });
});
