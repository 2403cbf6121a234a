/** Where control goes after a statement. */

import type { IfStatement, Node, Statement } from './ast.js';
import { isGlobal } from './variables.js';

export function hasElse(statement: IfStatement): boolean {
  return statement.clauses.at(-1)?.type === 'ElseClause';
}

export function isExit({ type }: Node): boolean {
  return type === 'ReturnStatement' || type === 'BreakStatement' || type === 'GotoStatement';
}

/** Whether control never gets past the end of these statements. */
export function alwaysExits(body: readonly Statement[]): boolean {
  const last = body.at(-1);
  switch (last?.type) {
    case 'ReturnStatement':
    case 'BreakStatement':
    case 'GotoStatement':
      return true;
    case 'CallStatement':
      return isGlobal(last.expression.base, 'error');
    case 'DoStatement':
      return alwaysExits(last.body);
    case 'IfStatement':
      return hasElse(last) && last.clauses.every((clause) => alwaysExits(clause.body));
    default:
      return false;
  }
}
