/** Where a run may go on after a node. Each way is given as a statement that it gets to. */
import type { CallExpression, Expression, IfStatement, Node, Statement } from '../../../lua/ast.js';
import { alwaysExits, hasElse } from '../../../lua/control.js';
import { assignedTarget } from '../../../lua/syntax.js';
import { blockOf, contains, endsBefore, inExclusiveBranches, isStatement } from '../../../lua/tree.js';
import { returnsOf } from '../../scripts/script-index.js';

/** Statements looked at after a node, and ways out of one. */
const MAX_STATEMENTS = 12;
const MAX_WAYS = 4;

/** The `if … else` statements and early returns that come after a node in its function, nearest first. */
export function forksAfter(node: Node): Statement[][] {
  const after = statementsFrom(node);
  const forks = after.flatMap((statement, index) => {
    const exits = returnsOf(statement.owner).filter((exit) => exit !== statement && contains(statement, exit));
    const next = after[index + 1];
    const branches = statement.type === 'IfStatement' && index > 0 ? branchesOf(statement) : [];
    return [branches, next && exits.length > 0 ? [...exits, next] : []];
  });
  return forks.filter(({ length }) => length > 1 && length <= MAX_WAYS);
}

/** The branch that a caller takes on a call's result, if every run through `inner` returns a value that is true. */
export function branchTakenOn(
  call: CallExpression,
  inner: Node,
  isTrue: (value: Expression) => boolean,
): Statement | undefined {
  const result = assignedTarget(call);
  const reads = result?.type === 'Identifier' ? (result.variable?.reads ?? []) : [];
  const clause = [call, ...reads.filter((read) => read.owner === call.owner && endsBefore(call, read))]
    .map(({ parent }) => parent)
    .find((parent) => parent.type === 'IfClause');
  if (!clause) return undefined;
  const last = statementsFrom(inner, Infinity).at(-1);
  if (!last || !alwaysExits([last])) return undefined;
  const exits = returnsOf(inner.owner).filter(
    (exit) => !endsBefore(exit, inner) && !endsBefore(last, exit) && !inExclusiveBranches(inner, exit),
  );
  return exits.every(({ arguments: [value] }) => value && isTrue(value)) ? clause.body[0] : undefined;
}

/** A node's own statement and those that follow it, out through the blocks around it, up to a sure exit. */
function statementsFrom(node: Node, limit = MAX_STATEMENTS): Statement[] {
  const found: Statement[] = [];
  for (let child = node; child.parent && child !== node.owner; child = child.parent) {
    if (!isStatement(child)) continue;
    const { body } = blockOf(child);
    for (const statement of body.slice(body.indexOf(child) + (found.length > 0 ? 1 : 0))) {
      if (found.push(statement) >= limit || alwaysExits([statement])) return found;
    }
  }
  return found;
}

function branchesOf(statement: IfStatement): Statement[] {
  const starts = statement.clauses.flatMap(({ body }) => body[0] ?? []);
  return hasElse(statement) && starts.length === statement.clauses.length ? starts : [];
}
