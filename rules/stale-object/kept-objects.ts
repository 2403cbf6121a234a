import { isCollided } from '../../src/analysis/values/engine-use/scene-objects.js';
import { DESTROY_CALLBACK, DETACH_CALLBACK } from '../../src/game/callbacks.js';
import { OWN_ID_PROPERTIES } from '../../src/game/object-ids.js';
import { looksUpObject, PRESET_NAME_PROPERTY } from '../../src/game/object-tests.js';
import { addsActor, givesSceneObject, INDESTRUCTIBLE_PROPERTY, takesFromScene } from '../../src/game/objects.js';
import type { Expression, Identifier, Node, Variable } from '../../src/lua/ast.js';
import { functionName } from '../../src/lua/functions.js';
import { tableListing } from '../../src/lua/library-calls.js';
import { operandsOf, truthySidesOf } from '../../src/lua/operators.js';
import { assignedValue, assignedValueOrList, isAccess, keyOf, lastNameOf, rootOf } from '../../src/lua/syntax.js';
import { chunkOf, statementOf } from '../../src/lua/tree.js';
import { isParameter, isSelfName } from '../../src/lua/variables.js';
import { Calls } from '../../src/analysis/values/calls.js';
import { memoize, reachable } from '../../src/util/collections.js';
import { isProperty } from '../../src/game/properties.js';
import { isAttachedBy } from '../../src/analysis/values/attachment.js';
import { withoutCast } from '../../src/analysis/flow/casts.js';
import { impliedBy } from '../../src/analysis/flow/comparisons.js';
import { maySatisfy } from '../../src/analysis/flow/conditions.js';
import type { Guard } from '../../src/analysis/flow/graph.js';
import { guardsOf } from '../../src/analysis/flow/guards.js';
import type { ScriptSet } from '../../src/analysis/scripts/script-set.js';
import type { Program } from '../../src/analysis/scripts/program.js';
import {
  indexOf,
  returnsOf,
  writtenValue,
  type ElementWrite,
  type FieldWrite,
} from '../../src/analysis/scripts/script-index.js';
import { Types } from '../../src/analysis/values/types.js';
import { definitionsOf } from '../../src/analysis/flow/reaching-definitions.js';
import { Visibility } from '../../src/analysis/scripts/visibility.js';

export type Write = Identifier | FieldWrite | ElementWrite;

/** A place that can keep an object from one frame to the next. Compared by identity. */
export interface Store {
  /** The expressions that take the object from it. */
  reads: readonly Expression[];
  writes: readonly Write[];
  /** For the elements of a table: the places where the table is made anew. */
  renewals: readonly Node[];
  /** A local of the function that uses it, which only a yield carries into another frame. */
  isLocal: boolean;
}

const MAX_SOURCES = 30;

/** Where a script keeps objects of the scene. */
export class KeptObjects {
  private readonly types: Types;

  constructor(private readonly program: Program) {
    this.types = program.use(Types);
  }

  /** The store from which an expression takes an object of the scene. */
  of(expression: Expression): Store | undefined {
    const read = withoutCast(expression);
    const isLocal = read.type === 'Identifier' && read.variable?.declaration;
    const definition = isLocal ? withoutCast(this.types.definitionOf(read)) : read;
    const store = this.storeReadBy(isAccess(definition) && definition.owner === read.owner ? definition : read);
    return store && this.keepsSceneObject(store) ? store : undefined;
  }

  private storeReadBy(read: Expression): Store | undefined {
    if (isAccess(read)) {
      const name = keyOf(read);
      if (name === undefined) return this.elementsOf(read.base);
      if (isSelfName(read.base)) return this.fieldsAround(this.scriptsAround(read))(name);
      const list = isProperty(name) ? undefined : this.storeReadBy(this.types.definitionOf(read.base));
      return list && this.fieldOfRecords(list)(name);
    }
    if (read.type !== 'Identifier' || !read.variable) return undefined;
    const { declaration, kind } = read.variable;
    const table = declaration && tableListing(declaration);
    if (table) return this.elementsOf(table);
    const diesWithFrame =
      declaration?.owner.type === 'FunctionDeclaration' && !indexOf(chunkOf(read)).fieldReads.has('yield');
    return kind === 'parameter' || diesWithFrame ? undefined : this.ofVariable(read.variable);
  }

  private elementsOf(table: Expression): Store | undefined {
    const name = lastNameOf(table);
    const isKept = isAccess(table)
      ? isSelfName(table.base)
      : table.type === 'Identifier' && (table.variable?.declaration?.owner.type ?? 'Chunk') === 'Chunk';
    return name !== undefined && isKept ? this.tablesAround(this.scriptsAround(table))(name) : undefined;
  }

  private readonly ofVariable = memoize((variable: Variable): Store => ({
    reads: variable.reads,
    writes: definitionsOf(variable),
    renewals: [],
    isLocal: variable.declaration?.owner.type === 'FunctionDeclaration',
  }));

  private readonly fieldsAround = memoize((scripts: ScriptSet) =>
    memoize((name: string): Store => ({
      get reads() {
        return scripts.fieldReads(name);
      },
      writes: scripts.fieldWrites(name).filter((write) => isAccess(write) && isSelfName(write.base)),
      renewals: [],
      isLocal: false,
    })),
  );

  /** `mo` of the records in `table.insert(list, { mo = actor })`. */
  private readonly fieldOfRecords = memoize((list: Store) =>
    memoize((name: string): Store => ({
      reads: list.reads.flatMap(({ parent }) => (isAccess(parent) && keyOf(parent) === name ? parent : [])),
      writes: list.writes.flatMap((write) => {
        const value = valueOf(write);
        const record = value && this.types.definitionOf(value);
        const fields = record?.type === 'TableConstructorExpression' ? record.fields : [];
        return fields.flatMap((field) => (field.type === 'TableKeyString' && field.key.name === name ? field : []));
      }),
      renewals: list.renewals,
      isLocal: list.isLocal,
    })),
  );

  private readonly tablesAround = memoize((scripts: ScriptSet) =>
    memoize((name: string): Store => ({
      get reads() {
        return scripts.elementValues(name);
      },
      writes: scripts
        .elementWrites(name)
        .filter((write) => !isAccess(write) || (keyOf(write) === undefined && lastNameOf(write.base) === name)),
      get renewals() {
        return [...scripts.fieldWrites(name), ...scripts.globalWrites(name)];
      },
      isLocal: false,
    })),
  );

  private readonly keepsSceneObject = memoize(
    (store: Store) =>
      store.writes.some((write) => this.storesSceneObject(write, store)) &&
      !store.reads.some(makesLasting) &&
      !store.writes.some(isLetGoWhenDropped),
  );

  private storesSceneObject(write: Write, store: Store): boolean {
    const start = valueOf(write);
    const sources = [...reachable(start ? [start] : [], (source) => this.sourcesOf(source), MAX_SOURCES)];
    const mentions = sources.flatMap((source) => (source.type === 'Identifier' && source.variable?.reads) || []);
    const isMade = sources.some(({ type }) => type === 'CallExpression');
    const isInScene =
      sources.some((source) => isLookedUp(source) || isCollided(source) || isSentInMessage(source, write)) ||
      mentions.some(addsAsActor) ||
      (start !== undefined && this.isSharedSelf(write, start)) ||
      (isMade && store.reads.some(addsAsActor));
    return isInScene && !mentions.some(makesLasting) && !this.isScenery(write);
  }

  /** An object that puts itself where others of its kind find it, and has no `Destroy` to take it out again. */
  private isSharedSelf(write: Write, value: Expression): boolean {
    if (!isSelfName(value) || chunkOf(value).globals.has(DESTROY_CALLBACK)) return false;
    const statement = statementOf(write);
    const [table] =
      statement.type === 'CallStatement'
        ? statement.expression.arguments
        : 'init' in statement
          ? statement.variables
          : [];
    return (
      table !== undefined &&
      !isSelfName(rootOf(table)) &&
      this.program.use(Visibility).isPrivate(this.program.scriptOf(write))
    );
  }

  /** What an activity picks out by its name was placed for it, and whether that can be destroyed is up to its preset. */
  private isScenery(write: Write): boolean {
    const script = this.program.scriptOf(write);
    const isNameTest = ({ test, holds }: Guard) =>
      holds &&
      test.type === 'BinaryExpression' &&
      test.operator === '==' &&
      lastNameOf(test.left) === PRESET_NAME_PROPERTY;
    return guardsOf(write).some(isNameTest) && !this.program.use(Visibility).isPrivate(script);
  }

  private sourcesOf(value: Expression): readonly Expression[] {
    if (value.type === 'LogicalExpression') return truthySidesOf(value);
    if (value.type === 'Identifier') {
      return value.variable?.declaration
        ? this.types.writesReaching(value).flatMap((write) => assignedValueOrList(write) ?? [])
        : [];
    }
    if (value.type !== 'CallExpression') return [];
    if (withoutCast(value) !== value) return [withoutCast(value)];
    if (isAccess(value.base) && !isSelfName(value.base.base)) return [];
    const returns = this.program.use(Calls).functionsRunBy(value).flatMap(returnsOf);
    return returns.flatMap(({ arguments: [first] }) => first ?? []);
  }

  private scriptsAround(node: Node): ScriptSet {
    return this.program.use(Visibility).aroundNode(node);
  }
}

export function valueOf(write: Write): Expression | undefined {
  return write.type === 'Identifier' ? assignedValueOrList(write) : writtenValue(write);
}

/** A part's parent lasts as long as the part is attached to it. */
function isLetGoWhenDropped(write: Write): boolean {
  const value = valueOf(write);
  if (!value || maySatisfy(value, { operator: 'truthy' })) return false;
  const isDetaching = write.owner.type !== 'Chunk' && functionName(write.owner) === DETACH_CALLBACK;
  const cases = guardsOf(write).flatMap(({ test, holds }) =>
    (test.type === 'LogicalExpression' ? operandsOf(test) : [test]).flatMap((operand) => impliedBy(operand, holds)),
  );
  return isDetaching || cases.some((guard) => isAttachedBy(guard) === false);
}

/** What a message brings is an object of the scene if the script casts it, or asks `MovableMan` about it. */
function isSentInMessage(value: Expression, write: Write): boolean {
  const root = rootOf(value);
  const fn = isParameter(root) && !isSelfName(root) ? root.owner : undefined;
  if (fn?.type !== 'FunctionDeclaration' || !functionName(fn)?.endsWith('Message')) return false;
  const isLookUp = ({ test }: Guard) =>
    test.type === 'CallExpression' && isAccess(test.base) && looksUpObject(keyOf(test.base) ?? '');
  return withoutCast(value.parent as Expression) === value || guardsOf(write).some(isLookUp);
}

/** The script's own object, looked up by its ID, lasts as long as the script. */
function isLookedUp(source: Expression): boolean {
  const [list, id] = source.type === 'CallExpression' ? [source.base, source.arguments[0]] : [source];
  const isOwnId = id !== undefined && isAccess(id) && isSelfName(id.base) && OWN_ID_PROPERTIES.has(keyOf(id) ?? '');
  return givesSceneObject(lastNameOf(list) ?? '') && !isOwnId;
}

function addsAsActor({ parent }: Expression): boolean {
  return parent.type === 'CallExpression' && addsActor(lastNameOf(parent.base) ?? '');
}

function makesLasting({ parent }: Expression): boolean {
  if (parent.type === 'CallExpression') return takesFromScene(lastNameOf(parent.base) ?? '');
  const value = lastNameOf(parent) === INDESTRUCTIBLE_PROPERTY ? assignedValue(parent) : undefined;
  return value?.type === 'BooleanLiteral' && value.value;
}
