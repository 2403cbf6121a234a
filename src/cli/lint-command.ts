import { BaselineRecorder } from '../disk/baseline-recorder.js';
import { zipAround } from '../disk/disk-zip.js';
import { baselineFilter } from '../linter/baseline.js';
import { Configurator } from '../linter/configurator.js';
import { fixLevelOf } from '../linter/fixes.js';
import { lint } from '../linter/lint.js';
import type { Rule } from '../linter/rule.js';
import type { Format } from '../report/format-context.js';
import { counted, displayPath } from '../report/text.js';
import { callFor } from './arguments.js';
import { fixSinkFor } from './fixing.js';
import { newFindings } from './git/new-findings.js';
import { inputFor } from './inputs.js';
import { checkCombination, type LintFlags } from './options.js';
import { Outcome } from './outcome.js';
import { Progress } from './progress.js';
import { note } from './streams.js';
import { tuneRuntimeForOneRun } from './tune-runtime.js';

/** Gives the exit code. */
export async function runLint(
  patterns: readonly string[],
  flags: LintFlags,
  rules: readonly Rule[],
  html?: Format,
): Promise<number> {
  checkCombination(patterns, flags);
  const cwd = process.cwd();
  const input = await inputFor(patterns, flags, cwd);
  const configurator = new Configurator(rules, input.files, { ...flags, rules: flags.rule, cwd });
  const targets = configurator.targetsOf(input.paths, input.piped ? input.paths : patterns);
  const recorder = flags.writeBaseline ? new BaselineRecorder(input.files, targets, cwd) : undefined;
  const onlyNew = recorder?.record ?? baselineFilter(input.files, targets, flags.baseline);
  const sink = fixSinkFor(flags, input, cwd);

  tuneRuntimeForOneRun(targets.length);
  const outcome = new Outcome(flags, cwd);
  const progress = new Progress(process.stderr);
  const fix = fixLevelOf({ ...flags, fix: sink !== undefined });
  try {
    for (const report of lint(input.files, targets, { fix, onProgress: (share) => progress.show(share) })) {
      outcome.add(onlyNew(sink ? sink.take(report) : report));
    }
  } finally {
    progress.clear();
  }

  if (input.unchanged) {
    const others = configurator.targetsOf(input.unchanged.paths);
    const isNew = baselineFilter(input.files, others, flags.baseline);
    for (const report of newFindings(input.unchanged.before, input.files, others)) outcome.add(isNew(report));
  }

  const call = callFor(patterns, flags, input.paths.some(zipAround));
  const run = { rules, call, files: input.files, targets, fixLevel: flags.unsafeFixes ? 'unsafe' : 'safe' } as const;
  outcome.printFindings(sink?.usesOutput ? process.stderr : process.stdout, run, html);
  sink?.finish();
  for (const { path, findings } of (await recorder?.write()) ?? []) {
    note(`${displayPath(path, cwd)} now records ${counted(findings, 'finding')}. Later runs report only new ones.`);
  }
  if (targets.length === 0 && !flags.staged) {
    note('Nothing was linted: the configuration ignores every file that was found.');
  }
  return outcome.conclude();
}
