import type { Access, Expression, TableField, Target } from '../../lua/ast.js';
import { passedArguments, parameterIndexOf } from '../../lua/functions.js';
import { iteratedTable } from '../../lua/library-calls.js';
import { truthySidesOf } from '../../lua/operators.js';
import { assignedValue, isAccess, isComputedAccess, keyOf, numberOf } from '../../lua/syntax.js';
import { isSelfName } from '../../lua/variables.js';
import { reachable } from '../../util/collections.js';
import type { Program } from '../scripts/program.js';
import { isTellingName, tableName, writtenTable, writtenValue } from '../scripts/script-index.js';
import { Visibility } from '../scripts/visibility.js';
import { Calls } from './calls.js';
import { Types } from './types.js';
import { Owners } from './engine-use/owners.js';

const MAX_SOURCES = 200;

/**
 * A value's *sources* are the expressions that it is seen to be copied from: through variables, parameters, fields and
 * the entries of tables. There may be others, so they serve findings and not proofs. This follows types across
 * scripts; `ScriptSources` goes by names within one, which is much cheaper.
 */
export class ModuleSources {
  private readonly types: Types;

  constructor(private readonly program: Program) {
    this.types = program.use(Types);
  }

  /** The first ones, which are copied from nothing. `more` leads on from those, as through a cast. */
  of(value: Expression, more?: (source: Expression) => readonly Expression[]): Expression[] {
    const first: Expression[] = [];
    const next = (each: Expression) => {
      const sources = [...this.directlyOf(each), ...(more?.(each) ?? [])];
      if (sources.length === 0) first.push(each);
      return sources;
    };
    reachable([value], next, MAX_SOURCES);
    return first;
  }

  private directlyOf(value: Expression): readonly Expression[] {
    if (value.type === 'LogicalExpression') return truthySidesOf(value);
    if (value.type === 'Identifier')
      return isSelfName(value) ? [] : this.types.writesReaching(value).flatMap((write) => this.givenTo(write));
    if (!isAccess(value)) return [];
    if (!isComputedAccess(value)) return this.storedIn(value);
    // A key that is put together picks one of the many kinds of entry in a table of settings.
    const isComposed = value.index.type === 'BinaryExpression' && value.index.operator === '..';
    return isComposed ? [] : this.entriesOf(value.base, numberOf(value.index));
  }

  /** For the variable of a loop over one of the engine's lists, that list. */
  private givenTo(write: Target): readonly Expression[] {
    const { parent } = write;
    if (parent.type === 'ForGenericStatement') {
      const table = iteratedTable(parent.iterators[0]);
      return table ? (parent.variables[1] === write ? this.entriesOf(table) : []) : parent.iterators.slice(0, 1);
    }
    const value = assignedValue(write);
    if (value || parent.type !== 'FunctionDeclaration') return value ? [value] : [];
    const calls = this.program.use(Calls).callersOf(parent);
    return calls.flatMap((call) => passedArguments(call)[parameterIndexOf(write, parent)] ?? []);
  }

  private storedIn(field: Access): Expression[] {
    if (field.type === 'MemberExpression' && this.program.use(Owners).likelyMembers(field).length > 0) return [];
    const writes = this.program
      .use(Visibility)
      .aroundNode(field)
      .fieldWrites(keyOf(field) ?? '');
    const { origins } = this.types.of(field.base);
    const isInto = (table: Expression) =>
      this.types.of(table).origins.some((origin) => origins.includes(origin)) ||
      (isSelfName(table) && isSelfName(field.base));
    return writes.flatMap((write) => (isInto(writtenTable(write)) && writtenValue(write)) || []);
  }

  private entriesOf(table: Expression, index?: number): Expression[] {
    const { origins } = this.types.of(table);
    const listed = origins.flatMap((origin) => (origin.kind === 'table' ? entriesIn(origin.node.fields, index) : []));
    // Of a table in a table, the name tells only the outer one.
    const name = isComputedAccess(table) ? '' : tableName(table);
    const writes = isTellingName(name) ? this.program.use(Visibility).aroundNode(table).elementWrites(name) : [];
    const added = writes.filter(
      (write) =>
        (!isAccess(write) || (isComputedAccess(write) && mayBeAt(write.index, index))) &&
        this.types.of(writtenTable(write)).origins.some((origin) => origins.includes(origin)),
    );
    return [...listed, ...added.flatMap((write) => writtenValue(write) ?? [])];
  }
}

function entriesIn(fields: readonly TableField[], index: number | undefined): Expression[] {
  if (index === undefined) return fields.map(({ value }) => value);
  const keyed = fields.filter((field) => field.type === 'TableKey' && mayBeAt(field.key, index));
  const listed = fields.filter(({ type }) => type === 'TableValue').slice(index - 1, index);
  return [...keyed, ...listed].map(({ value }) => value);
}

function mayBeAt(key: Expression, index: number | undefined): boolean {
  return index === undefined || numberOf(key) === index;
}
