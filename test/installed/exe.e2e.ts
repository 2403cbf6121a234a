import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, cpSync, openSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import glob from 'fast-glob';
import { expect, it } from 'vitest';
import { PLAIN_ENV } from '../support/cli.js';
import { inProject } from '../support/project.js';
import { isWindows, tempFolder } from '../support/temp-folder.js';
import { zipOf } from '../support/zips.js';

const EXE = [...(isWindows ? [] : ['wine']), inProject('release/rtelint.exe')];
const NODE = [process.execPath, inProject('bin/rtelint.js')];
const FILES = {
  'rtelint.json': '{ "ignore": ["Hotspots.rte/Lib"] }',
  'Güns & Co.rte/Index.ini': 'DataModule\r\n\tSupportedGameVersion = 6.2.2\r\n\tScriptPath = Gone.lua\r\n',
  'Güns & Co.rte/Пушка.lua': 'print(traget)\r\n',
};
const ZIP = await zipOf({ 'Packed.rte/Index.ini': 'DataModule\n', 'Packed.rte/A.lua': 'if x' });

/** All that a command leaves behind. Its streams are files, since Node under Wine cannot open a pipe of the host's. */
async function outcomeOf([program, ...start]: string[], args: string[]) {
  const cwd = tempFolder({ ...FILES, 'packed/Mod.zip': ZIP });
  cpSync(inProject('fixtures'), cwd, { recursive: true });
  const stdio = [
    openSync(join(cwd, 'Guns.rte/Mine.lua'), 'r'),
    ...['stdout', 'stderr'].map((name) => openSync(join(cwd, name), 'w')),
  ];
  const env = { ...PLAIN_ENV, WINEDEBUG: '-all', LC_ALL: 'C.UTF-8', GITHUB_WORKSPACE: undefined };
  const [status] = await once(spawn(program, [...start, ...args], { cwd, stdio, env }), 'exit');
  stdio.forEach((descriptor) => closeSync(descriptor));
  const textOf = (name) =>
    readFileSync(join(cwd, name), 'utf8')
      .replace(/\\+/g, '/')
      .replace(/(?:\/*(?:\b[A-Z]:)?[\w/~]*\/)?rtelint-\w{6}\b/g, '');
  return { status, files: Object.fromEntries(glob.sync('**', { cwd }).map((name) => [name, textOf(name)])) };
}

it.each([
  [0, '--version'],
  [0, '--help'],
  [1, '.'],
  [0, 'G*s.rte/*.lua'],
  ...['pretty', 'json', 'sarif', 'github', 'html'].map((format) => [1, `--format ${format}`]),
  [0, 'Guns.rte --diff'],
  [0, 'Guns.rte --fix --unsafe-fixes'],
  [0, '--write-baseline'],
  [0, '--stdin-filename Guns.rte/Mine.lua --fix'],
  [1, 'packed/Mod.zip'],
  [2, 'Gnus.rte'],
  [0, 'optimize Guns.rte --out Faster'],
  [0, 'optimize Guns.rte --diff'],
  [0, 'rules'],
  [0, 'explain ray-miss'],
  [0, 'hotspots Hotspots.rte'],
  [0, 'ray scenes/seam.json --svg seam.svg'],
])('exits with %i and does what the package does, for "rtelint %s"', async (status, command) => {
  const args = command.split(' ');
  expect(await outcomeOf(EXE, args)).toEqual({ ...(await outcomeOf(NODE, args)), status });
});
