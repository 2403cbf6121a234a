import { LIBRARIES } from '../../game/lua-library.js';
import type { Expression, MemberExpression, Node } from '../../lua/ast.js';
import { isAccess, isComputedAccess } from '../../lua/syntax.js';
import { declarationOf, isGlobal } from '../../lua/variables.js';
import { anyEngineMember, classMember, engineMember, libraryValue } from './builtin-values.js';
import { canonicalLists, memoize, memoizeWeakly } from '../../util/collections.js';
import type { ScriptSet } from '../scripts/script-set.js';
import type { Program } from '../scripts/program.js';
import {
  isKeyedWriteToName,
  isTellingName,
  tableName,
  writtenTable,
  type ElementWrite,
  type FieldWrite,
} from '../scripts/script-index.js';
import { join, joinAll, Kind, NOTHING, ofKinds, withKinds, type Origin, type Value } from './value.js';
import { Visibility } from '../scripts/visibility.js';
import type { ValueNumbers, WriteGroup } from './value-numbers.js';

export type FieldQuestion = TableQuestion | WriteGroup;

/** A field or the elements of some tables or, with no origins, of any table, as some scripts write them. */
interface TableQuestion {
  /** `by-key` is what is stored under a computed name. */
  type: 'field' | 'elements' | 'by-key';
  scripts: ScriptSet;
  name: string;
  origins: readonly Origin[] | undefined;
}

/** What the parts of `Types` need of the whole. */
export interface Evaluator {
  evaluate(question: Expression | FieldQuestion): Value;
  written(write: FieldWrite | ElementWrite): Value;
}

const UNSET_OR_UNKNOWN = ofKinds(Kind.Unset | Kind.Unknown);

/** The values of `t.x` and `t[k]`, from the writes that may go to the same table. */
export class Fields {
  private readonly visibility: Visibility;

  constructor(
    private readonly program: Program,
    private readonly values: Evaluator,
    private readonly numbers: ValueNumbers,
  ) {
    this.visibility = program.use(Visibility);
  }

  read(table: Value, name: string, at: Node): Value {
    let value = NOTHING;
    for (const className of table.classes) {
      value = join(value, engineMember(className, name) ?? (table.kinds & Kind.Fresh ? UNSET_OR_UNKNOWN : NOTHING));
    }
    let isOwnField = false;
    for (const origin of table.origins) {
      const builtin = this.builtinField(origin, name, at);
      if (builtin) value = join(value, builtin);
      else isOwnField = true;
    }
    if (isOwnField) value = join(value, this.ask('field', this.scriptsFor(table, at), name, table.origins));
    if (isOwnField && table.kinds & Kind.Table && isAccess(at)) value = join(value, this.storedByKey(table, at.base));
    if (table.kinds & Kind.String) value = join(value, libraryValue(`string.${name}`) ?? NOTHING);
    if (!(table.kinds & Kind.Unknown)) return value;
    const guess = anyEngineMember(name) ?? this.ask('field', this.visibility.aroundNode(at), name, undefined);
    return join(value, withKinds(guess, Kind.Unknown));
  }

  /** Elements are found by their table's name, so an alias may add others: the result is never sure. */
  element(table: Expression): Value {
    const value = this.values.evaluate(table);
    const scripts = this.scriptsFor(value, table);
    const known = this.ask('elements', scripts, tableName(table), value.origins);
    return value.kinds & Kind.Unknown ? join(known, this.ask('elements', scripts, tableName(table), undefined)) : known;
  }

  answer(question: FieldQuestion): Value {
    if (question.type === 'writes') return this.storedByAll(question.writes);
    const { type, scripts, name, origins } = question;
    if (type === 'by-key') {
      return this.storedByAll(
        scripts.elementWrites(name).filter((write) => this.hasComputedName(write, origins ?? [])),
      );
    }
    if (type === 'elements') {
      const listed = origins?.flatMap((origin) => (origin.kind === 'table' ? origin.node.fields : [])) ?? [];
      const assigned = isTellingName(name) ? this.storedInto(origins, scripts.elementWrites(name)) : NOTHING;
      return withKinds(
        join(
          assigned,
          joinAll(listed, (field) => this.values.evaluate(field.value)),
        ),
        UNSET_OR_UNKNOWN.kinds,
      );
    }
    const writes = scripts.fieldWrites(name);
    if (writes.length === 0) return UNSET_OR_UNKNOWN;
    // `self[name] = method` copies a table of methods onto the object, so any write of the name may end up there.
    const copied = origins?.some(({ kind }) => kind === 'self') && this.writesSelfByKey(scripts);
    return withKinds(this.storedInto(copied ? undefined : origins, writes), Kind.Unset);
  }

  /** With no origins, into any table. */
  private storedInto(origins: TableQuestion['origins'], writes: readonly (FieldWrite | ElementWrite)[]): Value {
    const into = origins && identitiesOf(origins);
    return joinAll(this.groupsOf(writes), (group) =>
      !into || this.isAmong(group.table, into) ? this.values.evaluate(group) : NOTHING,
    );
  }

  private storedByAll(writes: readonly (FieldWrite | ElementWrite)[]): Value {
    return joinAll(writes, (write) => this.values.written(write));
  }

  private readonly groupsOf = memoize((writes: readonly (FieldWrite | ElementWrite)[]) => this.numbers.group(writes));

  /** `t[key] = value` may replace any field of `t`. */
  private storedByKey(table: Value, named: Expression): Value {
    const name = tableName(named);
    if (!isTellingName(name)) return NOTHING;
    const scripts = this.scriptsFor(table, named);
    return scripts.elementWrites(name).length > 0 ? this.ask('by-key', scripts, name, table.origins) : NOTHING;
  }

  /** Only where the table and the key are known: most other keys are numbers, and would blur every field. */
  private hasComputedName(write: ElementWrite, into: readonly Origin[]): boolean {
    if (!isComputedAccess(write)) return false;
    const isInto = this.values.evaluate(write.base).origins.some((origin) => into.includes(origin));
    return isInto && (isKeyOfPairs(write.index) || (this.values.evaluate(write.index).kinds & Kind.String) !== 0);
  }

  /** True when names alone show that `read` finds nothing that a script has stored, whatever the table is. */
  isNeverWritten(field: MemberExpression): boolean {
    // Which scripts bear on a private one's field depends on the table.
    if (this.visibility.isPrivate(this.program.scriptOf(field))) return false;
    const scripts = this.visibility.everything();
    if (scripts.fieldWrites(field.identifier.name).length > 0) return false;
    const table = tableName(field.base);
    return !isTellingName(table) || !scripts.elementWrites(table).some(isComputedAccess);
  }

  /** Whether a write may go into a table of this value. */
  mayWriteTo(write: FieldWrite | ElementWrite, table: Value): boolean {
    return (table.kinds & Kind.Unknown) !== 0 || this.isAmong(writtenTable(write), identitiesOf(table.origins));
  }

  /** Whether a script does `self[key] = value`, which may set any field. */
  readonly writesSelfByKey = memoize((scripts: ScriptSet) => scripts.elementWrites('self').some(isKeyedWriteToName));

  private isAmong(table: Expression, identities: ReadonlySet<unknown>): boolean {
    const { kinds, origins } = this.values.evaluate(table);
    return (kinds & Kind.Unknown) !== 0 || origins.some((origin) => identities.has(identityOf(origin)));
  }

  /** Absent when the field is up to the scripts. */
  private builtinField(origin: Origin, name: string, at: Node): Value | undefined {
    switch (origin.kind) {
      case 'table':
        return undefined;
      case 'class':
        return classMember(origin.name, name);
      case 'global':
        return LIBRARIES.has(origin.name) ? libraryValue(`${origin.name}.${name}`) : undefined;
      case 'self': {
        // A script may use the name of a subclass's member for a field of its own.
        const member = engineMember(origin.className, name);
        const isTaken =
          member && member.kinds & Kind.Unset && this.visibility.aroundNode(at).fieldWrites(name).length > 0;
        return isTaken ? undefined : member;
      }
      default:
        return NOTHING;
    }
  }

  private scriptsFor({ origins }: Value, at: Node): ScriptSet {
    const near = this.visibility.aroundNode(at);
    const isNear = (origin: Origin) =>
      origin.kind === 'table'
        ? near.scripts.has(this.program.scriptOf(origin.node))
        : origin.kind !== 'self' || origin.luaClassName === undefined;
    return !this.visibility.isPrivate(this.program.scriptOf(at)) || origins.every(isNear)
      ? near
      : this.visibility.everything();
  }

  private ask(type: TableQuestion['type'], scripts: ScriptSet, name: string, origins: TableQuestion['origins']): Value {
    return this.values.evaluate(this.questions[type](scripts)(origins && this.canonical(origins))(name));
  }

  private readonly canonical = canonicalLists<Origin>();

  private readonly questions = {
    field: questionsOf('field'),
    elements: questionsOf('elements'),
    'by-key': questionsOf('by-key'),
  };
}

/** One object for each question, as the solver tells them apart by identity. */
function questionsOf(type: TableQuestion['type']) {
  return memoize((scripts: ScriptSet) =>
    memoize((origins: TableQuestion['origins']) =>
      memoize((name: string): TableQuestion => ({ type, scripts, name, origins })),
    ),
  );
}

function isKeyOfPairs(key: Expression): boolean {
  const declaration = declarationOf(key);
  if (declaration?.parent.type !== 'ForGenericStatement') return false;
  const {
    variables,
    iterators: [iterator],
  } = declaration.parent;
  return variables[0] === declaration && iterator?.type === 'CallExpression' && isGlobal(iterator.base, 'pairs');
}

/** The scripts that share an object's `self` may know it under different classes. */
function identityOf(origin: Origin): unknown {
  return origin.kind === 'self' ? origin.luaClassName : origin;
}

const identitiesOf = memoizeWeakly(
  (origins: readonly Origin[]): ReadonlySet<unknown> => new Set(origins.map(identityOf)),
);
