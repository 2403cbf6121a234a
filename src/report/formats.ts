import type { LintResult } from '../linter/result.js';
import type { FormatContext } from './format-context.js';
import { github } from './github.js';
import { pretty } from './pretty.js';
import { sarif } from './sarif.js';
import { stylish } from './stylish.js';

export const FORMATS = {
  pretty,
  stylish,
  json: (results) => `${JSON.stringify(results)}\n`,
  sarif,
  github,
} satisfies Record<string, (results: readonly LintResult[], context: FormatContext) => string>;

export type FormatName = keyof typeof FORMATS;

export const FORMAT_NAMES = Object.keys(FORMATS) as FormatName[];
