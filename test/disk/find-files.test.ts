import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { diskForOneRun, findFiles } from '../../src/disk/find-files.js';
import { fromNativePath } from '../../src/mod/paths.js';
import { isWindows, tempFolder } from '../support/temp-folder.js';

const WIP = '[WIP] Guns & Co (2).rte';
const NAMES = ['A.rte/Index.ini', 'A.rte/Sub/b.LUA', 'A.rte/a.lua', 'A.rte/a.png', `${WIP}/c.lua`];
const HIDDEN = ['A.rte/._a.lua', '.history/a.lua', 'node_modules/x/a.lua'];
const folderOfMods = () => tempFolder(Object.fromEntries([...NAMES, ...HIDDEN].map((name) => [name, ''])));

async function find(patterns: string[], folder = folderOfMods(), files = diskForOneRun()) {
  return (await findFiles(files, patterns, folder)).map((path) => path.slice(folder.length + 1));
}

it.each([
  [['.'], ['A.rte/Index.ini', 'A.rte/Sub/b.LUA', 'A.rte/a.lua', `${WIP}/c.lua`]],
  [[WIP, `${WIP}/c.lua`], [`${WIP}/c.lua`]],
  [[`${WIP}/*.lua`], [`${WIP}/c.lua`]],
  [['**/*.lua'], ['A.rte/Sub/b.LUA', 'A.rte/a.lua', `${WIP}/c.lua`]],
  [['?.rte/'], ['A.rte/Index.ini', 'A.rte/Sub/b.LUA', 'A.rte/a.lua']],
  [['A.rte/a.png', 'A.rte/a.lua'], ['A.rte/a.lua']],
  [['.history'], ['.history/a.lua']],
  [['.h*/*.lua'], ['.history/a.lua']],
])('%j stands for %j', async (patterns, expected) => expect(await find(patterns)).toEqual(expected));

it.each(['.', '**/*.lua', '*'])('takes a calibre for no hidden name in %j', async (pattern) => {
  const folder = tempFolder({
    '.45 Revolver.lua': '',
    '.50 Cal/a.lua': '',
    '._.45 Revolver.lua': '',
    '.old/.45.lua': '',
  });
  expect(await find([pattern], folder)).toEqual(['.45 Revolver.lua', '.50 Cal/a.lua']);
});

it('takes an absolute glob', async () => {
  const folder = folderOfMods();
  expect(await find([join(folder, WIP, '*.lua')], folder)).toEqual([`${WIP}/c.lua`]);
});

it.each([
  ['', 'No such file or folder'],
  ['A.rte/a.png', 'No Lua file found'],
  ['*.zip', 'nothing matches'],
  ['[WIP] Guns & Co (3).rte', `Did you mean "${WIP}"?`],
])('refuses %j', (pattern, message) => expect(find([pattern])).rejects.toThrow(message));

it.skipIf(isWindows)('is not led round by a link', async () => {
  const folder = tempFolder({ 'A/a.lua': '' });
  symlinkSync('..', join(folder, 'A', 'up'));
  expect(await find(['.'], folder)).toEqual(['A/a.lua']);
  expect(await find(['**/*.lua'], folder)).toEqual(['A/a.lua']);
});

it('does not pass over a folder that cannot be listed', async () => {
  const folder = folderOfMods();
  const disk = diskForOneRun();
  const locked = fromNativePath(join(folder, 'A.rte', 'Sub'));
  const files = { ...disk, list: (path: string) => (path === locked ? undefined : disk.list(path)) };
  expect(await find(['A.rte'], folder, files)).toContain('A.rte/Sub');
});
