import type { ChalkInstance } from 'chalk';
import type { LintResult } from '../linter/result.js';
import { stylish } from './stylish.js';

export interface FormatContext {
  cwd: string;
  chalk: ChalkInstance;
}

export const FORMATS = {
  stylish,
  json: (results) => `${JSON.stringify(results)}\n`,
} satisfies Record<string, (results: readonly LintResult[], context: FormatContext) => string>;

export type FormatName = keyof typeof FORMATS;

export const FORMAT_NAMES = Object.keys(FORMATS) as FormatName[];
