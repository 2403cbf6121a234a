import type {
  Access,
  CallExpression,
  Callable,
  Chunk,
  Expression,
  FunctionDeclaration,
  Node,
  ReturnStatement,
  TableKey,
  TableKeyString,
} from '../lua/ast.js';
import { assignedValue, isAccess, isGlobal, isWritten, keyOf, lastNameOf } from '../lua/syntax.js';
import { append } from './collections.js';

/** `t.x = v`, `function t.x()`, or `x = v` in a table constructor. */
export type FieldWrite = Access | TableKey | TableKeyString;

/** `t[k] = v`, `t.x = v` or `table.insert(t, v)`. */
export type ElementWrite = Access | CallExpression;

/** One script's nodes, by the names that the analyses look up. All lists are in source order. */
export class ScriptIndex {
  readonly calls: CallExpression[] = [];
  readonly functions: FunctionDeclaration[] = [];
  readonly returns = new Map<Callable, ReturnStatement[]>();
  /** Functions that hold a label: control there may not follow the text. */
  readonly withLabels = new Set<Callable>();
  /** By the field's name. */
  readonly fieldReads = new Map<string, Access[]>();
  readonly fieldWrites = new Map<string, FieldWrite[]>();
  /** By `tableName`: `t[k]`, and the variables of `for k, v in pairs(t)`. */
  readonly elementReads = new Map<string, Expression[]>();
  readonly elementWrites = new Map<string, ElementWrite[]>();

  constructor(readonly chunk: Chunk) {
    for (const node of chunk.nodes) this.add(node);
  }

  private add(node: Node): void {
    switch (node.type) {
      case 'MemberExpression':
      case 'IndexExpression':
        return this.addAccess(node);
      case 'CallExpression': {
        this.calls.push(node);
        const table = insertedInto(node);
        if (table) append(this.elementWrites, tableName(table), node);
        return;
      }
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
      case 'LabelStatement':
        this.withLabels.add(node.owner);
    }
  }

  private addAccess(access: Access): void {
    const key = keyOf(access);
    if (isWritten(access)) {
      if (key !== undefined) append(this.fieldWrites, key, access);
      append(this.elementWrites, tableName(access.base), access);
    } else if (key !== undefined) append(this.fieldReads, key, access);
    else append(this.elementReads, tableName(access.base), access);
  }
}

const indexes = new WeakMap<Chunk, ScriptIndex>();

/** Kept with the tree, so that an edit to one script leaves the indexes of the others. */
export function indexOf(chunk: Chunk): ScriptIndex {
  let index = indexes.get(chunk);
  if (!index) indexes.set(chunk, (index = new ScriptIndex(chunk)));
  return index;
}

/** The name under which a table's elements are indexed: `list` for `self.list` and for `self.list[i]`. */
export function tableName(table: Expression): string {
  let named = table;
  while (named.type === 'IndexExpression' && keyOf(named) === undefined) named = named.base;
  return lastNameOf(named) ?? '';
}

/** `t` of `pairs(t)` or `ipairs(t)`. */
export function iteratedTable(iterator: Expression | undefined): Expression | undefined {
  if (iterator?.type !== 'CallExpression') return undefined;
  return isGlobal(iterator.base, 'pairs') || isGlobal(iterator.base, 'ipairs') ? iterator.arguments[0] : undefined;
}

/** `t` of `table.insert(t, v)`. */
export function insertedInto({ base, arguments: [table] }: CallExpression): Expression | undefined {
  return isAccess(base) && isGlobal(base.base, 'table') && keyOf(base) === 'insert' ? table : undefined;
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
