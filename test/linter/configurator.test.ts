import Ajv from 'ajv';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import schema from '../../rtelint.schema.json' with { type: 'json' };
import { Configurator, type ConfigOptions } from '../../src/linter/configurator.js';
import { UsageError } from '../../src/linter/usage-error.js';
import { memorySource } from '../../src/mod/memory-source.js';
import { fromNativePath, joinPath } from '../../src/mod/paths.js';
import { noBad, noUgly, noWorse } from '../support/sample-rules.js';

const at = (path: string) => joinPath(fromNativePath('/mods'), path);

function targetsOf(files: Record<string, string | Uint8Array>, paths: string[], options: ConfigOptions = {}) {
  const source = memorySource(Object.fromEntries(Object.entries(files).map(([path, text]) => [at(path), text])));
  return new Configurator([noBad, noWorse, noUgly], source, { cwd: '/mods', ...options }).targetsOf(paths.map(at));
}

const settingsOf = (config: string | Uint8Array, options?: ConfigOptions) =>
  targetsOf({ 'rtelint.json': config, 'Game/Data/Base.rte/x': '' }, ['A.rte/a.lua'], options)[0].settings;

describe('finding rtelint.json', () => {
  const files = { 'rtelint.json': '{"game": "6.2", "globals": ["G"]}', 'B.rte/Rtelint.JSON': '{"game": "classic"}' };
  const paths = ['A.rte/Deep/a.lua', 'B.rte/Deep/a.lua'];

  it('takes the nearest for each file, without merging', () => {
    expect(targetsOf(files, paths).map(({ settings }) => [settings.game, ...settings.globals])).toEqual([
      ['6.2', 'G'],
      ['classic'],
    ]);
  });

  it('takes the one that is given for all', () => {
    const targets = targetsOf(files, paths, { config: 'B.rte/Rtelint.JSON' });
    expect(targets.map(({ settings }) => settings.game)).toEqual(['classic', 'classic']);
  });

  const text = '{"$schema": "x.json",\r\n"globals": ["é"]}';
  it.each([
    ['UTF-8 with a mark', Buffer.from(`\ufeff${text}`)],
    ['Windows-1252', Buffer.from(text, 'latin1')],
    ['UTF-16', Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['UTF-16 without a mark', Buffer.from(text, 'utf16le')],
    ['big-endian UTF-16', Buffer.from(`\ufeff${text}`, 'utf16le').swap16()],
  ])('reads %s', (_, bytes) => expect([...settingsOf(bytes).globals]).toEqual(['é']));

  it("refuses an option that does not name the game's folder, and still opens a file that does not", () => {
    expect(() => settingsOf('{}', { gameDir: '.' })).toThrow(/holds no Data\/Base.rte/);
    expect(() => settingsOf('{}', { gameDir: 'Game/Data/Base.rte' })).toThrow(UsageError);
    expect(settingsOf('{"gameDir": "Game/Data/Base.rte"}').gameDir).toBe(at('Game/Data/Base.rte'));
  });

  it('takes gameDir from beside the file, and lets the options win', () => {
    expect(settingsOf('{"gameDir": "Game\\\\Data"}').gameDir).toBe(at('Game/Data'));
    const settings = settingsOf('{"gameDir": "Gone", "game": "6.2"}', { gameDir: 'Game', game: 'auto' });
    expect(settings).toMatchObject({ gameDir: at('Game'), game: 'auto' });
  });
});

it.each([
  [{ style: 'error' }, {}, 'warn error error'],
  [{ 'no-ugly': 'off', style: 'warn' }, {}, 'warn error off'],
  [{ 'no-ugly': 'off', 'no-bad': 'error' }, { rules: { style: 'warn' } }, 'error error warn'],
  [{ 'no-worse': 'off' }, { only: ['no-worse', 'no-ugly'] }, 'off error warn'],
  [{ 'no-bad': 'error' }, { only: ['no-bad'] }, 'error off off'],
])('merges the severities %j and %j', (rules, options, expected) => {
  expect([...settingsOf(JSON.stringify({ rules }), options).rules.values()].join(' ')).toBe(expected);
});

it.each([
  [['Old'], 'A.rte/old/a.lua', true],
  [['Old'], 'A.rte/Older/a.lua', false],
  [['/Old'], 'A.rte/Old/a.lua', false],
  [['./A.rte/Old/'], 'A.rte/Old/Deep/a.lua', true],
  [['A.rte\\Old'], 'A.rte/Old/a.lua', true],
  [['A.rte/*.lua'], 'A.rte/Old/a.lua', false],
  [['**/Old/**'], 'A.rte/Old/a.lua', true],
  [['*.{bak,old}.lua'], 'A.rte/a.bak.LUA', true],
  [['[WIP] Guns & Co (2).rte/**'], '[WIP] Guns & Co (2).rte/a.lua', true],
  [['C++ $^ "x"!.rte'], 'C++ $^ "x"!.rte/a.lua', true],
  [['Old', '!keep.lua'], 'Old/keep.lua', false],
  [['mods'], 'a.lua', false],
])('with ignore %j, %s is ignored: %s', (ignore, path, ignored) => {
  expect(targetsOf({ 'rtelint.json': JSON.stringify({ ignore }) }, [path])).toHaveLength(ignored ? 0 : 1);
});

it('refuses one name in the place of the list for only', () => {
  expect(() => settingsOf('{}', { only: 'no-bad' })).toThrow('"only" must be a list');
});

describe('a bad rtelint.json', () => {
  it.each([
    ['', 'The file is empty.'],
    ['[]', 'must be an object'],
    ['{\n  "game": "6.2",\n}', /line 3, column 1.*Remove the comma/],
    ['{ // why\n}', 'JSON has no comments.'],
    ['{"gameDir": "C:\\Games"}', 'forward slashes'],
    ['{"gameDir": "Gone"}', 'is not a folder'],
    ['{"rule": {}}', 'Unknown key "rule". Did you mean "rules"?'],
    ['{"gamedir": "Game"}', 'Did you mean "gameDir"?'],
    ['{"rules": {"no-wrose": "off"}}', 'Did you mean "no-worse"?'],
    ['{"rules": {"no-bad": 2}}', 'Use one of "off", "warn", "error".'],
    ['{"game": 6.2}', 'It needs its quotes. Use one of "auto", "6.2", "classic".'],
    ['{"ignore": "Old"}', '"ignore" must be a list'],
    ['{"ignore": ["*a*a*a*a*a*a*a*b"]}', '6 wildcards'],
    [`{"ignore": ["${'a'.repeat(301)}"]}`, '300 characters'],
    ['{"globals": {"G": true}}', '"globals" must be a list'],
  ])('%j is refused', (config, message) => {
    expect(() => settingsOf(config)).toThrow(message);
    expect(() => settingsOf(config)).toThrow('rtelint.json: ');
  });

  const isAccepted = (config: string | Uint8Array) => {
    try {
      targetsOf({ 'rtelint.json': config, 'Game/x': '' }, ['a.lua']);
      return true;
    } catch (error) {
      if (error instanceof UsageError) return false;
      throw error;
    }
  };

  it('is refused exactly when the schema refuses it', () => {
    const validate = new Ajv().compile(schema);
    const anything = fc.jsonValue({ maxDepth: 2 });
    const mostly = (right) => fc.oneof({ arbitrary: right, weight: 8 }, { arbitrary: anything, weight: 1 });
    const texts = fc.array(mostly(fc.stringOf(fc.constantFrom(...'a*?/\\![]{}(),.|+@$^'))), { maxLength: 3 });
    const severity = mostly(fc.constantFrom('off', 'warn', 'error'));
    const keys = {
      $schema: mostly(fc.string()),
      rules: fc.oneof(fc.dictionary(fc.constantFrom('no-bad', 'style'), severity), fc.constantFrom(null, [], 'off')),
      ignore: mostly(texts),
      globals: mostly(texts),
      game: mostly(fc.constantFrom('auto', '6.2', 'classic')),
      gameDir: fc.constantFrom('Game', 'Game', '', 1),
    };
    const property = fc.property(mostly(fc.record(keys, { requiredKeys: [] })), (config) => {
      expect(isAccepted(JSON.stringify(config))).toBe(validate(config));
    });
    fc.assert(property, { seed: 1, numRuns: 1000 });
  });

  it('never fails in another way, whatever its bytes', () => {
    const sound = Buffer.from('{"rules": {"style": "warn"}, "ignore": ["a/**"], "gameDir": "Game"}');
    const property = fc.property(
      fc.nat(sound.length),
      fc.nat(4),
      fc.uint8Array({ maxLength: 4 }),
      (start, cut, bytes) => {
        isAccepted(Buffer.concat([sound.subarray(0, start), bytes, sound.subarray(start + cut)]));
      },
    );
    fc.assert(property, { seed: 1, numRuns: 1000 });
  });
});
