import { applyEdits } from '../lua/edits.js';
import { SourceText } from '../lua/source-text.js';
import { toNativePath } from '../mod/paths.js';
import { SYNTAX_ERROR, type Fault, type FileReport, type Problem } from './file-report.js';
import { isApplicable, spanOf } from './fixes.js';
import type { Category, Fix } from './rule.js';

/** One file's findings, in the shape of ESLint's results. */
export interface LintResult {
  /** Absolute, as the system writes it. */
  filePath: string;
  messages: LintMessage[];
  errorCount: number;
  /** Of the errors: syntax errors, and files that could not be checked or fixed. */
  fatalErrorCount: number;
  warningCount: number;
  fixableErrorCount: number;
  fixableWarningCount: number;
  /** The fixed text, when fixes were applied. The messages then refer to it. */
  output?: string;
}

export interface LintMessage {
  /** `null` when the message says why the file could not be checked or fixed. */
  ruleId: string | null;
  /** 1 for a warning, 2 for an error. */
  severity: 1 | 2;
  message: string;
  /** Lines and columns count from 1, and the end is exclusive. */
  line: number;
  column: number;
  endLine: number;
  endColumn: number;
  fatal?: true;
  /** What it does to the player. Absent when `ruleId` is `null`. */
  category?: Category;
  /** For `lag`, where known: the estimated microseconds a frame, for one object that runs the script. */
  cost?: number;
  /** A fix that keeps behaviour. */
  fix?: Replacement;
  /** A fix that may change it. */
  suggestions?: { desc: string; fix: Replacement }[];
}

interface Replacement {
  /** Offsets into the decoded text, without its byte-order mark. */
  range: [number, number];
  text: string;
}

export function emptyResult(path: string): LintResult {
  return resultOf({ path, source: new SourceText(''), problems: [], faults: [] });
}

export function inPathOrder(results: LintResult[]): LintResult[] {
  return results.sort((a, b) => (a.filePath < b.filePath ? -1 : 1));
}

export function resultOf(report: Omit<FileReport, 'moduleName' | 'game'>): LintResult {
  const { path, source, problems, faults, revision } = report;
  const messages = [
    ...faults.map((fault) => faultMessage(fault, source)),
    ...problems.map((problem) => problemMessage(problem, source)),
  ];
  const errors = messages.filter(({ severity }) => severity === 2);
  const warnings = messages.filter(({ severity }) => severity === 1);
  return {
    filePath: toNativePath(path),
    messages,
    errorCount: errors.length,
    fatalErrorCount: errors.filter(({ fatal }) => fatal).length,
    warningCount: warnings.length,
    fixableErrorCount: errors.filter(({ fix }) => fix).length,
    fixableWarningCount: warnings.filter(({ fix }) => fix).length,
    ...(revision && { output: source.text }),
  };
}

function faultMessage({ message, offset = 0 }: Fault, source: SourceText): LintMessage {
  return { ruleId: null, severity: 2, message, ...placeOf(source, offset, offset), fatal: true };
}

function problemMessage(problem: Problem, source: SourceText): LintMessage {
  const { ruleId, severity, message, range, category, cost, fix } = problem;
  const result: LintMessage = { ruleId, severity: severity === 'error' ? 2 : 1, message, ...placeOf(source, ...range) };
  result.category = category;
  if (cost !== undefined) result.cost = Number(cost.toPrecision(3));
  if (ruleId === SYNTAX_ERROR) result.fatal = true;
  if (isApplicable(fix, 'unsafe')) {
    const replacement = replacementOf(fix, source);
    if (fix.safe) result.fix = replacement;
    else result.suggestions = [{ desc: 'Apply a fix that may change behaviour', fix: replacement }];
  }
  return result;
}

function placeOf(source: SourceText, start: number, end: number) {
  const { line: endLine, column: endColumn } = source.positionAt(end);
  return { ...source.positionAt(start), endLine, endColumn };
}

function replacementOf(fix: Fix, source: SourceText): Replacement {
  const [start, end] = spanOf(fix);
  const edits = fix.edits.map(({ range, text }) => ({ range: [range[0] - start, range[1] - start] as const, text }));
  return { range: [start, end], text: applyEdits(source.slice([start, end]), edits) };
}
