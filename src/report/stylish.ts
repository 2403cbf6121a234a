import type { ChalkInstance } from 'chalk';
import type { LintResult } from '../linter/result.js';
import type { FormatContext } from './format-context.js';
import { counted, displayPath, printable } from './text.js';

/** One long message should not push every rule name of its file off the screen. */
const MAX_ALIGNED_MESSAGE = 100;

export function stylish(results: readonly LintResult[], { cwd, chalk }: FormatContext): string {
  const files = results.filter(({ messages }) => messages.length > 0);
  if (files.length === 0) return '';
  const blocks = files.map(
    (file) => `${chalk.underline(printable(displayPath(file.filePath, cwd)))}\n${table(file, chalk)}`,
  );
  return `\n${blocks.join('\n\n')}\n\n${summary(files, chalk)}\n\n`;
}

function table({ messages }: LintResult, chalk: ChalkInstance): string {
  const rows = messages.map(({ line, column, severity, message, ruleId }) => ({
    line: String(line),
    column: String(column),
    kind: severity === 2 ? 'error' : 'warning',
    text: printable(message).replace(/([^ ])\.$/, '$1'),
    ruleId,
  }));
  const widthOf = (cell: 'line' | 'column' | 'kind' | 'text') =>
    rows.reduce((width, row) => Math.max(width, row[cell].length), 0);
  const [lineWidth, columnWidth, kindWidth] = [widthOf('line'), widthOf('column'), widthOf('kind')];
  const textWidth = Math.min(widthOf('text'), MAX_ALIGNED_MESSAGE);

  const lines = rows.map(({ line, column, kind, text, ruleId }) => {
    const place = chalk.dim(`${line.padStart(lineWidth)}:${column.padEnd(columnWidth)}`);
    const label = (kind === 'error' ? chalk.red : chalk.yellow)(kind.padEnd(kindWidth));
    return `  ${place}  ${label}  ${ruleId ? `${text.padEnd(textWidth)}  ${chalk.dim(ruleId)}` : text}`;
  });
  return lines.join('\n');
}

function summary(results: readonly LintResult[], chalk: ChalkInstance): string {
  const sum = (countOf: (result: LintResult) => number) => results.reduce((all, each) => all + countOf(each), 0);
  const errors = sum((result) => result.errorCount);
  const warnings = sum((result) => result.warningCount);
  const fixableErrors = sum((result) => result.fixableErrorCount);
  const fixableWarnings = sum((result) => result.fixableWarningCount);
  const unsafeFixes = sum((result) => result.messages.filter(({ suggestions }) => suggestions).length);

  const lines = [
    `✖ ${counted(errors + warnings, 'problem')} (${counted(errors, 'error')}, ${counted(warnings, 'warning')})`,
  ];
  const hasSafeFixes = fixableErrors + fixableWarnings > 0;
  if (hasSafeFixes) {
    const fixable = `${counted(fixableErrors, 'error')} and ${counted(fixableWarnings, 'warning')}`;
    lines.push(`  ${fixable} potentially fixable with the \`--fix\` option.`);
  }
  if (unsafeFixes > 0) {
    const fixable = hasSafeFixes ? `${unsafeFixes} more` : `${counted(unsafeFixes, 'problem')} fixable`;
    lines.push(`  ${fixable} with \`--fix --unsafe-fixes\`, which may change what a script does.`);
  }
  return (errors > 0 ? chalk.red : chalk.yellow).bold(lines.join('\n'));
}
