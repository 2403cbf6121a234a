import type { ChalkInstance } from 'chalk';
import type { FixLevel } from '../linter/fixes.js';
import type { LintResult } from '../linter/result.js';
import type { Rule } from '../linter/rule.js';
import type { Target } from '../linter/targets.js';
import type { SourceText } from '../lua/source-text.js';
import type { FileSource } from '../mod/model.js';

export interface FormatContext {
  cwd: string;
  /** What the paths in a report for CI start from. */
  checkout: string;
  chalk: ChalkInstance;
  /** The width of the terminal. */
  columns: number;
  rules: readonly Rule[];
  /** Of the files that have messages, by `filePath`. */
  sources: ReadonlyMap<string, SourceText>;
  /** The modules that were judged for every game version at once. */
  unversioned: ReadonlySet<string>;
  call: Call;
  /** What was linted, for a format that also shows its hotspots and fixes. */
  files: FileSource;
  targets: readonly Target[];
  fixLevel: FixLevel;
}

export type Format = (results: readonly LintResult[], context: FormatContext) => string;

/** The commands that a report may suggest, to which it adds options. One that would not work is absent. */
export interface Call {
  lint?: string;
  fix?: string;
  hotspots?: string;
}
