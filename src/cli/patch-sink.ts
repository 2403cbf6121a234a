import { existsSync, realpathSync } from 'node:fs';
import { withoutFixes } from '../linter/file-report.js';
import { relativePath } from '../mod/paths.js';
import { patchForTerminal, patchOf } from '../report/diff.js';
import { fixesToFiles } from '../report/text.js';
import type { FixSink } from './fix-sink.js';
import { coloursFor, note } from './streams.js';

export function patchSink(cwd: string): FixSink {
  const patches = new Map<string, { patch: Uint8Array; fixes: number }>();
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
      let total = 0;
      for (const { patch, fixes } of patches.values()) {
        printPatch(patch);
        total += fixes;
      }
      if (total === 0) note('There is nothing to fix.');
      else note(`--fix would apply ${fixesToFiles(total, patches.size)}.`);
    },
  };
}

export function printPatch(patch: Uint8Array): void {
  const { stdout } = process;
  stdout.write(stdout.isTTY ? patchForTerminal(patch, coloursFor(stdout)) : patch);
}

/** A patch cannot be applied through a symbolic link, so it names the link's target. */
function nameInPatch(path: string, cwd: string): string {
  return existsSync(path) ? relativePath(realpathSync(cwd), realpathSync(path)) : relativePath(cwd, path);
}
