/** A *chain* is a row of tests, each of which runs only if those before it have left the outcome open. */
import { Definitions } from '../../src/analysis/effects/definitions.js';
import { ProvenTypes } from '../../src/analysis/effects/proven-types.js';
import { dominates } from '../../src/analysis/flow/dominators.js';
import { expressionKey } from '../../src/analysis/flow/expression-key.js';
import { firstStepOf } from '../../src/analysis/flow/paths.js';
import { Entries } from '../../src/analysis/scripts/entries.js';
import type { Program } from '../../src/analysis/scripts/program.js';
import { BOOLEAN, isSurely } from '../../src/analysis/values/value.js';
import type { Expression, IfClause, LogicalExpression, Statement } from '../../src/lua/ast.js';
import { isUsedForTruth, operandsOf } from '../../src/lua/operators.js';
import { assignedTarget, isLiteral } from '../../src/lua/syntax.js';
import { blockOf, contains, firstAtOrAfter } from '../../src/lua/tree.js';
import { proves } from '../../src/util/collections.js';
import { innerTestOf, isLastClause, testsOf, type Test } from '../shared/nested-ifs.js';

export interface Chain {
  operator: LogicalExpression['operator'];
  operands: readonly Expression[];
  /** Those of the `if`s that it is spread over, or else its one expression. */
  conditions: readonly Expression[];
  /** Whether a node runs only after all of the operands have, in whatever order they stand. */
  followsAll(node: Expression): boolean;
}

const MAX_USES = 50;

export function chainOf(expression: LogicalExpression): Chain {
  const { operator } = expression;
  return { operator, operands: operandsOf(expression), conditions: [expression], followsAll: () => false };
}

/** The `and` of nested `if`s, or the `or` of `if`s in a row that do nothing but make the same jump. */
export function chainFrom(clause: Test): Chain {
  const jumps = jumpsFrom(clause);
  const { condition } = clause;
  const isOr = jumps.length > 1 || (jumps.length > 0 && 'operator' in condition && condition.operator === 'or');
  const clauses = isOr ? jumps : [clause];
  for (let inner = !isOr && isLastClause(clause) && innerTestOf(clause); inner; inner = innerTestOf(inner))
    clauses.push(inner);
  const operator = isOr ? 'or' : 'and';
  const conditions = clauses.map(({ condition }) => condition);
  const operands = conditions.flatMap((each) => testsOf(each, operator));
  const followsAll = (node: Expression) =>
    isOr
      ? dominates(firstStepOf(operands.at(-1) as Expression), node)
      : !!clauses.at(-1)?.body.some((statement) => contains(statement, node));
  return { operator, operands, conditions, followsAll };
}

function jumpsFrom({ parent: first }: Test): Test[] {
  const jump = jumpOf(first);
  const { body } = blockOf(first);
  const clauses: Test[] = [];
  for (let at = firstAtOrAfter(body, first.start); jump !== undefined && jumpOf(body[at]) === jump; at++)
    clauses.push((body[at] as typeof first).clauses[0] as IfClause);
  return clauses;
}

/** For an `if` that only jumps: a text that is the same for the same jump. */
function jumpOf(statement: Statement | undefined): string | undefined {
  const [clause, other] = statement?.type === 'IfStatement' ? statement.clauses : [];
  const [jump, more] = other ? [] : (clause?.body ?? []);
  if (!jump || more) return undefined;
  if (jump.type === 'ReturnStatement')
    return jump.arguments.every(isLiteral) ? `return ${jump.arguments.map(expressionKey).join()}` : undefined;
  return jump.type === 'GotoStatement'
    ? `goto ${jump.label.name}`
    : jump.type === 'BreakStatement'
      ? 'break'
      : undefined;
}

/** Whether the order of a chain's operands cannot show in its value: all are booleans, or only its truth is ever used. */
export function hasSameValueInAnyOrder(chain: LogicalExpression, program: Program): boolean {
  return (
    proves<Expression>(chain, (value) => usesOf(value, program), MAX_USES) ||
    operandsOf(chain).every((operand) => isSurely(program.use(ProvenTypes).of(operand), BOOLEAN))
  );
}

/** Where a value goes on to, unless only its truth is used here. Absent when that is not known. */
function usesOf(value: Expression, program: Program): readonly Expression[] | undefined {
  const { parent, owner } = value;
  if (isUsedForTruth(value) || parent.type === 'CallStatement') return [];
  if (parent.type === 'LogicalExpression') return [parent];
  const target = assignedTarget(value);
  if (target?.type === 'Identifier' && target.variable?.declaration) return target.variable.reads;
  if (parent.type !== 'ReturnStatement' || parent.arguments.length > 1 || owner.type === 'Chunk') return undefined;
  return program.use(Entries).of(owner) ? undefined : program.use(Definitions).callersOf(owner);
}
