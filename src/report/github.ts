import type { LintMessage, LintResult } from '../linter/result.js';
import type { FormatContext } from './format-context.js';
import { pathFrom, printable } from './text.js';

/** Workflow commands, which GitHub Actions shows beside the lines of a commit. */
export function github(results: readonly LintResult[], { checkout }: FormatContext): string {
  const lines = results.flatMap(({ filePath, messages }) => {
    const file = pathFrom(checkout, filePath);
    return messages.map((message) => annotation(file, message));
  });
  return lines.join('');
}

function annotation(file: string, finding: LintMessage): string {
  const { ruleId, severity, message, line, column, endLine, endColumn } = finding;
  // GitHub takes columns only within one line.
  const place = line === endLine ? { line, col: column, endLine, endColumn } : { line, endLine };
  const properties = Object.entries({ file, ...place, title: ruleId ?? 'rtelint' }).map(
    ([name, value]) => `${name}=${escaped(String(value), /[%\r\n:,]/g)}`,
  );
  return `::${severity === 2 ? 'error' : 'warning'} ${properties.join(',')}::${escaped(message, /[%\r\n]/g)}\n`;
}

function escaped(text: string, special: RegExp): string {
  return printable(text.replace(special, encodeURIComponent));
}
