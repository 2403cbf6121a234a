import { describe, expect, it } from 'vitest';
import { callFor, mendQuotes } from '../../src/cli/arguments.js';

describe('a quoted Windows path that ends in a backslash', () => {
  it.each([
    ['--fix "My Mod\\"', ['--fix', 'My Mod"'], ['--fix', 'My Mod\\']],
    ['"My Mod\\" --game 6.2', ['My Mod" --game 6.2'], ['My Mod\\', '--game', '6.2']],
    ['"My Mod\\" "Old Mod\\" --fix', ['My Mod" Old', 'Mod"', '--fix'], ['My Mod\\', 'Old Mod\\', '--fix']],
    [
      '--game-dir "A Game\\" "My Mod" -v',
      ['--game-dir', 'A Game" My', 'Mod -v'],
      ['--game-dir', 'A Game\\', 'My Mod', '-v'],
    ],
    ['"My Mod\\"" --fix', ['My Mod"', '--fix'], ['My Mod\\', '--fix']],
  ])('is mended in %s', (_, arrived, meant) => {
    expect(mendQuotes(arrived, 'win32')).toEqual(meant);
    expect(mendQuotes(arrived, 'linux')).toEqual(arrived);
  });
});

it('suggests commands with the same files and settings', () => {
  const flags = { game: '6.2', rule: { style: 'warn' }, baseline: true, fix: true };
  expect(callFor(['My Mod.rte\\'], flags, false)).toEqual({
    lint: 'rtelint "My Mod.rte" --game 6.2 --rule style=warn',
    fix: 'rtelint "My Mod.rte" --game 6.2 --rule style=warn',
    hotspots: 'rtelint hotspots "My Mod.rte" --game 6.2',
  });
  expect(callFor(['Mod.zip'], flags, true).fix).toBeUndefined();
  expect(callFor([], { stdinFilename: 'a.lua' }, false)).toEqual({});
});
