import { DiagnosticSeverity, type Diagnostic, type Range, type TextEdit } from 'vscode-languageserver/node.js';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import type { Fault, FileReport, Problem } from '../linter/file-report.js';
import type { Range as Offsets } from '../lua/ast.js';
import { inSourceOrder, type TextEdit as SourceEdit } from '../lua/edits.js';

const SOURCE = 'rtelint';

export function diagnosticsOf(document: TextDocument, report: Pick<FileReport, 'faults' | 'problems'>): Diagnostic[] {
  return [
    ...report.faults.map((fault) => faultDiagnostic(document, fault)),
    ...report.problems.map((problem) => diagnosticOf(document, problem)),
  ];
}

export function diagnosticOf(document: TextDocument, { ruleId, severity, message, range }: Problem): Diagnostic {
  return {
    range: rangeIn(document, range),
    severity: severity === 'error' ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning,
    code: ruleId,
    source: SOURCE,
    message,
  };
}

export function textEditsOf(document: TextDocument, edits: readonly SourceEdit[]): TextEdit[] {
  return inSourceOrder(edits).map(({ range, text }) => ({ range: rangeIn(document, range), newText: text }));
}

/** The linter's offsets leave out a byte-order mark, which some editors keep in the buffer. */
export function markLength(document: TextDocument): number {
  return document.getText().startsWith('\ufeff') ? 1 : 0;
}

export function rangeIn(document: TextDocument, [start, end]: Offsets): Range {
  const mark = markLength(document);
  return { start: document.positionAt(start + mark), end: document.positionAt(end + mark) };
}

function faultDiagnostic(document: TextDocument, { message, offset = 0 }: Fault): Diagnostic {
  return { range: rangeIn(document, [offset, offset]), severity: DiagnosticSeverity.Error, source: SOURCE, message };
}
