// Compares rtelint's verdict with luajit's on mutated scripts: npx tsx scripts/fuzz-luajit.ts FOLDER [COUNT] [SEED]
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import glob from 'fast-glob';
import { loadLua } from '../src/lua/load.js';
import { mutate, seededRandom } from '../test/lua/mutate.js';

const BATCH_SIZE = 2000;
const LARGEST_SCRIPT = 8000;

// Compiles each script on standard input, runs none, and prints a line for each.
const JUDGE = `
  for hex in io.lines() do
    local loaded, problem = loadstring((hex:gsub('..', function(pair) return string.char(tonumber(pair, 16)) end)), '=')
    print(loaded and 'loads' or (problem:gsub('%c', ' ')))
  end`;

function luajitVerdicts(scripts: Buffer[]): string[] {
  const input = scripts.map((script) => `${script.toString('hex')}\n`).join('');
  return execFileSync('luajit', ['-e', JUDGE], { input, encoding: 'latin1', maxBuffer: Infinity }).split(/\r?\n/);
}

function fuzz(originals: string[], count: number, seed: number): number {
  const random = seededRandom(seed);
  let folder: string | undefined;
  let loaded = 0;
  let refused = 0;
  let disagreements = 0;
  for (let done = 0; done < count; done += BATCH_SIZE) {
    const mutants = Array.from({ length: Math.min(BATCH_SIZE, count - done) }, () =>
      Buffer.from(mutate(originals[random(originals.length)] ?? '', random), 'latin1'),
    );
    const verdicts = luajitVerdicts(mutants);
    for (const [index, mutant] of mutants.entries()) {
      const result = loadLua(mutant);
      const loads = verdicts[index] === 'loads';
      if (loads) loaded++;
      if ('failure' in result && result.failure.kind === 'refused') refused++;
      if ('chunk' in result ? loads : !loads || result.failure.kind === 'refused') continue;
      disagreements++;
      folder ??= mkdtempSync(join(tmpdir(), 'rtelint-fuzz-'));
      const path = join(folder, `${done + index}.lua`);
      writeFileSync(path, mutant);
      console.log(
        `${path}\n  luajit: ${verdicts[index]}\n  rtelint: ${'chunk' in result ? 'loads' : result.failure.message}`,
      );
    }
  }
  console.log(`${count} mutants: ${loaded} load, ${refused} refused, ${disagreements} disagreements`);
  return disagreements;
}

const [folder, count = '20000', seed = '1'] = process.argv.slice(2);
const paths = folder ? glob.sync('**/*.lua', { cwd: folder, absolute: true, caseSensitiveMatch: false }).sort() : [];
const originals = paths.map((path) => readFileSync(path, 'latin1')).filter((text) => text.length <= LARGEST_SCRIPT);
if (originals.length === 0 || !/^\d+$/.test(count + seed)) {
  console.error(
    `Usage: fuzz-luajit.ts FOLDER [COUNT] [SEED], where FOLDER has scripts of up to ${LARGEST_SCRIPT} bytes`,
  );
  process.exitCode = 2;
} else process.exitCode = fuzz(originals, Number(count), Number(seed)) > 0 ? 1 : 0;
