/** What the analysis knows of a value: a set of possibilities. */
import type { ApiFunction, ApiType } from '../../game/api-model.js';
import { isSubclass } from '../../game/api.js';
import type { LibraryFunction } from '../../game/lua-library.js';
import type { FunctionDeclaration, TableConstructorExpression } from '../../lua/ast.js';
import { memoize, memoizeWeakly } from '../../util/collections.js';

export const Kind = {
  Nil: 1 << 0,
  /** A field or global that may not have been assigned yet; nil, as far as Lua is concerned. */
  Unset: 1 << 1,
  False: 1 << 2,
  True: 1 << 3,
  Number: 1 << 4,
  String: 1 << 5,
  Table: 1 << 6,
  Function: 1 << 7,
  Thread: 1 << 8,
  /** An engine object of one of `classes`. */
  Object: 1 << 9,
  /** With `Object`: it may be wrapped as any subclass, as `self` is in a script that no preset names. */
  Subclass: 1 << 10,
  /** With `Object`: it may be a wrapper that the engine made afresh, without the fields of a script's `self`. */
  Fresh: 1 << 11,
  /** Anything at all. Kinds beside it are what the value has been seen to be, or is likely to be. */
  Unknown: 1 << 12,
} as const;

export const ABSENT = Kind.Nil | Kind.Unset;
export const FALSY = ABSENT | Kind.False;
export const BOOLEAN = Kind.False | Kind.True;

/** Where a function, a table or an object with fields of its own came from. Compared by identity. */
export type Origin =
  | { kind: 'lua-function'; node: FunctionDeclaration }
  | { kind: 'table'; node: TableConstructorExpression }
  | ApiFunction
  | LibraryFunction
  /** `self` of an object script or, with a `luaClassName`, of an activity or a global script. */
  | { kind: 'self'; className: string; luaClassName: string | undefined }
  /** A global that no script assigns: a library, or a table from elsewhere. */
  | { kind: 'global'; name: string }
  | { kind: 'class'; name: string }
  /** An engine iterator over values of this type. */
  | { kind: 'iterator'; element: string };

export interface Value {
  readonly kinds: number;
  readonly classes: readonly string[];
  readonly origins: readonly Origin[];
}

export const ofKinds = memoize((kinds: number): Value => ({ kinds, classes: [], origins: [] }));
export const ofClass = memoize((name: string): Value => ({
  kinds: Kind.Object | Kind.Fresh,
  classes: [name],
  origins: [],
}));

export const NOTHING = ofKinds(0);
export const UNKNOWN = ofKinds(Kind.Unknown);
export const NIL = ofKinds(Kind.Nil);

export const ofSelf = memoize((className: string) =>
  memoize((luaClassName: string | undefined): Value => ({
    kinds: Kind.Object,
    classes: [className],
    origins: [{ kind: 'self', className, luaClassName }],
  })),
);

export const globalOrigin = memoize((name: string): Origin => ({ kind: 'global', name }));

export function from(origin: Origin, kinds: number): Value {
  return { kinds, classes: [], origins: [origin] };
}

const PRIMITIVES: ReadonlyMap<string, number> = new Map([
  ['nil', Kind.Nil],
  ['boolean', BOOLEAN],
  ['number', Kind.Number],
  ['string', Kind.String],
  ['table', Kind.Table | Kind.Unknown],
  ['function', Kind.Function | Kind.Unknown],
  ['thread', Kind.Thread],
  ['any', Kind.Unknown],
]);

/** A Lua type's or an engine class's name. */
export function ofTypeName(name: string): Value {
  const kinds = PRIMITIVES.get(name);
  return kinds === undefined ? ofClass(name) : ofKinds(kinds);
}

const iteratorOver = memoize((element: string) => from({ kind: 'iterator', element }, Kind.Function));

export const ofApiType = memoize((type: ApiType | undefined): Value => {
  if (!type) return NIL;
  if (type.iterator) return iteratorOver(type.name);
  return withKinds(ofTypeName(type.name), type.nullable ? Kind.Nil : 0);
});

export function withKinds(value: Value, kinds: number): Value {
  return setKinds(value, value.kinds | kinds);
}

export function withoutKinds(value: Value, kinds: number): Value {
  return setKinds(value, value.kinds & ~kinds);
}

function setKinds(value: Value, kinds: number): Value {
  if (kinds === value.kinds) return value;
  const { classes, origins } = value;
  return classes.length + origins.length === 0 ? ofKinds(kinds) : { kinds, classes, origins };
}

const SHORT_LIST = 8;

/** Returns `known` itself when `more` adds nothing. */
export function join(known: Value, more: Value): Value {
  if (known === more || more === NOTHING) return known;
  if (known === NOTHING) return more;
  const classes = union(known.classes, more.classes);
  const origins = union(known.origins, more.origins);
  if (classes === known.classes && origins === known.origins) return withKinds(known, more.kinds);
  return { kinds: known.kinds | more.kinds, classes, origins };
}

export function joinAll<Item>(items: readonly Item[], valueOf: (item: Item) => Value): Value {
  let joined = NOTHING;
  // Joining one by one would copy a growing list each time.
  let later: Set<readonly Origin[]> | undefined;
  for (const item of items) {
    const value = valueOf(item);
    const { kinds, classes, origins } = value;
    const waits = joined.origins.length > SHORT_LIST && origins.length > 0 && origins !== joined.origins;
    if (waits) (later ??= new Set()).add(origins);
    joined = join(joined, waits ? { kinds, classes, origins: NOTHING.origins } : value);
  }
  if (!later) return joined;
  const origins = unionOfAll(joined.origins, later);
  return origins === joined.origins ? joined : { kinds: joined.kinds, classes: joined.classes, origins };
}

function union<Item>(known: readonly Item[], more: readonly Item[]): readonly Item[] {
  if (more.length === 0 || known === more) return known;
  if (known.length === 0) return more;
  if (known.length > SHORT_LIST) return unionOfAll(known, [more]);
  const added = more.filter((item) => !known.includes(item));
  return added.length === 0 ? known : known.concat(added);
}

function unionOfAll<Item>(known: readonly Item[], lists: Iterable<readonly Item[]>): readonly Item[] {
  const had = setOf(known);
  let added: Set<Item> | undefined;
  for (const list of lists) for (const item of list) if (!had.has(item)) (added ??= new Set()).add(item);
  return added ? known.concat([...added]) : known;
}

/** A long list is joined with others again and again. */
const setOf = memoizeWeakly((list: readonly unknown[]): ReadonlySet<unknown> => new Set(list));

/** Whether the value can only be of these kinds. */
export function isSurely(value: Value, kinds: number): boolean {
  return (value.kinds & ~(kinds | Kind.Subclass | Kind.Fresh)) === 0;
}

export function mayBe(value: Value, kinds: number): boolean {
  return (value.kinds & (kinds | Kind.Unknown)) !== 0;
}

/** Whether every class that the value is known or likely to have is this one or a subclass. */
export function seemsA(value: Value, className: string): boolean {
  return value.classes.length > 0 && value.classes.every((name) => isSubclass(name, className));
}
