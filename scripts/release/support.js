import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { ROOT } from '../bundle.js';

export const MANIFEST = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));

/** Makes `release/NAME`. `make` gets a temporary folder to work in, and the path to write. */
export function release(name, make) {
  const folder = mkdtempSync(join(tmpdir(), 'rtelint-release-'));
  const path = join(ROOT, 'release', name);
  mkdirSync(join(ROOT, 'release'), { recursive: true });
  try {
    make(folder, path);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
  console.log(path);
}

export function node(cwd, ...args) {
  execFileSync(process.execPath, args, { cwd, stdio: 'inherit' });
}

/** The npm that runs this script. On Windows, `npm` itself can be started only through a shell. */
export function npm(cwd, ...args) {
  if (!process.env.npm_execpath) throw new Error('start this script with "npm run"');
  node(cwd, process.env.npm_execpath, '--loglevel=error', ...args);
}
