import type { Access, Expression, Identifier, Node } from '../../../lua/ast.js';
import { falsySidesOf } from '../../../lua/operators.js';
import { assignedValue, isAccess, isComputedAccess, keyOf } from '../../../lua/syntax.js';
import { loopsAround } from '../../../lua/tree.js';
import { memoize, proves } from '../../../util/collections.js';
import { Outsiders } from '../outsiders.js';
import { isSelf } from '../../values/members.js';
import type { Program } from '../../scripts/program.js';
import { tableName, writtenValue, type FieldWrite } from '../../scripts/script-index.js';
import { Types } from '../../values/types.js';
import { Kind } from '../../values/value.js';
import { Visibility } from '../../scripts/visibility.js';
import { CallbackOrder } from '../../values/callback-order.js';

/** A value that draws on more expressions than this counts as unproven. */
const MAX_SOURCES = 100;

/** Whether a global or a field has surely been assigned by the time that it is read. */
export class Initialised {
  private readonly types: Types;
  private readonly visibility: Visibility;

  constructor(private readonly program: Program) {
    this.types = program.use(Types);
    this.visibility = program.use(Visibility);
  }

  /** It may still have been assigned nil: its type tells that. */
  readonly isSet = memoize((expression: Expression): boolean =>
    proves(expression, (next) => this.sourcesOf(next), MAX_SOURCES),
  );

  /** The expressions that must be set for this one to be. Absent when it may not be, whatever they are. */
  private sourcesOf(expression: Expression): readonly Expression[] | undefined {
    if (!(this.types.of(expression).kinds & Kind.Unset)) return [];
    if (expression.type === 'LogicalExpression') return falsySidesOf(expression);
    if (expression.type === 'Identifier') return this.sourcesOfName(expression);
    return isAccess(expression) ? this.sourcesOfField(expression) : undefined;
  }

  private sourcesOfName(name: Identifier): readonly Expression[] | undefined {
    if (name.variable?.declaration) return all(this.types.writesReaching(name).map(assignedValue));
    const writes = this.visibility.writesOfGlobal(name);
    // Before version 6, the globals of all scripts are one.
    const isShared =
      this.program.game !== '6.2' && this.visibility.everything().globalWrites(name.name).length > writes.length;
    const scripts = this.program.use(Outsiders).sharingGlobals(name);
    const isKeyed = scripts.elementWrites('_G').some(isComputedAccess);
    return !isShared && !isKeyed && this.program.use(CallbackOrder).oneRunsBefore(writes, name)
      ? all(writes.map(assignedValue))
      : undefined;
  }

  private sourcesOfField(access: Access): readonly Expression[] | undefined {
    const name = keyOf(access);
    const owner = this.types.of(access.base);
    const scripts = this.visibility.aroundNode(access);
    if (name === undefined || owner.kinds & Kind.Unknown) return undefined;
    const writes = scripts.fieldWrites(name).filter((write) => this.types.fields.mayWriteTo(write, owner));
    const outsiders = this.program.use(Outsiders);
    const isWritten = isSelf(owner)
      ? !this.types.fields.writesSelfByKey(scripts) &&
        this.program.use(CallbackOrder).oneRunsBefore(this.toSelf(writes), access) &&
        !outsiders.mayWriteOwnField(access, name)
      : (this.isInEveryConstructor(access, writes) || this.isPutInSoleTable(access, writes)) &&
        !this.mayBeClearedByKey(access.base);
    return isWritten && !outsiders.mayWriteByKey(access.base, [access, ...writes])
      ? all(writes.map(writtenValue))
      : undefined;
  }

  private toSelf(writes: readonly FieldWrite[]): Access[] {
    return writes.filter((write): write is Access => isAccess(write) && isSelf(this.types.of(write.base)));
  }

  private isInEveryConstructor({ base }: Access, writes: readonly FieldWrite[]): boolean {
    const { kinds, origins } = this.types.of(base);
    const hasKey = (table: Node) => writes.some((write) => write.parent === table);
    return (
      !(kinds & Kind.Object) &&
      origins.length > 0 &&
      origins.every((origin) => origin.kind === 'table' && hasKey(origin.node))
    );
  }

  /** `Lib = {}` and then `function Lib.isFoe()`: each run of the file makes the table and fills it. */
  private isPutInSoleTable(access: Access, writes: readonly FieldWrite[]): boolean {
    const soleTableOf = ({ base }: Access) => {
      const { kinds, origins } = this.types.of(base);
      const [origin, other] = kinds & (Kind.Object | Kind.Unknown) ? [] : origins;
      return origin?.kind === 'table' && !other ? origin.node : undefined;
    };
    const table = soleTableOf(access);
    if (table?.owner.type !== 'Chunk' || loopsAround(table).length > 0) return false;
    const sure = writes.filter(
      (write) => write.owner === table.owner && isAccess(write) && soleTableOf(write) === table,
    );
    return this.program.use(CallbackOrder).oneRunsBefore(sure, access);
  }

  private mayBeClearedByKey(table: Expression): boolean {
    const value = this.types.of(table);
    const scripts = this.visibility.aroundNode(table);
    if (scripts.globalReads('rawset').length > 0) return true;
    const writes = scripts.elementWrites(tableName(table));
    return writes.some((write) => isComputedAccess(write) && this.types.fields.mayWriteTo(write, value));
  }
}

function all(values: readonly (Expression | undefined)[]): readonly Expression[] | undefined {
  return values.every((value) => value !== undefined) ? values : undefined;
}
