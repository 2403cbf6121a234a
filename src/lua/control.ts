/** Where control goes after a statement. */

import type { IfStatement } from './ast.js';

export function hasElse(statement: IfStatement): boolean {
  return statement.clauses.at(-1)?.type === 'ElseClause';
}
