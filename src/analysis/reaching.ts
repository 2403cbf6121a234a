import type { InnerNode, Node, Statement } from '../lua/ast.js';
import { alwaysExits, hasElse } from '../lua/control.js';
import { blockOf, contains, endsBefore, inExclusiveBranches, isClause, loopsAround, statementOf } from '../lua/tree.js';
import { isDeclaration, isParameter } from '../lua/variables.js';
import { hasLabel } from './script-index.js';

export interface Reaching<Write> {
  writes: readonly Write[];
  /** Every path through the function to the use passes one of the writes. */
  assigned: boolean;
}

/** Past this, all writes count as reaching: sorting them out for each use would take quadratic time. */
export const MAX_WRITES = 64;

/**
 * Of the writes to one variable or field, those whose value may still be there at `use`. A write takes effect at
 * the end of its statement. Writes in other functions always count.
 */
export function reachingWrites<Write extends InnerNode>(use: InnerNode, writes: readonly Write[]): Reaching<Write> {
  if (writes.length > MAX_WRITES || hasLabel(use.owner)) return { writes, assigned: false };
  const own = writes.filter((write) => write.owner === use.owner).map(statementOf);
  let last: Statement | undefined;
  for (const statement of surelyWriting(own)) {
    const precedes = endsBefore(statement, use) && contains(blockOf(statement), use);
    if (precedes && (!last || endsBefore(last, statement))) last = statement;
  }
  // What outlives a run of the function may hold any value that an earlier run has left in it.
  if (!last && !writes.some((write) => write.owner === use.owner && isDeclaration(write)))
    return { writes, assigned: false };
  const since = last?.start ?? 0;
  const loop = loopsAround(use).findLast((candidate) => !last || !contains(candidate, last));
  const reaches = (write: Write) => {
    if (write.owner !== use.owner || (loop && contains(loop, write))) return true;
    const statement = statementOf(write);
    // A parameter or a loop's variable is written before the body of its statement runs.
    const done =
      endsBefore(statement, use) ||
      ('body' in statement && endsBefore(write, use)) ||
      (isDeclaration(write) && isParameter(write));
    return done && write.start >= since && !inExclusiveBranches(write, use);
  };
  return { writes: writes.filter(reaches), assigned: last !== undefined };
}

/** The statements given, and each `do` or `if` that runs one of them on every path that gets past it. */
export function surelyWriting(statements: readonly Statement[]): Set<Statement> {
  const sure = new Set(statements);
  const covered = new Set<Node>();
  for (const statement of sure) {
    const block = blockOf(statement);
    covered.add(block);
    if (block.type === 'DoStatement') sure.add(block);
    if (!isClause(block) || !hasElse(block.parent)) continue;
    if (block.parent.clauses.every((clause) => covered.has(clause) || alwaysExits(clause.body))) sure.add(block.parent);
  }
  return sure;
}
