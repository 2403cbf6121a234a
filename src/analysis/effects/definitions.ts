import type { Access, CallExpression, Expression, FunctionDeclaration, Identifier, TableField } from '../../lua/ast.js';
import { passedArguments, parameterIndexOf } from '../../lua/functions.js';
import { insertedInto, tableListing } from '../../lua/library-calls.js';
import { assignedValue, endsOpen, isAccess, isMissingValue, isWritten, keyOf } from '../../lua/syntax.js';
import { isDeclaration, isOwnLocal } from '../../lua/variables.js';
import { allOf, memoize } from '../../util/collections.js';
import { definitionsOf, reachingWrites } from '../flow/reaching-definitions.js';
import { Entries } from '../scripts/entries.js';
import type { Program } from '../scripts/program.js';
import { Visibility } from '../scripts/visibility.js';
import { builtinGlobal } from '../values/builtin-values.js';
import { Calls } from '../values/calls.js';
import { Types } from '../values/types.js';
import { ABSENT, isSurely, Kind } from '../values/value.js';
import { Escapes } from './escapes.js';
import { UnseenCode } from './unseen-code.js';

/**
 * Where a variable or a field gets its value. `Types` goes by the writes that spell a name. A proof must also allow for
 * computed keys, for unseen code, and for a second run of the function, by recursion or in another coroutine.
 */
export class Definitions {
  private readonly types: Types;

  constructor(private readonly program: Program) {
    this.types = program.use(Types);
  }

  /**
   * For a read, the writes that may reach it; for a write or a parameter, the values that it is given. Empty for what
   * the engine or a loop provides, and for a missing value. Absent when they cannot all be found.
   */
  readonly of = memoize((mention: Identifier | Access): readonly Expression[] | undefined => {
    if (!isWritten(mention) && !isDeclaration(mention))
      return isAccess(mention) ? this.ofField(mention) : this.ofName(mention);
    const value = assignedValue(mention);
    const { parent } = mention;
    if (value) return [value];
    if (parent.type === 'FunctionDeclaration') return this.argumentsFor(parent, mention);
    const table = tableListing(mention);
    if (table) return this.elementsOf(table);
    return isWritten(mention) && (isAccess(mention) || !isMissingValue(mention)) ? undefined : [];
  });

  private ofName(read: Identifier): readonly Expression[] | undefined {
    const { variable, name } = read;
    if (variable?.declaration) return isOwnLocal(read) ? this.types.writesReaching(read) : definitionsOf(variable);
    const writes = this.program.use(Visibility).writesOfGlobal(read);
    if (writes.length === 0) return builtinGlobal(name) && [];
    const all = this.program.use(UnseenCode).scriptsNaming(read)?.globalWrites(name);
    // Another mod may well use a shared global of the same name as a variable, but hardly replaces a library.
    const isLibrary = writes.every((write) => /^(Function|Table)/.test(assignedValue(write)?.type ?? ''));
    if (!all || !(isLibrary || this.hasOwnGlobals(read) || reachingWrites(read, writes).assigned)) return undefined;
    return this.program.game === '6.2' ? writes : all;
  }

  private ofField(read: Access): readonly Expression[] | undefined {
    const name = keyOf(read);
    if (name === undefined) return this.elementsOf(read.base);
    const initial = this.listedIn(read.base).filter((field) => {
      if (field.type === 'TableKeyString') return field.key.name === name;
      return field.type === 'TableKey' && (field.key.type !== 'StringLiteral' || field.key.value === name);
    });
    const writes = this.program.use(Escapes).accessesTo(read, 'changes');
    return writes && [...initial.map(({ value }) => value), ...writes];
  }

  private elementsOf(table: Expression): readonly Expression[] | undefined {
    const initial = this.listedIn(table);
    const isOpen = initial.some((field) => field.type === 'TableValue' && field.value.type === 'VarargLiteral');
    const isTable = isSurely(this.types.of(table), Kind.Table | ABSENT);
    const uses = isTable && !isOpen ? this.program.use(Escapes).usesOfTable(table, 'changes') : undefined;
    const stored = uses?.flatMap((use) => {
      if (use.type === 'CallExpression') return insertedInto(use) ? use.arguments.slice(-1) : [];
      return isAccess(use) ? [use] : [];
    });
    const values = stored && [...initial.map(({ value }) => value), ...stored];
    // A function of the mod may give several values.
    const calls = this.program.use(Calls);
    return values?.some((value) => value.type === 'CallExpression' && calls.calleesOf(value).functions.length > 0)
      ? undefined
      : values;
  }

  private listedIn(table: Expression): TableField[] {
    return this.types.of(table).origins.flatMap((origin) => (origin.kind === 'table' ? origin.node.fields : []));
  }

  /** The calls of a function, which the engine may make too. Absent when other code may. */
  callersOf(fn: FunctionDeclaration): readonly CallExpression[] | undefined {
    const calls = this.program.use(Calls);
    const callers = calls.callersOf(fn);
    const isInSight =
      this.program.use(Entries).of(fn) ?? (callers.length > 0 && (fn.isLocal || this.hasOwnGlobals(fn)));
    return isInSight && calls.escapesOf(fn).length === 0 ? callers : undefined;
  }

  private argumentsFor(fn: FunctionDeclaration, parameter: Expression): readonly Expression[] | undefined {
    const callers = this.callersOf(fn);
    const position = parameterIndexOf(parameter, fn);
    return (
      callers &&
      allOf(callers, (call) => {
        const argument = passedArguments(call)[position];
        return argument ? [argument] : endsOpen(call.arguments) ? undefined : [];
      })
    );
  }

  private hasOwnGlobals(node: Expression): boolean {
    return this.program.game === '6.2' && this.program.use(Visibility).isPrivate(this.program.scriptOf(node));
  }
}
