/**
 * Usage: tsx scripts/generate-renames.ts FOLDER, where FOLDER holds the Legacy Mod Converter's rules. Keeps the pairs of
 * names that still hold: the built-in tables lack the old one and have the new one.
 */
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { findBaseFile } from '../src/game/base-files.js';
import { officialClassesOf } from '../src/game/ini-presets.js';
import { framePath, splitPresetName } from '../src/game/paths.js';
import { generatedModule, lines } from './api/typescript-module.js';

const folder = process.argv[2] ?? '.';

function pairsIn(names: readonly string[], shorten: (name: string) => string, exists: (name: string) => boolean) {
  const pairs = names
    .flatMap((name) => Object.entries<string>(JSON.parse(readFileSync(join(folder, `${name}_rules.json`), 'utf8'))))
    .map(([old, now]) => [shorten(old), shorten(now)] as const)
    .filter(([old, now]) => !exists(old) && exists(now));
  return [...new Map(pairs)].map((pair) => pair.join(' > ')).sort();
}

const presets = pairsIn(
  ['lua', 'ini_copy_of'],
  (reference) => splitPresetName(/^Create\w+\("(.*)"\)$/.exec(reference)?.[1] ?? reference).presetName,
  (name) => officialClassesOf(name).length > 0,
);
const files = pairsIn(
  ['ini_file_path', 'ini_script_path'],
  (path) => path,
  (path) => [path, framePath(path, 0)].some((each) => findBaseFile(each) === each),
);
writeFileSync(
  new URL('../src/game/data/ini-renames.ts', import.meta.url),
  generatedModule({ PRESETS: lines(presets), FILES: lines(files) }, 'generate-renames.ts'),
);
console.log(`Wrote ${presets.length} presets and ${files.length} files.`);
