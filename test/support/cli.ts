import { spawnSync } from 'node:child_process';
import { copyFileSync, cpSync, mkdtempSync, realpathSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll } from 'vitest';
import { bundle, ENTRY_POINTS, ROOT } from '../../scripts/bundle.js';

/** The command line with the rules of sample-rules.ts, so that its tests do not change with the real rules. */
export const SAMPLE_CLI = 'test/support/sample-cli.ts';

/** The test runner's own colour settings must not reach the command. */
export const PLAIN_ENV = { ...process.env, FORCE_COLOR: undefined, NO_COLOR: undefined, TF_BUILD: undefined };

/** Builds the package from today's sources into a temporary folder, once for the test file that calls this. */
export function useCli(entry = ENTRY_POINTS.cli) {
  const home = realpathSync(mkdtempSync(join(tmpdir(), 'rtelint-package-')));
  const bin = join(home, 'bin', 'rtelint.js');
  beforeAll(() => {
    bundle(join(home, 'dist'), { ...ENTRY_POINTS, cli: entry });
    cpSync(join(ROOT, 'bin'), join(home, 'bin'), { recursive: true });
    copyFileSync(join(ROOT, 'package.json'), join(home, 'package.json'));
    symlinkSync(join(ROOT, 'node_modules'), join(home, 'node_modules'), 'junction');
  });
  afterAll(() => rmSync(home, { recursive: true, force: true }));

  function run(cwd: string, args: string[], { input, env }: { input?: string | Uint8Array; env?: object } = {}) {
    const options = { cwd, input, env: { ...PLAIN_ENV, ...env }, maxBuffer: Infinity };
    const { status, stdout, stderr } = spawnSync(process.execPath, [bin, ...args], options);
    return { status, stdout: stdout.toString(), stderr: stderr.toString(), bytes: stdout };
  }

  return { bin, run };
}
