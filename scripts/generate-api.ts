import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import glob from 'fast-glob';
import { extractApi } from './api/api-table.js';
import { generatedModule, lines, linesByKey } from './api/typescript-module.js';

const checkout = process.argv[2] ?? '';
const classic = !existsSync(join(checkout, 'Source'));
const cwd = classic ? checkout : join(checkout, 'Source');
const read = (...patterns: string[]) =>
  glob
    .sync(patterns, { cwd, absolute: true })
    .sort()
    .map((path) => readFileSync(path, 'utf8'));
const api = extractApi(read('**/*.h'), read('Managers/LuaMan.cpp', 'Lua/LuaBindings*.cpp'));
const out = fileURLToPath(new URL(`../src/game/data/${classic ? 'classic' : 'current'}-api.ts`, import.meta.url));
writeFileSync(
  out,
  generatedModule({
    CLASSES: linesByKey(api.classes),
    GLOBALS: lines(api.globals),
    ...(classic ? {} : { CALLBACKS: linesByKey(api.callbacks) }),
  }),
);
console.log(api.unbound);
