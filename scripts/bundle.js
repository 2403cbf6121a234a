import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';

export const ROOT = fileURLToPath(new URL('..', import.meta.url));

export const ENTRY_POINTS = { cli: 'src/cli/index.ts', index: 'src/index.ts', ray: 'src/ray/index.ts' };

/** Every run needs these, and Node loads one file faster than many. The other dependencies load on demand. */
const INLINED = ['chalk', 'commander', 'fastest-levenshtein', 'luaparse'];

export function bundle(outdir, entryPoints = ENTRY_POINTS) {
  const { dependencies } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
  buildSync({
    absWorkingDir: ROOT,
    entryPoints,
    outdir,
    bundle: true,
    splitting: true,
    format: 'esm',
    platform: 'node',
    target: 'node20',
    chunkNames: 'parts/[name]-[hash]',
    external: Object.keys(dependencies).filter((name) => !INLINED.includes(name)),
    // The inlined CommonJS packages call `require` for Node's own modules.
    banner: {
      js: "import { createRequire as requireFrom } from 'node:module';\nconst require = requireFrom(import.meta.url);",
    },
    logLevel: 'warning',
  });
  writeFileSync(join(outdir, 'LICENSES.txt'), INLINED.map(licenceOf).join('\n\n'));
}

function licenceOf(name) {
  const folder = join(ROOT, 'node_modules', name);
  const file = readdirSync(folder).find((each) => /^licen[cs]e/i.test(each));
  return `${name}\n\n${readFileSync(join(folder, file), 'utf8')}`;
}
