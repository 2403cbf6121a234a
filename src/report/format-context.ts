import type { ChalkInstance } from 'chalk';
import type { Rule } from '../linter/rule.js';
import type { SourceText } from '../lua/source-text.js';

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
  call: Call;
}

/** The commands that a report may suggest, to which it adds options. One that would not work is absent. */
export interface Call {
  lint?: string;
  fix?: string;
  hotspots?: string;
}
