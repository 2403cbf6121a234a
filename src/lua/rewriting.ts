/** What a fix needs in order to write statements as the rest of the file is written. */
import type { Chunk, Comment, Expression, Node, Range, Span, Statement } from './ast.js';
import { hasSemicolon, isBracketed, nextCodeFrom, outerRange } from './brackets.js';
import { applyEdits, type TextEdit } from './edits.js';
import type { SourceText } from './source-text.js';
import { chunkOf, firstWhere, nodesIn } from './tree.js';

/** Without the indentation. This also keeps a fix far from the 511 bytes on a line that hang the game's activity loader. */
const MAX_LINE_LENGTH = 120;

export function hasLineBreak(text: string): boolean {
  return /[\r\n]/.test(text);
}

export function lineAround(source: SourceText, offset: number): Range {
  return source.lineRange(source.positionAt(offset).line);
}

/** The indentation of the line that holds an offset. */
export function indentAt(source: SourceText, offset: number): string {
  return /^[ \t]*/.exec(source.slice(lineAround(source, offset)))?.[0] ?? '';
}

export function startsLine(source: SourceText, offset: number): boolean {
  return lineAround(source, offset)[0] + indentAt(source, offset).length === offset;
}

/** What goes between a statement and a new one before it: a line break and the indentation, or else a space. */
export function separatorBefore(source: SourceText, { start }: Statement): string {
  return startsLine(source, start) ? source.lineEnd + indentAt(source, start) : ' ';
}

/** Whether an edit leaves one line of a readable length. */
export function fitsOnLine(source: SourceText, { range: [start, end], text }: TextEdit): boolean {
  const before = source.slice([lineAround(source, start)[0], start]);
  const after = source.slice([end, lineAround(source, end)[1]]);
  return !hasLineBreak(text) && before.trimStart().length + text.length + after.trimEnd().length <= MAX_LINE_LENGTH;
}

export function commentsIn({ comments }: Chunk, [start, end]: Range): Comment[] {
  const firstFrom = (offset: number) => firstWhere(comments, ({ start }) => start >= offset);
  return comments.slice(firstFrom(start), firstFrom(end));
}

/** In a part of a statement, the starts of the lines that have this indentation and are not inside a string or a comment. */
export function lineStartsIn(source: SourceText, within: Node, range: Range, indent: string): number[] {
  const strings = nodesIn(within).filter(({ type }) => type === 'StringLiteral');
  const comments = commentsIn(chunkOf(within), range);
  const isIn = (spans: readonly Span[], offset: number) =>
    (spans[firstWhere(spans, (span) => span.end > offset)]?.start ?? Infinity) < offset;
  const lines = source.slice(range).matchAll(new RegExp(`(?<=[\r\n])${indent || '(?![\\r\\n])'}`, 'g'));
  return [...lines].map(({ index }) => range[0] + index).filter((at) => !isIn(strings, at) && !isIn(comments, at));
}

/** The text of a part of a statement, with one indentation swapped for another. */
export function reindented(source: SourceText, within: Node, range: Range, from: string, to: string): string {
  const starts = lineStartsIn(source, within, range, from).map((offset) => offset - range[0]);
  return applyEdits(
    source.slice(range),
    starts.map((start) => ({ range: [start, start + from.length], text: to })),
  );
}

/** An expression as it must be spelt beside `and`. */
export function asOperandOfAnd(source: SourceText, expression: Expression): string {
  const text = source.slice(outerRange(expression));
  const bindsLooser = expression.type === 'LogicalExpression' && expression.operator === 'or';
  return bindsLooser && !isBracketed(expression) ? `(${text})` : text;
}

/** A statement's range with its semicolon, if it has one. */
export function rangeWithSemicolon(statement: Statement): Range {
  const { code } = chunkOf(statement);
  const { start, end } = statement;
  return [start, hasSemicolon(statement, code) ? nextCodeFrom(code, end) + 1 : end];
}

/** What must follow a simple statement that takes the place of `replaced`: a semicolon, if `model` has one or Lua needs it. */
export function terminatorFor(replaced: Statement, model: Statement): string {
  const { code } = chunkOf(replaced);
  if (hasSemicolon(replaced, code)) return '';
  const wouldBeCalled = code[nextCodeFrom(code, replaced.end)] === '(';
  return wouldBeCalled || hasSemicolon(model, code) ? ';' : '';
}
