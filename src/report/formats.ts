import type { Format } from './format-context.js';
import { github } from './github.js';
import { pretty } from './pretty.js';
import { sarif } from './sarif.js';
import { stylish } from './stylish.js';

/** `html` is large, and is handed in by the front ends that offer it. */
export const FORMATS = {
  pretty,
  stylish,
  json: (results) => `${JSON.stringify(results)}\n`,
  sarif,
  github,
} satisfies Record<string, Format>;

export type FormatName = keyof typeof FORMATS | 'html';

export const FORMAT_NAMES = [...Object.keys(FORMATS), 'html'] as FormatName[];
