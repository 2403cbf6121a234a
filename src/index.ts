import { resolve } from 'node:path';
import { rules } from '../rules/index.js';
import { baselineFilter } from './linter/baseline.js';
import { Configurator, type ConfigOptions } from './linter/configurator.js';
import { diskForOneRun, findFiles } from './disk/find-files.js';
import { fixLevelOf } from './linter/fixes.js';
import { lint } from './linter/lint.js';
import { didYouMean } from './linter/nearest-name.js';
import { emptyResult, inPathOrder, resultOf, type LintResult } from './linter/result.js';
import { writeFixed } from './disk/write-fixed.js';
import { memorySource } from './mod/memory-source.js';
import { fromNativePath } from './mod/paths.js';

export type { LintMessage, LintResult } from './linter/result.js';

export interface LintOptions extends ConfigOptions {
  /** Apply the fixes that keep behaviour. `lintFiles` writes them; both functions return the text as `output`. */
  fix?: boolean;
  /** With `fix`: also those that may change it. */
  unsafeFixes?: boolean;
  /** `false` also reports what the nearest rtelint-baseline.json records. */
  baseline?: boolean;
}

export interface LintTextOptions extends LintOptions {
  /** Where the text would be saved. Its module on disk is the context, and its nearest rtelint.json applies. */
  filePath?: string;
}

const OPTION_NAMES = Object.keys({
  cwd: true,
  config: true,
  rules: true,
  only: true,
  game: true,
  gameDir: true,
  includeUnloaded: true,
  fix: true,
  unsafeFixes: true,
  baseline: true,
} satisfies Record<keyof LintOptions, true>);

/** A warning rather than an error, as programs that pass an option too many have always worked. */
function warnOfUnknown(options: object, names: readonly string[]): void {
  for (const name of Object.keys(options).filter((key) => !names.includes(key))) {
    process.emitWarning(`rtelint ignores the unknown option "${name}".${didYouMean(name, names)}`, {
      code: 'RTELINT_UNKNOWN_OPTION',
    });
  }
}

/** Lints files, folders or globs as the command line does. Rejects for a wrong option or a path that leads nowhere. */
export async function lintFiles(paths: string | readonly string[], options: LintOptions = {}): Promise<LintResult[]> {
  warnOfUnknown(options, OPTION_NAMES);
  const files = diskForOneRun();
  const cwd = resolve(options.cwd ?? '.');
  const configurator = new Configurator(rules, files, { ...options, cwd });
  const targets = configurator.targetsOf(await findFiles(files, [paths].flat(), cwd), [paths].flat());
  const onlyNew = baselineFilter(files, targets, options.baseline);
  const reports = lint(files, targets, { fix: fixLevelOf(options) });
  return inPathOrder(Array.from(reports, (report) => resultOf(onlyNew(writeFixed(report)))));
}

/** Lints one script's text and writes nothing. Without `filePath` the script stands alone. */
export async function lintText(text: string, options: LintTextOptions = {}): Promise<LintResult> {
  warnOfUnknown(options, [...OPTION_NAMES, 'filePath']);
  const { filePath } = options;
  const cwd = resolve(options.cwd ?? '.');
  const disk = diskForOneRun();
  const path = fromNativePath(filePath ?? '/<text>/script.lua', cwd);
  const targets = new Configurator(rules, disk, { ...options, cwd }).targetsOf([path], [path]);
  const [report] = lint(memorySource({ [path]: text }, disk), targets, { fix: fixLevelOf(options) });
  const result = report ? resultOf(baselineFilter(disk, targets, options.baseline)(report)) : emptyResult(path);
  return filePath === undefined ? { ...result, filePath: '<text>' } : result;
}
