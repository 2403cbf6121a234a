import type { Block, Expression, IfStatement, Node } from '../lua/ast.js';
import { alwaysExits } from '../lua/control.js';
import { operandsOf } from '../lua/operators.js';
import { blockOf, endsBefore, firstAtOrAfter, isClause, isStatement } from '../lua/tree.js';
import { memoizeWeakly } from './collections.js';
import { hasLabel } from './script-index.js';

/** A test, and how it came out. */
export interface Guard {
  test: Expression;
  holds: boolean;
}

/** Of more earlier branches or exits in one block only the nearest count, which keeps long functions linear. */
const MAX_SIBLINGS = 60;

/**
 * The tests that control has passed, within its function, whenever it gets to a node: enclosing conditions, earlier
 * branches, the operands to its left and early exits. Nearest first. What they tested may have changed since.
 */
export function guardsOf(node: Node): Guard[] {
  const guards: Guard[] = [];
  if (node.type === 'Chunk') return guards;
  const followsText = !hasLabel(node.owner);
  for (let child: Node = node; child.parent && child !== node.owner; child = child.parent) {
    const parent: Node = child.parent;
    if (parent.type === 'LogicalExpression') {
      if (parent.right === child) addGuards(parent.left, parent.operator === 'and', guards);
    } else if (isClause(child)) {
      const { clauses } = child.parent;
      for (const clause of nearestBefore(child, clauses)) {
        if (clause.type !== 'ElseClause') addGuards(clause.condition, false, guards);
      }
    } else if (isStatement(child)) {
      const block = blockOf(child);
      const statement = child;
      for (const exit of nearestBefore(statement, earlyExitsOf(block))) {
        if (followsText || !hasLabelBetween(block, exit, statement)) addExitGuards(exit, guards);
      }
      if ('condition' in block && block.type !== 'RepeatStatement') addGuards(block.condition, true, guards);
    }
  }
  return guards;
}

function nearestBefore<Sibling extends Node>(node: Node, siblings: readonly Sibling[]): Sibling[] {
  const end = firstAtOrAfter(siblings, node.start);
  return siblings.slice(Math.max(0, end - MAX_SIBLINGS), end).reverse();
}

/** What follows from a test's outcome: `not` is taken off, a true `and` and a false `or` are taken apart. */
export function impliedBy(test: Expression, holds: boolean): Guard[] {
  const guards: Guard[] = [];
  addGuards(test, holds, guards);
  return guards;
}

function addGuards(test: Expression, holds: boolean, guards: Guard[]): void {
  if (test.type === 'UnaryExpression' && test.operator === 'not') addGuards(test.argument, !holds, guards);
  else if (test.type === 'LogicalExpression' && (test.operator === 'and') === holds) {
    for (const operand of operandsOf(test).reverse()) addGuards(operand, holds, guards);
  } else guards.push({ test, holds });
}

function addExitGuards({ clauses }: IfStatement, guards: Guard[]): void {
  const staying = clauses.findIndex((clause) => !alwaysExits(clause.body));
  const onlyWayOn =
    clauses.at(-1)?.type === 'ElseClause' && clauses.findLastIndex((clause) => !alwaysExits(clause.body)) === staying;
  for (const [index, clause] of clauses.entries()) {
    if (clause.type === 'ElseClause') return;
    if (index !== staying) addGuards(clause.condition, false, guards);
    else return onlyWayOn ? addGuards(clause.condition, true, guards) : undefined;
  }
}

const earlyExitsOf = memoizeWeakly((block: Block) =>
  block.body.filter(
    (statement): statement is IfStatement =>
      statement.type === 'IfStatement' && statement.clauses.some((clause) => alwaysExits(clause.body)),
  ),
);

function hasLabelBetween(block: Block, first: Node, last: Node): boolean {
  return block.body.some(
    (label) => label.type === 'LabelStatement' && endsBefore(first, label) && endsBefore(label, last),
  );
}
