// The least that a linter on luaparse must do: find, read and parse a folder's scripts.
import { readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';

const { parse } = createRequire(import.meta.url)('luaparse');
const [folder] = process.argv.slice(2);

for (const name of readdirSync(folder, { recursive: true })) {
  if (!/\.lua$/i.test(name)) continue;
  try {
    parse(readFileSync(join(folder, name), 'latin1'), { luaVersion: 'LuaJIT' });
  } catch {
    // Uncorrected, luaparse refuses some scripts that the game loads.
  }
}
