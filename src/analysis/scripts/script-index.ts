import type {
  Access,
  AssignmentStatement,
  Callable,
  CallExpression,
  Chunk,
  Expression,
  FunctionDeclaration,
  IndexExpression,
  LocalStatement,
  Node,
  ReturnStatement,
  TableKey,
  TableKeyString,
} from '../../lua/ast.js';
import { insertedInto, iteratedTable } from '../../lua/library-calls.js';
import { assignedValue, isAccess, isComputedAccess, isWritten, keyOf, lastNameOf } from '../../lua/syntax.js';
import { chunkOf } from '../../lua/tree.js';
import { append, memoizeWeakly } from '../../util/collections.js';

/** `t.x = v`, `function t.x()`, or `x = v` in a table constructor. */
export type FieldWrite = Access | TableKey | TableKeyString;

/** `t[k] = v`, `t.x = v` or `table.insert(t, v)`. */
export type ElementWrite = Access | CallExpression;

/** One script's nodes, by the names that the analyses look up. All lists are in source order. */
export class ScriptIndex {
  readonly calls: CallExpression[] = [];
  readonly assignmentsAndCalls: (AssignmentStatement | LocalStatement | CallExpression)[] = [];
  readonly functions: FunctionDeclaration[] = [];
  readonly returns = new Map<Callable, ReturnStatement[]>();

  /** By the field's name. */
  readonly fieldReads = new Map<string, Access[]>();
  readonly fieldWrites = new Map<string, FieldWrite[]>();
  /** By `tableName`: `t[k]`, and the variables of `for k, v in pairs(t)`. */
  readonly elementReads = new Map<string, Expression[]>();
  readonly elementWrites = new Map<string, ElementWrite[]>();
  /** Every `t[k] = v`, whatever the table's name. */
  readonly computedWrites: IndexExpression[] = [];

  constructor(readonly chunk: Chunk) {
    for (const node of chunk.nodes) if (node.type !== 'Identifier') this.add(node);
  }

  private add(node: Node): void {
    switch (node.type) {
      case 'MemberExpression':
      case 'IndexExpression':
        return this.addAccess(node);
      case 'CallExpression': {
        this.calls.push(node);
        this.assignmentsAndCalls.push(node);
        const table = insertedInto(node);
        if (table) append(this.elementWrites, tableName(table), node);
        return;
      }
      case 'AssignmentStatement':
      case 'LocalStatement':
        this.assignmentsAndCalls.push(node);
        return;
      case 'TableKeyString':
        return append(this.fieldWrites, node.key.name, node);
      case 'TableKey':
        if (node.key.type === 'StringLiteral') append(this.fieldWrites, node.key.value, node);
        return;
      case 'ForGenericStatement': {
        const table = iteratedTable(node.iterators[0]);
        if (table && node.variables[1]) append(this.elementReads, tableName(table), node.variables[1]);
        return;
      }
      case 'FunctionDeclaration':
        this.functions.push(node);
        return;
      case 'ReturnStatement':
        return append(this.returns, node.owner, node);
    }
  }

  private addAccess(access: Access): void {
    const key = keyOf(access);
    if (isWritten(access)) {
      if (key !== undefined) append(this.fieldWrites, key, access);
      if (isComputedAccess(access)) this.computedWrites.push(access);
      append(this.elementWrites, tableName(access.base), access);
    } else if (key !== undefined) append(this.fieldReads, key, access);
    else append(this.elementReads, tableName(access.base), access);
  }
}

/** Kept with the tree, so that an edit to one script leaves the indexes of the others. */
export const indexOf = memoizeWeakly((chunk: Chunk) => new ScriptIndex(chunk));

/** A function's own `return` statements, in source order. */
export function returnsOf(callable: Callable | undefined): readonly ReturnStatement[] {
  return (callable && indexOf(chunkOf(callable)).returns.get(callable)) ?? [];
}

/** The name under which a table's elements are indexed: `list` for `self.list` and for `self.list[i]`. */
export function tableName(table: Expression): string {
  let named = table;
  while (isComputedAccess(named)) named = named.base;
  return lastNameOf(named) ?? '';
}

/** Whether a `tableName` tells which element writes are the table's. Too many tables go by `self`, or by no name. */
export function isTellingName(name: string): boolean {
  return name !== 'self' && name !== '';
}

/** The table or object that a write goes into. */
export function writtenTable(write: FieldWrite | ElementWrite): Expression {
  if (write.type === 'CallExpression') return insertedInto(write) ?? write;
  return isAccess(write) ? write.base : (write.parent as Expression);
}

/** The expression that a write stores, where one stands opposite it. */
export function writtenValue(write: FieldWrite | ElementWrite): Expression | undefined {
  if (write.type === 'CallExpression') return write.arguments.at(-1);
  return isAccess(write) ? assignedValue(write) : write.value;
}

/** `t[key] = value` where `t` is a plain name. Among the writes indexed under `self`, these may set any field. */
export function isKeyedWriteToName(write: Node): boolean {
  return isComputedAccess(write) && write.base.type === 'Identifier';
}
