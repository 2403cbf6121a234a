import { CodeActionKind, CodeActionTriggerKind } from 'vscode-languageserver/node.js';
import type { CodeAction, CodeActionParams, Range, TextEdit as EditorEdit } from 'vscode-languageserver/node.js';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import type { Problem } from '../linter/file-report.js';
import { isApplicable, spanOf } from '../linter/fixes.js';
import type { TextEdit } from '../lua/edits.js';
import { isIniPath } from '../mod/paths.js';
import { lineEdits } from './line-edits.js';
import { diagnosticOf, markLength, rangeIn, textEditsOf } from './protocol.js';
import type { Checked } from './session.js';
import { suppressionOf } from './suppress.js';

export const ACTION_KINDS = [CodeActionKind.QuickFix, CodeActionKind.SourceFixAll];

/** Lets a user choose whose fixes are applied on saving. */
const OWN_FIX_ALL = `${CodeActionKind.SourceFixAll}.rtelint`;

/** Safe fixes come first, then unsafe ones, suppressions and fix-all. */
export function codeActions(
  document: TextDocument,
  checked: Checked,
  { range, context: { only, triggerKind } }: CodeActionParams,
  fixedText: () => string | undefined,
): CodeAction[] {
  const isAskedFor = (kind: string) => only?.some((each) => `${kind}.`.startsWith(`${each}.`));
  const fixAllKind = only?.includes(OWN_FIX_ALL) ? OWN_FIX_ALL : CodeActionKind.SourceFixAll;
  const wantsQuickFixes = isAskedFor(CodeActionKind.QuickFix) ?? true;
  // Fixing lints several times over, and some editors ask for actions whenever the cursor moves.
  const wantsFixAll = isAskedFor(fixAllKind) ?? triggerKind !== CodeActionTriggerKind.Automatic;
  const near = wantsQuickFixes ? problemsNear(range, document, checked) : [];
  return [
    ...fixes(document, checked, near),
    ...suppressions(document, checked, near),
    ...(wantsFixAll ? fixAll(document, checked, fixAllKind, fixedText()) : []),
  ];
}

/** Those that the range touches or, if there are none, those on its lines. */
function problemsNear(asked: Range, document: TextDocument, { report }: Checked): Problem[] {
  const placed = report.problems.map((problem) => ({ problem, ...rangeIn(document, problem.range) }));
  const onLines = placed.filter(({ start, end }) => start.line <= asked.end.line && asked.start.line <= end.line);
  const [from, to] = [document.offsetAt(asked.start), document.offsetAt(asked.end)];
  const touched = onLines.filter(({ start, end }) => document.offsetAt(start) <= to && from <= document.offsetAt(end));
  return (touched.length > 0 ? touched : onLines).map(({ problem }) => problem);
}

function fixes(document: TextDocument, { report }: Checked, problems: readonly Problem[]): CodeAction[] {
  // After a fault the analyses may be half made, and then prove nothing.
  if (report.faults.length > 0) return [];
  const subject = isIniPath(report.path) ? 'file' : 'script';
  const actions = problems.flatMap((problem) => {
    const { ruleId, fix } = problem;
    // No edit reaches a byte-order mark that the editor keeps out of its buffer.
    if (!isApplicable(fix, 'unsafe') || spanOf(fix)[0] + markLength(document) < 0) return [];
    const title = fix.safe ? `Fix ${ruleId}` : `Fix ${ruleId} (unsafe: may change what the ${subject} does)`;
    return [{ ...quickFix(document, title, [problem], fix.edits), isPreferred: fix.safe }];
  });
  return actions.sort((a, b) => Number(b.isPreferred) - Number(a.isPreferred));
}

/** One for each rule and line. */
function suppressions(document: TextDocument, { report, chunk }: Checked, problems: readonly Problem[]): CodeAction[] {
  if (!chunk && !isIniPath(report.path)) return [];
  const groups = new Map<string, [Problem, ...Problem[]]>();
  for (const problem of problems) {
    const key = `${problem.ruleId} ${report.source.positionAt(problem.range[0]).line}`;
    groups.set(key, [problem, ...(groups.get(key) ?? [])]);
  }
  return Array.from(groups.values(), (group) => {
    const [problem] = group;
    const edits = suppressionOf(problem, chunk, report.source);
    return quickFix(document, `Suppress ${problem.ruleId} on this line`, group, edits);
  });
}

function fixAll(document: TextDocument, checked: Checked, kind: string, fixed: string | undefined): CodeAction[] {
  const edits = editsToFixAll(document, checked, fixed);
  return edits.length > 0 ? [{ title: 'Apply all safe rtelint fixes', kind, edit: editOf(document, edits) }] : [];
}

export function editsToFixAll(document: TextDocument, { report }: Checked, fixed: string | undefined) {
  return fixed === undefined ? [] : textEditsOf(document, lineEdits(report.source.text, fixed));
}

function quickFix(document: TextDocument, title: string, problems: Problem[], edits: readonly TextEdit[]): CodeAction {
  const diagnostics = problems.map((problem) => diagnosticOf(document, problem));
  return { title, kind: CodeActionKind.QuickFix, diagnostics, edit: editOf(document, textEditsOf(document, edits)) };
}

function editOf(document: TextDocument, edits: EditorEdit[]): CodeAction['edit'] {
  return { changes: { [document.uri]: edits } };
}
