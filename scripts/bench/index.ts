// npm run bench -- [FOLDER [rtelint's options…]]
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, relative, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import glob from 'fast-glob';
import { describeLatency, measureEditor } from './editor.js';
import { generateMod } from './generated-mod.js';
import { isInstalled, measure, type Contender, type Measurement } from './processes.js';

const BIN = fileURLToPath(new URL('../../bin/rtelint.js', import.meta.url));
const FLOOR = fileURLToPath(new URL('floor.js', import.meta.url));
const ROUNDS = 7;
const EDITED_LINES = 2000;

const node = (name: string, ...args: string[]): Contender => ({
  name,
  command: process.execPath,
  args,
  exitCodes: [0, 1],
});

async function bench(folder: string, options: readonly string[]): Promise<void> {
  const scripts = glob
    .sync('**/*.lua', { cwd: folder, absolute: true, caseSensitiveMatch: false, followSymbolicLinks: false })
    .map((path) => ({ path, lines: readFileSync(path, 'latin1').split('\n').length }))
    .sort((a, b) => a.lines - b.lines);
  const typical = scripts[scripts.length >> 1];
  const longest = scripts.at(-1);
  if (!typical || !longest) throw new Error(`There is no Lua file in ${folder}`);
  console.log(
    `${scripts.length} scripts, ${scripts.reduce((sum, { lines }) => sum + lines, 0)} lines; medians of ${ROUNDS} runs\n`,
  );

  const luacheck = {
    name: 'luacheck',
    command: 'luacheck',
    args: [folder, '--std', 'luajit', '--no-cache'],
    exitCodes: [0, 1, 2],
  };
  const hasLuacheck = isInstalled(luacheck.command);
  const results = await measure(
    [
      node('rtelint', BIN, ...options, folder),
      node('floor', FLOOR, folder),
      node('rtelint, one file', BIN, ...options, typical.path),
      node('rtelint, longest', BIN, ...options, longest.path),
      node('node -e 0', '-e', '0'),
      ...(hasLuacheck ? [luacheck] : []),
    ],
    ROUNDS,
  );
  for (const result of results) console.log(row(result));

  const [rtelint = NaN, floor = NaN, oneFile = NaN, oneLongFile = NaN, bare = NaN, other = NaN] = results.map(
    ({ medianMs }) => medianMs,
  );
  console.log(
    hasLuacheck
      ? `\nrtelint is ${(other / rtelint).toFixed(1)} times as fast as luacheck, and the floor ${(other / floor).toFixed(1)} times`
      : '\nluacheck is not installed (Debian has it as lua-check), so it was left out',
  );
  console.log(`rtelint takes ${(rtelint / floor).toFixed(1)} times as long as the floor`);
  for (const [{ path, lines }, time] of [
    [typical, oneFile],
    [longest, oneLongFile],
  ] as const) {
    console.log(`One file (${relative(folder, path)}, ${lines} lines): ${Math.round(time - bare)} ms over node -e 0`);
  }

  const [edited = typical] = scripts.toSorted(
    (a, b) => Math.abs(a.lines - EDITED_LINES) - Math.abs(b.lines - EDITED_LINES),
  );
  console.log(
    `Language server (${relative(folder, edited.path)}), ${describeLatency(await measureEditor(edited.path, BIN))}`,
  );
}

function row({ name, medianMs, peakMegabytes }: Measurement): string {
  const memory = peakMegabytes === undefined ? '' : `${Math.round(peakMegabytes)} MB peak`;
  return `${name.padEnd(20)}${`${Math.round(medianMs)} ms`.padStart(9)}${memory.padStart(15)}`;
}

const [given, ...options] = process.argv.slice(2);
const scratch = mkdtempSync(join(tmpdir(), 'rtelint-bench-'));
try {
  // npm runs scripts in the project's folder, wherever it is called from.
  await bench(given === undefined ? generateMod(scratch) : resolve(process.env.INIT_CWD ?? '.', given), options);
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 2;
} finally {
  rmSync(scratch, { recursive: true });
}
