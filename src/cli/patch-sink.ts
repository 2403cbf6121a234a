import { existsSync, realpathSync } from 'node:fs';
import { relative } from 'node:path';
import { withoutFixes } from '../linter/file-report.js';
import { withSlashes } from '../mod/paths.js';
import { patchForTerminal, patchOf } from '../report/diff.js';
import { fixesToFiles } from '../report/text.js';
import type { FixSink } from './fixing.js';
import { coloursFor, note } from './streams.js';

export function patchSink(cwd: string): FixSink {
  const patches = new Map<string, { patch: Buffer; fixes: number }>();
  return {
    usesOutput: true,
    take(report) {
      const { path, revision } = report;
      if (!revision) return report;
      const name = nameInPatch(path, cwd);
      patches.set(name, { patch: patchOf(name, revision.before, revision.after), fixes: revision.fixes });
      return withoutFixes(report);
    },
    finish() {
      const { stdout } = process;
      let total = 0;
      for (const { patch, fixes } of patches.values()) {
        stdout.write(stdout.isTTY ? patchForTerminal(patch, coloursFor(stdout)) : patch);
        total += fixes;
      }
      if (total === 0) note('There is nothing to fix.');
      else note(`--fix would apply ${fixesToFiles(total, patches.size)}.`);
    },
  };
}

/** A patch cannot be applied through a symbolic link, so it names the link's target. */
function nameInPatch(path: string, cwd: string): string {
  const name = existsSync(path) ? relative(realpathSync(cwd), realpathSync(path)) : relative(cwd, path);
  return withSlashes(name);
}
