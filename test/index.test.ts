import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, vi } from 'vitest';
import * as library from '../src/index.js';
import { tempFolder } from './support/temp-folder.js';

vi.mock('../rules/index.js', async () => {
  const { noBad, noWorse, telling } = await import('./support/sample-rules.js');
  return { rules: [noBad, noWorse, telling] };
});

const { lintFiles, lintText } = library;

it('exports little', () => expect(Object.keys(library).sort()).toEqual(['lintFiles', 'lintText']));

it('warns of an unknown option, and goes on', async () => {
  const warn = vi.spyOn(process, 'emitWarning').mockImplementation(() => {});
  const cwd = tempFolder({ 'a.lua': 'x = bad' });
  expect(await lintFiles('.', { cwd, gamedir: '.' })).toMatchObject([{ warningCount: 1 }]);
  expect(await lintText('x = bad', { cwd, filePath: 'a.lua', baseline: false })).toMatchObject({ warningCount: 1 });
  expect(warn.mock.calls.map(([text]) => text)).toEqual([
    'rtelint ignores the unknown option "gamedir". Did you mean "gameDir"?',
  ]);
  warn.mockRestore();
});

describe('lintFiles', () => {
  it('gives a result for each script, and writes only when told to fix', async () => {
    const cwd = tempFolder({ 'a.lua': 'x = bad', 'b.lua': '' });
    expect(await lintFiles('.', { cwd })).toMatchObject([
      { filePath: join(cwd, 'a.lua'), warningCount: 1 },
      { filePath: join(cwd, 'b.lua'), warningCount: 0 },
    ]);
    expect(await lintFiles(['a.lua'], { cwd, fix: true })).toMatchObject([{ output: 'x = good', messages: [] }]);
    expect(readFileSync(join(cwd, 'a.lua'), 'utf8')).toBe('x = good');
  });

  it('rejects a wrong call', async () => {
    await expect(lintFiles('nowhere', { cwd: tempFolder() })).rejects.toThrow('No such file or folder');
    await expect(lintFiles('.', { only: ['no-bda'] })).rejects.toThrow('Did you mean "no-bad"?');
  });
});

describe('lintText', () => {
  it('lints and fixes a script that stands alone', async () => {
    expect(await lintText('\ufeffx = bad')).toMatchObject({ filePath: '<text>', messages: [{ column: 5 }] });
    expect((await lintText('x = bad + worse', { fix: true, unsafeFixes: true })).output).toBe('x = good + better');
  });

  it('takes its context from filePath, and writes nothing', async () => {
    const config = '{"globals": ["G"], "ignore": ["b.lua"]}';
    const cwd = tempFolder({ 'rtelint.json': config, 'Old.rte/Index.ini': 'DataModule', 'Old.rte/a.lua': 'y = 1' });
    const { messages } = await lintText('x = tell + bad', { cwd, filePath: 'Old.rte/a.lua', fix: true });
    expect(messages).toMatchObject([{ message: expect.stringContaining('game=portable globals=G') }]);
    expect(readFileSync(join(cwd, 'Old.rte/a.lua'), 'utf8')).toBe('y = 1');
    expect((await lintText('x = bad', { cwd, filePath: 'b.lua' })).messages).toEqual([]);
  });
});
