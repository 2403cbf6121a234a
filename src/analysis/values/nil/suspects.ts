import { CREATE_CALLBACK } from '../../../game/callbacks.js';
import { SELDOM_NIL, whenPartIsNil, whenResultIsNil } from '../../../game/nil-results.js';
import { ID_PROPERTIES, OBJECT_FROM_ID } from '../../../game/object-ids.js';
import { isProperty } from '../../../game/properties.js';
import type { Access, Callable, CallExpression, Chunk, Expression, InnerNode, Variable } from '../../../lua/ast.js';
import { functionName, passedArguments, parameterIndexOf } from '../../../lua/functions.js';
import { removedFrom } from '../../../lua/library-calls.js';
import { isAccess, isComputedAccess, isMissingValue, nameUsedBy, numberOf } from '../../../lua/syntax.js';
import { chunkOf, statementOf } from '../../../lua/tree.js';
import { isDefinition, isSelfName } from '../../../lua/variables.js';
import { memoize } from '../../../util/collections.js';
import { withoutCast } from '../../flow/casts.js';
import { dominates } from '../../flow/dominators.js';
import { pathKey } from '../../flow/path-conditions.js';
import { hasPath, mayFallThrough, mayFollow } from '../../flow/paths.js';
import { definitionsOf, reachingWrites } from '../../flow/reaching-definitions.js';
import type { Program } from '../../scripts/program.js';
import { indexOf, returnsOf, tableName, type FieldWrite } from '../../scripts/script-index.js';
import { callsNaming } from '../call-names.js';
import { useOf } from '../names/nil-reads.js';
import { ScriptSources } from '../script-sources.js';
import { mayFailCast } from './engine-nils.js';
import { storedBy } from './skipped-writes.js';

/** A value is followed back through no more variables, fields and calls. */
const MAX_DEPTH = 24;

/** A first look at which values may be nil, by names and whatever the tests say. It spares most code the search for a path. */
export class NilSuspects {
  private readonly known = new Map<Expression | Variable | Callable | readonly FieldWrite[], boolean>();
  private readonly sources: ScriptSources;
  private depth = 0;

  constructor(private readonly program: Program) {
    this.sources = program.use(ScriptSources);
  }

  has(value: Expression): boolean {
    if (value.type === 'NilLiteral') return true;
    if (value.type === 'LogicalExpression')
      return this.has(value.right) || (value.operator === 'and' && this.has(value.left));
    if (value.type === 'CallExpression') return this.once(value, () => this.givesNil(value));
    if (isAccess(value)) return this.holdsNil(value);
    const variable = value.type === 'Identifier' && value.variable;
    if (!variable) return false;
    const stores = (write: InnerNode) => write.owner === value.owner && this.storesNil(write);
    const writes = definitionsOf(variable);
    const isEverNil = this.once(variable, () => writes.some((write) => this.storesNil(write)));
    return isEverNil && this.once(value, () => reachingWrites(value, writes).writes.some(stores));
  }

  /** The script's own test for nil of the same value, which no run gets to before the use. */
  laterTestOf(use: Expression): Expression | undefined {
    const mentions = this.sources
      .mentionsOf(use)
      .filter((each) => each.owner === use.owner && pathKey(each) === pathKey(use));
    const isChanged = (test: Expression) =>
      mentions.some(
        (write) =>
          isDefinition(write) &&
          mayFollow(use, write) &&
          hasPath(use.owner, { from: write, to: test, avoiding: [use] }),
      );
    return mentions.find((each) => useOf(each) === 'tests' && dominates(use, each) && !isChanged(each));
  }

  private storesNil(write: InnerNode): boolean {
    const { parent } = write;
    if (parent.type === 'FunctionDeclaration' && parent.identifier !== write) {
      const given = this.sources
        .callersOf(parent)
        .map((call) => passedArguments(call)[parameterIndexOf(write, parent)]);
      return given.some((value) => value && value.type !== 'NilLiteral' && this.has(value));
    }
    const value = storedBy(write);
    return value ? this.has(value) : isMissingValue(write);
  }

  private givesNil(call: CallExpression): boolean {
    const name = nameUsedBy(call);
    const object = withoutCast(call);
    if (object !== call) {
      const loopVariable = object.type === 'Identifier' ? object.variable?.declaration : undefined;
      return [loopVariable ?? [], this.sources.behind(object)]
        .flat()
        .some((source) => mayFailCast(source, call, this.program));
    }
    if (name === OBJECT_FROM_ID) return !ID_PROPERTIES.has(nameUsedBy(call.arguments.at(-1) ?? call));
    if (SELDOM_NIL.has(name) || whenResultIsNil(name)) return true;
    const fn = this.sources.calleeOf(call);
    const returnsNil = () => returnsOf(fn).some(({ arguments: [first] }) => !first || this.has(first));
    return !!fn && this.once(fn, () => mayFallThrough(fn) || returnsNil());
  }

  private holdsNil(access: Access): boolean {
    const chunk = chunkOf(access);
    if (isComputedAccess(access)) {
      const isAtEnd = numberOf(access.index) === 1 || access.index.type === 'UnaryExpression';
      return isAtEnd && this.shrinkingLists(chunk).has(tableName(access.base));
    }
    const name = nameUsedBy(access);
    if (whenPartIsNil(name)) return true;
    const writes = indexOf(chunk).fieldWrites.get(name);
    if (!writes || isProperty(name)) return false;
    return this.once(writes, () => this.isLeftNil(writes)) && this.once(access, () => this.isNilHere(access, writes));
  }

  /** Some write gives it nil, or each function that sets it may end without doing so. */
  private isLeftNil(writes: readonly FieldWrite[]): boolean {
    if (writes.some((write) => this.storesNil(write))) return true;
    if (writes.some((write) => statementOf(write).parent === write.owner)) return false;
    return writes.every(({ owner }) => hasPath(owner, { avoiding: writes }));
  }

  /** No path can be named for a field that other callbacks set, unless this run may make it nil. */
  private isNilHere(field: Access, writes: readonly FieldWrite[]): boolean {
    const runsFirst = (write: InnerNode) => [write, ...callsNaming(write.owner)].some((step) => mayFollow(step, field));
    const isSameField = (write: FieldWrite) => !isAccess(write) || nameUsedBy(write.base) === nameUsedBy(field.base);
    if (writes.some((write) => isSameField(write) && this.storesNil(write) && runsFirst(write))) return true;
    if (!isSelfName(field.base)) {
      const tables = isAccess(field.base) ? [] : this.sources.behind(field.base);
      const lists = (table: Expression) => writes.some(({ parent }) => parent === table);
      const lacksIt = (table: Expression) =>
        table.type === 'TableConstructorExpression' &&
        !lists(table) &&
        (tables.some(lists) || writes.some((write) => mayFollow(table, write)));
      return tables.some(lacksIt);
    }
    const isInCreate = (write: InnerNode) =>
      [write, ...callsNaming(write.owner)].some(
        ({ owner }) => owner.type !== 'Chunk' && functionName(owner) === CREATE_CALLBACK,
      );
    return writes.every(isInCreate) || this.laterTestOf(field) !== undefined;
  }

  /** What is still being asked counts as false, which ends a ring. */
  private once(subject: Expression | Variable | Callable | readonly FieldWrite[], isSuspect: () => boolean): boolean {
    if (!this.known.has(subject) && this.depth < MAX_DEPTH) {
      this.depth++;
      this.known.set(subject, false).set(subject, isSuspect());
      this.depth--;
    }
    return this.known.get(subject) ?? false;
  }

  private readonly shrinkingLists = memoize(
    (chunk: Chunk) =>
      new Set(
        indexOf(chunk)
          .calls.flatMap((call) => removedFrom(call) ?? [])
          .map(tableName),
      ),
  );
}
