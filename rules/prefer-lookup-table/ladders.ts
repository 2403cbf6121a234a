/** `if` chains that map the constant values of one expression to constant results. */
import type { Clause, ElseifClause, Expression, IfClause, IfStatement, Statement, Target } from '../../src/lua/ast.js';
import { operandsOf } from '../../src/lua/operators.js';
import { sameExpression } from '../../src/lua/same.js';
import type { SourceText } from '../../src/lua/source-text.js';
import { isWrittenOut, numberOf } from '../../src/lua/syntax.js';
import { isEngineConstant } from '../../src/analysis/flow/constants.js';
import { soleAssignmentOf } from '../shared/branch-assignments.js';

/** A branch's only statement, which assigns one value or, without a target, returns one. */
export interface Delivery {
  statement: Statement;
  target?: Target;
  value: Expression;
}

export interface Rung extends Delivery {
  clause: IfClause | ElseifClause;
  keys: Expression[];
}

export interface Ladder {
  statement: IfStatement;
  subject: Expression;
  /** The leading branches, up to the first that does anything else. */
  rungs: [Rung, ...Rung[]];
}

export function ladderOf(statement: IfStatement, source: SourceText): Ladder | undefined {
  const rungs: Rung[] = [];
  const seen = new Set<unknown>();
  let subject: Expression | undefined;
  const keyIn = (test: Expression): Expression | undefined => {
    if (test.type !== 'BinaryExpression' || test.operator !== '==') return undefined;
    const [side, key] = fitsInTable(test.left) ? [test.right, test.left] : [test.left, test.right];
    const identity = identityOf(key, source);
    // Of two equal keys the chain obeys the first, and a table the last.
    if (identity === undefined || seen.has(identity) || fitsInTable(side)) return undefined;
    seen.add(identity);
    return sameExpression((subject ??= side), side) ? key : undefined;
  };
  for (const clause of statement.clauses) {
    const delivery = deliveryOf(clause);
    if (clause.type === 'ElseClause' || !delivery || !fitsInTable(delivery.value)) break;
    if (rungs[0] && !deliversAlike(rungs[0], delivery)) break;
    const { condition } = clause;
    const tests =
      condition.type === 'LogicalExpression' && condition.operator === 'or' ? operandsOf(condition) : [condition];
    const keys = tests.flatMap((test) => keyIn(test) ?? []);
    if (keys.length < tests.length) break;
    rungs.push({ ...delivery, clause, keys });
  }
  const [first, ...others] = rungs;
  return subject && first && { statement, subject, rungs: [first, ...others] };
}

export function deliveryOf(clause: Clause): Delivery | undefined {
  const [statement] = clause.body;
  if (statement?.type !== 'ReturnStatement') return soleAssignmentOf(clause);
  const [value, surplus] = statement.arguments;
  return value && !surplus ? { statement, value } : undefined;
}

export function deliversAlike(a: Delivery, b: Delivery): boolean {
  return a.target && b.target ? sameExpression(a.target, b.target) : a.target === b.target;
}

/** A table holds no nil, neither as a key nor as a value. */
function fitsInTable(value: Expression): boolean {
  return (isWrittenOut(value) && value.type !== 'NilLiteral') || isEngineConstant(value);
}

/** Alike for two keys that are one entry of a table. Absent for what is no constant, or one whose equals are not known. */
function identityOf(key: Expression, source: SourceText): unknown {
  if (!fitsInTable(key)) return undefined;
  const spelling = source.textOf(key);
  if (key.type === 'BooleanLiteral') return key.value;
  if (key.type === 'MemberExpression') return spelling;
  // An escaped byte may be part of a character that another key spells out.
  if (key.type === 'StringLiteral')
    return spelling.includes('\\') && /[\u0080-\uffff]/.test(key.value) ? undefined : `"${key.value}`;
  // `1LL` equals 1, but is another key.
  return /[lui]$/i.test(spelling) ? undefined : numberOf(key);
}
