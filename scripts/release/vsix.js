// Packs the VS Code extension, with the language server inside it.
import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { bundleStandalone, ENTRY_POINTS, ROOT } from '../bundle.js';
import { MANIFEST, npm, release } from './support.js';

/** Fetched for the occasion: as a dependency it would double what every contributor installs. */
const PACKER = '@vscode/vsce@3.9.2';
const SOURCE = join(ROOT, 'editors/vscode');

release('rtelint.vsix', (folder, path) => {
  const entries = { extension: join(SOURCE, 'extension.ts'), server: ENTRY_POINTS.commands };
  writeFileSync(join(folder, 'THIRD-PARTY-LICENSES.txt'), bundleStandalone(folder, entries, ['vscode']));
  copyFileSync(join(ROOT, 'LICENSE'), join(folder, 'LICENSE'));
  copyFileSync(join(ROOT, 'rtelint.schema.json'), join(folder, 'rtelint.schema.json'));
  copyFileSync(join(SOURCE, 'README.md'), join(folder, 'README.md'));
  const manifest = JSON.parse(readFileSync(join(SOURCE, 'manifest.json'), 'utf8'));
  const { version, license, keywords } = MANIFEST;
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ ...manifest, version, license, keywords }, null, 2));
  writeFileSync(join(folder, '.vscodeignore'), '');
  npm(folder, 'exec', '--yes', '--', PACKER, 'package', '--no-dependencies', '--allow-missing-repository', '-o', path);
});
