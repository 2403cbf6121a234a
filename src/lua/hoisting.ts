/** The edits that add a statement or take one away. */
import type { Expression, Statement } from './ast.js';
import { hasSemicolon, nextCodeFrom } from './brackets.js';
import type { TextEdit } from './edits.js';
import { deletion, suppressesNextLine } from './replacement.js';
import { commentsIn, indentAt, lineAround, rangeWithSemicolon, startsLine } from './rewriting.js';
import type { SourceText } from './source-text.js';
import { chunkOf, nodesIn } from './tree.js';

/** `local name = value` before a statement. */
export function declarationBefore(statement: Statement, name: string, value: Expression, source: SourceText): TextEdit {
  return statementBefore(statement, `local ${name} = ${source.textOf(value)}`, source);
}

/** One more statement before another, on a line of its own if that starts one. */
export function statementBefore(statement: Statement, text: string, source: SourceText): TextEdit {
  const start = statement.start;
  const offset = startsLine(source, start) ? startOfCommentsAbove(statement, source) : undefined;
  if (offset === undefined || (offset === start && suppressesNextLine(source, lineAround(source, start)[0] - 1)))
    return { range: [start, start], text: `${text}; ` };
  const semicolon = source.text[start] === '(' ? ';' : semicolonFor(statement);
  return { range: [offset, offset], text: `${text}${semicolon}${source.lineEnd}${indentAt(source, start)}` };
}

/** A semicolon, if a statement or the first simple one in it has one. */
export function semicolonFor(statement: Statement): string {
  const simple = nodesIn(statement).find(({ type }) => /^(Local|Assignment|Call|Return)Statement$/.test(type));
  return simple && hasSemicolon(simple as Statement, chunkOf(statement).code) ? ';' : '';
}

/** Takes a statement away, with its lines if it has them to itself. Absent when the next one would join the one before. */
export function statementRemoval(statement: Statement, source: SourceText): TextEdit | undefined {
  const chunk = chunkOf(statement);
  const range = rangeWithSemicolon(statement);
  const [[lineStart], [, lineEnd]] = [lineAround(source, range[0]), lineAround(source, range[1])];
  const isPinned = commentsIn(chunk, range).length > 0 || suppressesNextLine(source, lineStart - 1);
  if (isPinned || chunk.code[nextCodeFrom(chunk.code, range[1])] === '(') return undefined;
  const [rest = ''] = /^[ \t]*/.exec(source.slice([range[1], lineEnd])) ?? [];
  if (!startsLine(source, range[0]) || range[1] + rest.length < lineEnd)
    return deletion(source, [range[0], range[1] + rest.length]);
  const [ending = ''] = /^\r?\n?/.exec(source.slice([lineEnd, lineEnd + 2])) ?? [];
  return { range: [lineStart, lineEnd + ending.length], text: '' };
}

/** The comment lines just above a statement are about it, and one of them may be a suppression for the next line. */
function startOfCommentsAbove(statement: Statement, source: SourceText): number {
  let { start } = statement;
  for (let lineStart = lineAround(source, start)[0]; lineStart > 0; lineStart = lineAround(source, start)[0]) {
    const above = lineAround(source, lineStart - 1);
    const [comment] = commentsIn(chunkOf(statement), above);
    if (!comment || comment.end !== above[1] || !startsLine(source, comment.start)) break;
    if (indentAt(source, comment.start) !== indentAt(source, start)) break;
    start = comment.start;
  }
  return start;
}
