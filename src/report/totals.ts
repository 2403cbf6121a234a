import type { LintResult } from '../linter/result.js';
import { counted } from './text.js';

export interface Totals {
  errors: number;
  warnings: number;
  fixableErrors: number;
  fixableWarnings: number;
  unsafeFixes: number;
}

export function totalsOf(results: readonly LintResult[]): Totals {
  const sum = (countOf: (result: LintResult) => number) => results.reduce((all, each) => all + countOf(each), 0);
  return {
    errors: sum((result) => result.errorCount),
    warnings: sum((result) => result.warningCount),
    fixableErrors: sum((result) => result.fixableErrorCount),
    fixableWarnings: sum((result) => result.fixableWarningCount),
    unsafeFixes: sum((result) => result.messages.filter(({ suggestions }) => suggestions).length),
  };
}

export function describeTotals({ errors, warnings }: Totals): string {
  return `${counted(errors + warnings, 'problem')} (${counted(errors, 'error')}, ${counted(warnings, 'warning')})`;
}
