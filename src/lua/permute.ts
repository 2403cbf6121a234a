import type { Chunk, Comment, Expression, Range, Span } from './ast.js';
import { outerRange } from './brackets.js';
import type { TextEdit } from './edits.js';
import { keepsLinesShort, replacement, suppressesNextLine } from './replacement.js';
import { asOperandOfAnd, commentsIn, lineAround } from './rewriting.js';
import type { SourceText } from './source-text.js';
import { chunkOf, firstAtOrAfter, firstWhere, rangeOf } from './tree.js';

/** What may stand between an operand and a comment that is about it. */
const PUNCTUATION = /^(?:[\s()]|\b(?:and|or|then|do)\b)*$/;

/** The end of a line on which operands end, and the comment there that belongs to the last of them. */
interface LineEnd {
  offset: number;
  slots: number[];
  comment: Comment | undefined;
}

/**
 * Puts the operands of one chain in a new order. Each takes its brackets along, and the comment at the end of its
 * line; all that stands between them stays. Absent when a line would get too long, or code would leave the line that
 * a comment above it suppresses.
 */
export function permuteOperands(
  operands: readonly Expression[],
  order: readonly Expression[],
  source: SourceText,
): TextEdit[] | undefined {
  const slots = operands.map(outerRange);
  const moved = order.flatMap((operand, slot) =>
    operand === operands[slot] ? [] : replacement(source, slots[slot] as Range, asOperandOfAnd(source, operand)),
  );
  const origins = order.map((operand) => operands.indexOf(operand));
  const ends = lineEndsOf(slots, chunkOf(operands[0] as Expression), source);
  const edits = [...moved, ...moveComments(ends, origins, source)];
  const lines = new Set(moved.flatMap(({ range }) => range.map((offset) => lineAround(source, offset)[0])));
  const isPinned =
    lines.size > 1 &&
    [...lines].some((start) => suppressesNextLine(source, start - 1) || suppressesNextLine(source, start));
  return !isPinned && keepsLinesShort(source, edits) ? edits : undefined;
}

function lineEndsOf(slots: readonly Range[], chunk: Chunk, source: SourceText): LineEnd[] {
  const ends: LineEnd[] = [];
  let waiting: number[] = [];
  for (const [slot, [, end]] of slots.entries()) {
    const offset = source.lineRange(source.positionAt(end).line)[1];
    waiting.push(slot);
    if (offset > (slots[slot + 1]?.[0] ?? Infinity)) continue;
    // Nothing can be added to a line that ends inside a long comment or string, so all comments stay.
    if (isInsideText(offset, chunk)) return [];
    const last = commentsIn(chunk, [end, offset]).at(-1);
    const isOwn =
      last && source.slice([last.end, offset]).trim() === '' && PUNCTUATION.test(chunk.code.slice(end, offset));
    ends.push({ offset, slots: waiting, comment: isOwn ? last : undefined });
    waiting = [];
  }
  return ends;
}

function isInsideText(offset: number, { comments, nodes }: Chunk): boolean {
  const spans = ({ start, end }: Span) => start < offset && offset < end;
  const before = nodes[firstAtOrAfter(nodes, offset) - 1];
  const comment = comments[firstWhere(comments, ({ end }) => end > offset)];
  return (comment !== undefined && spans(comment)) || (before?.type === 'StringLiteral' && spans(before));
}

function moveComments(ends: readonly LineEnd[], origins: readonly number[], source: SourceText): TextEdit[] {
  const commentOf = new Map(ends.map(({ slots, comment }) => [slots.at(-1), comment]));
  return ends.flatMap(({ offset, slots, comment }): TextEdit | [] => {
    const arriving = slots.flatMap((slot) => commentOf.get(origins[slot]) ?? []);
    const text = arriving.map((moved) => source.textOf(moved)).join(' ');
    if (!comment) return text ? { range: [offset, offset], text: ` ${text}` } : [];
    if (arriving.length === 1 && arriving[0] === comment) return [];
    return { range: text ? rangeOf(comment) : [startOfBlanksBefore(comment, source), comment.end], text };
  });
}

function startOfBlanksBefore({ start }: Comment, { text }: SourceText): number {
  while (text[start - 1] === ' ' || text[start - 1] === '\t') start--;
  return start;
}
