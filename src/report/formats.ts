import type { ChalkInstance } from 'chalk';
import type { LintResult } from '../linter/result.js';
import type { Rule } from '../linter/rule.js';
import { github } from './github.js';
import { sarif } from './sarif.js';
import { stylish } from './stylish.js';

export interface FormatContext {
  cwd: string;
  /** What the paths in a report for CI start from. */
  checkout: string;
  chalk: ChalkInstance;
  rules: readonly Rule[];
}

export const FORMATS = {
  stylish,
  json: (results) => `${JSON.stringify(results)}\n`,
  sarif,
  github,
} satisfies Record<string, (results: readonly LintResult[], context: FormatContext) => string>;

export type FormatName = keyof typeof FORMATS;

export const FORMAT_NAMES = Object.keys(FORMATS) as FormatName[];
