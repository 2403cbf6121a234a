import type { LintMessage, LintResult } from '../linter/result.js';
import { worstFirst } from './findings.js';
import type { FormatContext } from './format-context.js';
import { counted, pathFrom, printable } from './text.js';

/** Of each level, for one step of a job. */
const ANNOTATIONS_SHOWN = 10;

/** Workflow commands, which GitHub Actions shows beside the lines of a commit. The worst come first, to be shown. */
export function github(results: readonly LintResult[], { checkout }: FormatContext): string {
  const findings = worstFirst(results);
  const lines = findings.map((finding) => annotation(pathFrom(checkout, finding.filePath), finding));
  const errors = findings.filter(({ severity }) => severity === 2).length;
  const warnings = findings.length - errors;
  if (Math.max(errors, warnings) > ANNOTATIONS_SHOWN) {
    lines.push(
      `::notice title=rtelint::${counted(errors, 'error')} and ${counted(warnings, 'warning')}. ` +
        `GitHub marks the first ${ANNOTATIONS_SHOWN} of each; the log of this step has all.\n`,
    );
  }
  return lines.join('');
}

function annotation(file: string, finding: LintMessage): string {
  const { ruleId, severity, message, line, column, endLine, endColumn } = finding;
  // GitHub takes columns only within one line.
  const place = line === endLine ? { line, col: column, endLine, endColumn } : { line, endLine };
  const properties = Object.entries({ file, ...place, title: ruleId ?? 'rtelint' }).map(
    ([name, value]) => `${name}=${escaped(String(value), /[%\r\n:,]/g)}`,
  );
  // The log shows nothing of the properties.
  const text = `${file}:${line}:${column}: ${message}${ruleId ? ` (${ruleId})` : ''}`;
  return `::${severity === 2 ? 'error' : 'warning'} ${properties.join(',')}::${escaped(text, /[%\r\n]/g)}\n`;
}

function escaped(text: string, special: RegExp): string {
  return printable(text.replace(special, encodeURIComponent));
}
