import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { useCli } from '../support/cli.js';
import { indexIni } from '../support/lint.js';
import { tempFolder, writeFiles } from '../support/temp-folder.js';

const cli = useCli();

const SCRIPT = Buffer.from('-- Größe\r\nfunction Update(self)\r\n\tprint(self.Age, self.Age)\r\nend\r\n', 'latin1');
const MOD = {
  'Example.rte/Index.ini': indexIni('MOPixel'),
  'Example.rte/Script.lua': SCRIPT,
  'Example.rte/Art/Gun.png': Buffer.from([0x89, 0, 0xff]),
};
const read = (folder, path) => readFileSync(join(folder, path));

it('writes a whole copy with faster scripts, in their own encoding, and says what changed', () => {
  const folder = tempFolder(MOD);
  const { status, stdout } = cli.run(folder, ['optimize', 'Example.rte', '--out', 'build/fast']);
  expect(status).toBe(0);
  expect(stdout).toMatch(/Script\.lua {2}saves about 0\.2 µs a frame\n {2}repeated reads: 1\n/);
  expect(read(folder, 'build/fast/Example.rte/Script.lua').toString('latin1')).toBe(
    '-- Größe\r\nfunction Update(self)\r\n\tlocal _age = self.Age; print(_age, _age)\r\nend\r\n',
  );
  expect(read(folder, 'build/fast/Example.rte/Art/Gun.png')).toEqual(MOD['Example.rte/Art/Gun.png']);
  expect(read(folder, 'Example.rte/Script.lua')).toEqual(SCRIPT);
});

it('replaces its own earlier copy, and clears away what a killed run left', () => {
  const folder = tempFolder({ ...MOD, 'out/.rtelint-new1.tmp/Index.ini': '' });
  cli.run(folder, ['optimize', 'Example.rte', '--out', 'out']);
  writeFiles(folder, { 'Example.rte/New.txt': 'new' });
  expect(cli.run(folder, ['optimize', 'Example.rte', '--out', 'out']).status).toBe(0);
  expect(readdirSync(join(folder, 'out'))).toEqual(['Example.rte']);
  expect(read(folder, 'out/Example.rte/New.txt').toString()).toBe('new');
});

it('copies a script that does not load as it is, and says so', () => {
  const folder = tempFolder({ ...MOD, 'Example.rte/Script.lua': 'function (' });
  const { status, stderr } = cli.run(folder, ['optimize', 'Example.rte', '--out', 'out']);
  expect([status, read(folder, 'out/Example.rte/Script.lua').toString()]).toEqual([0, 'function (']);
  expect(stderr).toContain('Script.lua stays as it is');
});

it('prints a patch with --diff, and writes nothing', () => {
  const folder = tempFolder(MOD);
  const { stdout } = cli.run(folder, ['optimize', 'Example.rte', '--out', 'out', '--diff']);
  expect(stdout).toContain('+\tlocal _age = self.Age; print(_age, _age)');
  expect(existsSync(join(folder, 'out'))).toBe(false);
});

describe('refuses', () => {
  it.each([
    ['no output folder', {}, ['Example.rte'], '--out DIR'],
    ['one script', {}, ['Example.rte/Script.lua', '--out', 'out'], 'is not a module'],
    ['a folder in the mod', {}, ['Example.rte', '--out', 'Example.rte/out'], 'it lies in Example.rte'],
    ["the mod's own place", {}, ['Example.rte', '--out', '.'], 'it holds the original'],
    ['a folder with other files', { 'out/notes.txt': '' }, ['Example.rte', '--out', 'out'], 'holds notes.txt'],
    ['a mod of that name', { 'out/Example.rte/Index.ini': '' }, ['Example.rte', '--out', 'out'], 'did not write'],
    ['a file', { out: '' }, ['Example.rte', '--out', 'out'], 'not a folder'],
  ])('%s', (_, files, args, message) => {
    const { status, stderr } = cli.run(tempFolder({ ...MOD, ...files }), ['optimize', ...args]);
    expect(stderr).toContain(message);
    expect(status).toBe(2);
  });

  it('a link into the mod', () => {
    const folder = tempFolder(MOD);
    mkdirSync(join(folder, 'Example.rte/Empty'));
    symlinkSync(join(folder, 'Example.rte/Empty'), join(folder, 'out'), 'junction');
    expect(cli.run(folder, ['optimize', 'Example.rte', '--out', 'out']).stderr).toContain('it lies in Example.rte');
  });

  it.each(['Script.lua', 'Art/Mine.png'])('an earlier copy in which %s was written since', (path) => {
    const folder = tempFolder(MOD);
    cli.run(folder, ['optimize', 'Example.rte', '--out', 'out']);
    writeFiles(folder, { [`out/Example.rte/${path}`]: 'mine' });
    expect(cli.run(folder, ['optimize', 'Example.rte', '--out', 'out']).stderr).toContain(`Example.rte/${path}`);
    expect(read(folder, `out/Example.rte/${path}`).toString()).toBe('mine');
  });
});
