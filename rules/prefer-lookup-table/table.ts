/** The text of the table that stands for a ladder, and its place in the file. */
import type { Comment, Node, Range, Statement } from '../../src/lua/ast.js';
import { lastCodeBefore } from '../../src/lua/brackets.js';
import { semicolonFor } from '../../src/lua/hoisting.js';
import {
  commentsIn,
  hasLineBreak,
  indentAt,
  lineAround,
  rangeWithSemicolon,
  startsLine,
} from '../../src/lua/rewriting.js';
import type { SourceText } from '../../src/lua/source-text.js';
import { chunkOf, rangeOf } from '../../src/lua/tree.js';
import type { Ladder, Rung } from './ladders.js';

/** With a comment that ends the last one's line. */
export function endOfRungs({ statement, rungs }: Ladder): number {
  const chunk = chunkOf(statement);
  const [, end] = rangeWithSemicolon((rungs.at(-1) ?? rungs[0]).statement);
  const next = statement.clauses[rungs.length]?.start ?? statement.end;
  const [comment] = commentsIn(chunk, [end, next]);
  return comment && !hasLineBreak(chunk.code.slice(end, comment.start)) ? comment.end : end;
}

/** Each rung's comment, if none has more than the one at the end of a line that its entry can take along. */
export function notesOf(ladder: Ladder, source: SourceText): (Comment | undefined)[] | undefined {
  const { statement, subject, rungs } = ladder;
  const chunk = chunkOf(statement);
  const extentOf = ({ clause }: Rung, index: number): Range => [
    clause.start,
    rungs[index + 1]?.clause.start ?? endOfRungs(ladder),
  ];
  const comments = rungs.map((rung, index) => commentsIn(chunk, extentOf(rung, index)));
  const canMove = (comment: Comment) => !startsLine(source, comment.start) && !hasLineBreak(source.textOf(comment));
  const isCopied = [subject, rungs[0].target].some((part) => part && commentsIn(chunk, rangeOf(part)).length > 0);
  if (isCopied || !comments.every((list) => list.length <= 1 && list.every(canMove))) return undefined;
  return comments.map(([comment]) => comment);
}

export function tableDeclarationOf(
  name: string,
  { statement, rungs }: Ladder,
  notes: (Comment | undefined)[],
  source: SourceText,
): string {
  const indent = indentAt(source, rungs[0].statement.start).slice(indentAt(source, statement.start).length) || '\t';
  const entries = rungs.flatMap(({ keys, value }, index) => {
    const note = notes[index];
    const entry = (key: Node) => `${indent}${inSquareBrackets(source.textOf(key))} = ${source.textOf(value)},`;
    return keys.map((key, position) => entry(key) + (note && position === 0 ? ` ${source.textOf(note)}` : ''));
  });
  return [`local ${name} = {`, ...entries, `}${semicolonFor(rungs[0].statement)}`, '', ''].join(source.lineEnd);
}

export function topLevelStatementOf(statement: Statement): Statement {
  let outer: Node = statement;
  while (outer.parent && outer.parent.type !== 'Chunk') outer = outer.parent;
  return outer as Statement;
}

/** Where the comments start that stand on the lines right above a statement. */
export function startWithComments(statement: Statement, source: SourceText): number {
  const chunk = chunkOf(statement);
  let { start } = statement;
  for (const comment of commentsIn(chunk, [lastCodeBefore(chunk.code, start), start]).reverse()) {
    const isAdjacent = source.positionAt(start).line - source.positionAt(comment.end).line <= 1;
    const startsItsLine = lineAround(source, comment.start)[0] === comment.start;
    if (!isAdjacent || !startsItsLine || source.text[comment.start] === '#') break;
    start = comment.start;
  }
  return start;
}

export function inSquareBrackets(text: string): string {
  return text.startsWith('[') ? `[ ${text} ]` : `[${text}]`;
}
