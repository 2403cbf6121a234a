/** `if a then if b then … end end` says the same as `if a and b then … end`, and has room for a local in between. */
import type { ElseifClause, Expression, IfClause, LogicalExpression, Range } from '../../src/lua/ast.js';
import { outerRange } from '../../src/lua/brackets.js';
import { applyEdits, type TextEdit } from '../../src/lua/edits.js';
import { statementBefore } from '../../src/lua/hoisting.js';
import { operandsOf } from '../../src/lua/operators.js';
import { replacement, suppressesNextLine } from '../../src/lua/replacement.js';
import { commentsIn, indentAt, lineAround, lineStartsIn, startsLine } from '../../src/lua/rewriting.js';
import type { SourceText } from '../../src/lua/source-text.js';
import { chunkOf } from '../../src/lua/tree.js';

export type Test = IfClause | ElseifClause;

export function isLastClause(clause: Test): boolean {
  return clause.parent.clauses.at(-1) === clause;
}

/** The `if` without an `else` that is all of a branch. */
export function innerTestOf({ body }: Test): IfClause | undefined {
  const [only] = body;
  const clauses = body.length === 1 && only?.type === 'IfStatement' ? only.clauses : [];
  return clauses.length === 1 && clauses[0]?.type === 'IfClause' ? clauses[0] : undefined;
}

/** The operands of a condition that is a chain of this operator, or else the condition alone. */
export function testsOf(condition: Expression, operator: LogicalExpression['operator']): Expression[] {
  return condition.type === 'LogicalExpression' && condition.operator === operator
    ? operandsOf(condition)
    : [condition];
}

export interface Split {
  clause: Test;
  /** The operands of its `and` that come before the local, and those that come after it. */
  before: readonly Expression[];
  after: readonly Expression[];
}

/**
 * Declares a local between two parts of a condition. The last branch of an `if` is split in two. The first gets
 * `local name = before and value`, which needs a value that is never false or nil. `others` are the rest of the fix.
 */
export function declarationWithin(
  { clause, before, after }: Split,
  local: { name: string; value: string; semicolon: string; isTruthy: boolean },
  others: readonly TextEdit[],
  source: SourceText,
): TextEdit[] | undefined {
  const { parent: statement, condition } = clause;
  const range = outerRange(condition);
  const isSuppressed = suppressesNextLine(source, lineAround(source, clause.start)[0] - 1);
  if (isSuppressed || commentsIn(chunkOf(clause), range).length > 0) return undefined;
  const isIn = ([start, end]: Range, edit: TextEdit) => start <= edit.range[0] && edit.range[1] <= end;
  const edited = (part: Range) =>
    applyEdits(
      source.slice(part),
      others
        .filter((edit) => isIn(part, edit))
        .map(({ range: [start, end], text }) => ({ range: [start - part[0], end - part[0]], text })),
    ).trim();
  const [first, second] = [before, after].map((operands) => operands.map(outerRange).map(edited).join(' and '));
  const rest = others.filter((edit) => !isIn(range, edit));
  const { name, value, semicolon, isTruthy } = local;
  if (!isLastClause(clause)) {
    if (clause.type !== 'IfClause' || !isTruthy) return undefined;
    const declaration = statementBefore(statement, `local ${name} = ${first} and ${value}`, source);
    return [declaration, replacement(source, range, `${name} and ${second}`), ...rest];
  }

  const end = statement.end - 'end'.length;
  const [margin, bodyMargin] = [indentAt(source, clause.start), indentAt(source, clause.body[0]?.start ?? end)];
  const hasLines = startsLine(source, clause.start) && startsLine(source, end) && bodyMargin.startsWith(margin);
  const unit = hasLines ? bodyMargin.slice(margin.length) : '';
  const gap = hasLines ? source.lineEnd + margin + unit : ' ';
  const head = `${first} then${gap}local ${name} = ${value}${semicolon}${gap}if ${second}`;
  const indents = lineStartsIn(source, statement, [range[1], end], margin)
    .filter((offset) => unit && !rest.some(({ range: [start, stop] }) => start < offset && offset < stop))
    .map((offset): TextEdit => ({ range: [offset, offset], text: unit }));
  const tail = `end${hasLines ? source.lineEnd + margin : ' '}end`;
  return [replacement(source, range, head), ...indents, ...rest, { range: [end, statement.end], text: tail }];
}
