/** Usage: tsx scripts/generate-ini.ts CHECKOUT. Writes the tables of INI classes and of the base game's files. */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import glob from 'fast-glob';
import { messageOf } from '../src/mod/errors.js';
import { filesByFolder } from './api/file-table.js';
import { readTexts } from './api/generate.js';
import { extractIni } from './api/ini-table.js';
import { generatedModule, linesByKey } from './api/typescript-module.js';

function write(name: string, exports: Record<string, string>): void {
  writeFileSync(new URL(`../src/game/data/${name}`, import.meta.url), generatedModule(exports, 'generate-ini.ts'));
}

try {
  const checkout = process.argv[2] ?? '.';
  const source = join(checkout, 'Source');
  const classes = extractIni(readTexts(source, ['**/*.h']), readTexts(source, ['**/*.cpp']));
  const paths = glob.sync('*.rte/**/*.{png,bmp,flac,ogg,wav,ini,lua}', { cwd: join(checkout, 'Data') });
  write('current-ini.ts', { CLASSES: linesByKey(classes) });
  write('current-files.ts', { FILES: linesByKey(filesByFolder(paths)) });
  console.log(`Wrote ${classes.size} classes and ${paths.length} files.`);
} catch (error) {
  console.error(`Cannot generate the tables: ${messageOf(error)}`);
  process.exitCode = 2;
}
