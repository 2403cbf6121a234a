import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { useCli } from '../support/cli.js';
import { tempFolder } from '../support/temp-folder.js';
import { HEADER, ini } from './support.js';

const { run } = useCli();
const GOOD = ini(...HEADER, '>AddEffect = MOPixel', '>>PresetName = Spark', '>>Mass = 0.5');
const BAD = GOOD.replace('0.5', '0,5');

it('lints a mod that has no Lua, and fixes it', () => {
  const folder = tempFolder({ 'M.rte/Index.ini': `\ufeff${BAD}` });
  expect(run(folder, ['M.rte'])).toMatchObject({ status: 1, stdout: expect.stringMatching(/6:10 .* ini-syntax/) });
  expect(run(folder, ['--diff']).stdout).toContain('-\t\tMass = 0,5\n+\t\tMass = 0.5');
  expect(run(folder, ['--fix'])).toMatchObject({ status: 0, stderr: expect.stringContaining('2 fixes to 1 file') });
  expect(readFileSync(join(folder, 'M.rte/Index.ini'), 'utf8')).toBe(GOOD);
});

it.each(['json', 'sarif', 'github', 'pretty', 'html'])('carries the finding in --format %s', (format) => {
  const { stdout } = run(tempFolder({ 'M.rte/Index.ini': BAD }), ['--format', format]);
  expect(stdout).toContain('Index.ini');
  expect(stdout).toContain('The game stops at the comma');
});

it('hides what the baseline records, and nothing else', () => {
  const folder = tempFolder({ 'M.rte/Index.ini': BAD });
  run(folder, ['--write-baseline']);
  expect(run(folder, []).status).toBe(0);
  writeFileSync(join(folder, 'M.rte/Index.ini'), `${BAD}\t\tMas = 1\n`);
  expect(run(folder, []).stdout.match(/ini-\w+/g)).toEqual(['ini-property']);
});

it("gives one note for the mods of unknown version, and none for the game's own modules", () => {
  const index = ini('DataModule', '>ModuleName = Old');
  const folder = tempFolder({ 'Base.rte/Index.ini': index, 'Old.rte/Index.ini': index });
  const { status, stderr } = run(folder, []);
  expect(status).toBe(0);
  expect(stderr).toMatch(/^rtelint: Old.rte does not declare SupportedGameVersion = 6.2.2 .*\n$/);
  expect(run(folder, ['Old.rte', '--game', '6.2.2'])).toMatchObject({ status: 1, stderr: '' });
});

it('refuses a folder whose INI files belong to no module', () => {
  expect(run(tempFolder({ 'Settings.ini': '[a]' }), []).status).toBe(2);
});
