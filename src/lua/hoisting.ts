/** The edits that compute a value once, in a local. */
import type { Expression, Statement } from './ast.js';
import { hasSemicolon } from './brackets.js';
import type { TextEdit } from './edits.js';
import { suppressesNextLine } from './replacement.js';
import { commentsIn, indentAt, lineAround, startsLine } from './rewriting.js';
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
  const semicolon = source.text[start] === '(' || usesSemicolons(statement) ? ';' : '';
  return { range: [offset, offset], text: `${text}${semicolon}${source.lineEnd}${indentAt(source, start)}` };
}

function usesSemicolons(statement: Statement): boolean {
  const simple = nodesIn(statement).find(({ type }) => /^(Local|Assignment|Call|Return)Statement$/.test(type));
  return simple !== undefined && hasSemicolon(simple as Statement, chunkOf(statement).code);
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
