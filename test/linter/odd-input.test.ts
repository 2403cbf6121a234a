import { truncateSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { missingFile } from '../../rules/missing-file.js';
import { Configurator } from '../../src/linter/configurator.js';
import { diskForOneRun, findFiles } from '../../src/disk/find-files.js';
import { lint } from '../../src/linter/lint.js';
import { nameOf } from '../../src/mod/paths.js';
import { noBad } from '../support/sample-rules.js';
import { tempFolder } from '../support/temp-folder.js';

const INDEX = 'DataModule\n\tSupportedGameVersion = 6.2.2\n';
const INCLUDING = `${INDEX}\tIncludeFile = A.rte/More.ini\n`;
const BINARY = Buffer.alloc(999, '\0\x01\x02');

const moduleWith = (files: Record<string, string | Uint8Array>) => {
  const all = Object.entries({ 'Index.ini': INDEX, 'Sound.lua': 'x = bad', ...files });
  return tempFolder(Object.fromEntries(all.map(([name, content]) => [`A.rte/${name}`, content])));
};

/** What is said about the other files, given that the sound one is still linted. */
async function answersIn(cwd: string, files = diskForOneRun()) {
  const targets = new Configurator([noBad, missingFile], files, { cwd }).targetsOf(await findFiles(files, ['.'], cwd));
  const answers = [...lint(files, targets)].flatMap(({ path, faults, problems }) => [
    ...faults.map(({ message }) => `${nameOf(path)} fault: ${message}`),
    ...problems.map(({ ruleId, message }) => `${nameOf(path)} ${ruleId}: ${message}`),
  ]);
  expect(answers).toContain('Sound.lua no-bad: "bad" is used');
  return answers.filter((answer) => !answer.startsWith('Sound.lua'));
}

it.each([
  ['binary data', { 'a.lua': BINARY }, /^a.lua syntax-error: .*binary data/],
  ['nested brackets', { 'a.lua': `x = ${'('.repeat(9000)}1${')'.repeat(9000)}` }, /^a.lua syntax-error: nested too/],
  ['50,000 operands', { 'a.lua': `x = ${'a and '.repeat(50_000)}b` }, /^a.lua fault: .*operations deep/],
  [
    'an index in UTF-16',
    { 'Index.ini': Buffer.from(`\ufeff${INDEX}`, 'utf16le') },
    /^Index.ini syntax-error: .*UTF-16/,
  ],
  ['an included binary file', { 'Index.ini': INCLUDING, 'More.ini': BINARY }, /^More.ini syntax-error: .*binary data/],
  [
    'a long file that many presets include',
    {
      'Index.ini': INDEX + '\tAddEffect = MOPixel\n\t\tIncludeFile = A.rte/More.ini\n'.repeat(5000),
      'More.ini': 'ScriptPath = A.rte/Sound.lua\n'.repeat(5000),
    },
    /^More.ini fault: .*over 100000 names and paths/,
  ],
  [
    'a long line about package.loaded',
    { 'a.lua': `require("Gone") --${' package.loaded'.repeat(100_000)}` },
    /^a.lua missing-file: /,
  ],
])('has one answer for %s', async (_, files, answer) => {
  expect(await answersIn(moduleWith(files))).toEqual([expect.stringMatching(answer)]);
});

it.each([
  ['empty files', { 'a.lua': '', 'Index.ini': '' }],
  ['an include cycle', { 'Index.ini': INCLUDING, 'More.ini': 'IncludeFile = A.rte/Index.ini' }],
  ["Windows' own desktop.ini", { 'desktop.ini': Buffer.from('\ufeff[.ShellClassInfo]', 'utf16le') }],
])('has nothing to say about %s', async (_, files) => expect(await answersIn(moduleWith(files))).toEqual([]));

it.each(['a.lua', 'More.ini'])('refuses a %s of 50 MB', async (name) => {
  const folder = moduleWith({ 'Index.ini': INCLUDING, 'More.ini': '', [name]: '' });
  truncateSync(join(folder, 'A.rte', name), 50 * 2 ** 20);
  expect(await answersIn(folder)).toEqual([expect.stringContaining(`${name} fault: the file is 50 MB`)]);
});

it.each(['a.lua', 'More.ini'])('names a %s that it may not read', async (name) => {
  const disk = diskForOneRun();
  const read = (path: string) => {
    if (nameOf(path) === name) throw new Error(`EACCES: permission denied, open '${path}'`);
    return disk.read(path);
  };
  const folder = moduleWith({ 'Index.ini': INCLUDING, 'More.ini': '', [name]: '' });
  expect(await answersIn(folder, { read, list: (path) => disk.list(path) })).toEqual([
    `${name} fault: the file cannot be read: permission denied`,
  ]);
});

it('calls no file missing in a folder that it may not list', async () => {
  const disk = diskForOneRun();
  const list = (folder: string) => (nameOf(folder) === 'Locked' ? undefined : disk.list(folder));
  const folder = moduleWith({ 'a.lua': 'dofile("A.rte/Locked/Deep/b.lua")', 'Locked/Deep/b.lua': '' });
  expect(await answersIn(folder, { list, read: (path) => disk.read(path) })).toEqual([
    expect.stringMatching(/^Locked fault: /),
  ]);
});
