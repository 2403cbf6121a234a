import type { ChalkInstance } from 'chalk';
import type { Rule } from '../linter/rule.js';

export interface FormatContext {
  cwd: string;
  /** What the paths in a report for CI start from. */
  checkout: string;
  chalk: ChalkInstance;
  rules: readonly Rule[];
}
