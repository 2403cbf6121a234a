import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import Module from 'node:module';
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

const FOR_NODE = { absWorkingDir: ROOT, bundle: true, platform: 'node', target: 'node20', logLevel: 'warning' };

/** Node starts one CommonJS file much sooner than a graph of modules. What is imported on demand still runs on demand. */
const COMMON_JS = {
  format: 'cjs',
  minify: true,
  lineLimit: 200,
  supported: { 'dynamic-import': false },
  define: { 'import.meta.url': 'importMetaUrl' },
  banner: { js: "'use strict';const importMetaUrl=require('node:url').pathToFileURL(__filename).href;" },
};

export function bundle(outdir, { cli, commands, ...libraries } = ENTRY_POINTS) {
  const { dependencies } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
  const shared = { ...FOR_NODE, outdir, external: Object.keys(dependencies).filter((name) => !INLINED.includes(name)) };
  buildSync({ ...shared, entryPoints: libraries, format: 'esm', splitting: true, chunkNames: 'parts/[name]-[hash]' });
  buildSync({ ...shared, ...COMMON_JS, entryPoints: { cli, commands }, outExtension: { '.js': '.cjs' } });
  if (!Module.enableCompileCache)
    execFileSync(process.execPath, [join(ROOT, 'bin/code-cache.js'), join(outdir, 'cli.cjs')]);
  writeFileSync(join(outdir, 'LICENSES.txt'), INLINED.map((name) => licenceOf(`node_modules/${name}`)).join('\n\n'));
}

/** Bundles that need no package beside them. Gives the licences of those that they hold. */
export function bundleStandalone(outdir, entryPoints, external = []) {
  const { metafile } = buildSync({ ...FOR_NODE, ...COMMON_JS, entryPoints, outdir, external, metafile: true });
  return licencesIn(metafile);
}

export function licencesIn(metafile) {
  const folders = Object.keys(metafile.inputs).flatMap((path) => /.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []);
  return [...new Set(folders)].sort().map(licenceOf).join('\n\n');
}

function licenceOf(path) {
  const folder = join(ROOT, path);
  const { name, license } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const file = readdirSync(folder).find((each) => /^licen[cs]e/i.test(each));
  return `${name}\n\n${file ? readFileSync(join(folder, file), 'utf8') : license}`;
}

if (process.argv[1] === fileURLToPath(import.meta.url)) bundle(join(ROOT, 'dist'));
