import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';

export const ROOT = fileURLToPath(new URL('..', import.meta.url));

export const ENTRY_POINTS = {
  cli: 'src/cli/index.ts',
  commands: 'src/cli/commands.ts',
  index: 'src/index.ts',
  ray: 'src/ray/index.ts',
};

/** Node loads one file faster than many. The other dependencies are imported on demand. */
const INLINED = ['chalk', 'commander', 'diff', 'fastest-levenshtein', 'luaparse', 'picomatch'];

export function bundle(outdir, { cli, commands, ...libraries } = ENTRY_POINTS) {
  const { dependencies } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
  const shared = {
    absWorkingDir: ROOT,
    bundle: true,
    platform: 'node',
    target: 'node20',
    external: Object.keys(dependencies).filter((name) => !INLINED.includes(name)),
    logLevel: 'warning',
  };
  buildSync({
    ...shared,
    entryPoints: libraries,
    outdir,
    format: 'esm',
    splitting: true,
    chunkNames: 'parts/[name]-[hash]',
  });
  // Node starts one CommonJS file much sooner than a graph of modules. What is imported on demand still runs on demand.
  buildSync({
    ...shared,
    entryPoints: { cli, commands },
    outdir,
    outExtension: { '.js': '.cjs' },
    format: 'cjs',
    minify: true,
    lineLimit: 200,
    supported: { 'dynamic-import': false },
    define: { 'import.meta.url': 'importMetaUrl' },
    banner: { js: "'use strict';const importMetaUrl=require('node:url').pathToFileURL(__filename).href;" },
  });
  writeFileSync(join(outdir, 'LICENSES.txt'), INLINED.map(licenceOf).join('\n\n'));
}

function licenceOf(name) {
  const folder = join(ROOT, 'node_modules', name);
  const file = readdirSync(folder).find((each) => /^licen[cs]e/i.test(each));
  return `${name}\n\n${readFileSync(join(folder, file), 'utf8')}`;
}

if (process.argv[1] === fileURLToPath(import.meta.url)) bundle(join(ROOT, 'dist'));
