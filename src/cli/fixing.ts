import { writeFixed } from '../disk/write-fixed.js';
import { fixesToFiles } from '../report/text.js';
import type { FixSink } from './fix-sink.js';
import { stagingSink } from './git/staging-sink.js';
import type { Input } from './inputs.js';
import type { LintFlags } from './options.js';
import { patchSink } from './patch-sink.js';
import { note } from './streams.js';

export function fixSinkFor({ fix, diff, staged }: LintFlags, { piped }: Input, cwd: string): FixSink | undefined {
  if (diff) return patchSink(cwd);
  if (!fix) return undefined;
  if (staged) return stagingSink(fileSink(), cwd);
  return piped ? outputSink(piped) : fileSink();
}

function fileSink(): FixSink {
  let fixes = 0;
  let files = 0;
  return {
    usesOutput: false,
    take(report) {
      const written = writeFixed(report);
      fixes += written.revision?.fixes ?? 0;
      if (written.revision) files++;
      return written;
    },
    finish() {
      if (files > 0) note(`Applied ${fixesToFiles(fixes, files)}.`);
    },
  };
}

/** Passes the script on even when nothing was fixed, as an editor's filter must. */
function outputSink(piped: Uint8Array): FixSink {
  let bytes = piped;
  return {
    usesOutput: true,
    take(report) {
      bytes = report.revision?.after ?? bytes;
      return report;
    },
    finish: () => void process.stdout.write(bytes),
  };
}
