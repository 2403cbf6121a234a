/** The values of what the engine and Lua's library provide. */
import type { ApiFunction, ApiMember, Overload } from '../../game/api-model.js';
import { findGlobal, findMember, isSubclass, membersNamed } from '../../game/api.js';
import { classicMember } from '../../game/classic.js';
import { LIBRARIES, LIBRARY_FUNCTIONS, LIBRARY_VALUES } from '../../game/lua-library.js';
import { memoize } from '../../util/collections.js';
import {
  from,
  globalOrigin,
  joinAll,
  Kind,
  NOTHING,
  ofApiType,
  ofClass,
  ofKinds,
  ofTypeName,
  UNKNOWN,
  withKinds,
  type Value,
} from './value.js';

export const builtinGlobal = memoize((name: string): Value | undefined => {
  const global = findGlobal(name);
  if (global?.kind === 'function') return from(global, Kind.Function);
  if (global?.kind === 'instance') return ofClass(global.className);
  if (global) return from({ kind: 'class', name }, Kind.Table);
  return LIBRARIES.has(name) ? from(globalOrigin(name), Kind.Table) : libraryValue(name);
});

/** `math.floor`, `math.pi`, `pairs`. */
export const libraryValue = memoize((name: string): Value | undefined => {
  const fn = LIBRARY_FUNCTIONS.get(name);
  const type = LIBRARY_VALUES.get(name);
  return fn ? from(fn, Kind.Function) : type && ofTypeName(type);
});

const ofMember = memoize((member: ApiMember): Value => {
  if (member.kind === 'function') return from(member, Kind.Function);
  return member.kind === 'property' ? ofApiType(member.type) : ofKinds(Kind.Number);
});

const membersOfClass = memoize((className: string) =>
  memoize((name: string): Value | undefined => {
    const member = findMember(className, name);
    // In 6.2, only the class has its constants.
    if (member) return withKinds(ofMember(member), member.kind === 'constant' ? Kind.Unset : 0);
    const below = membersNamed(name).filter(({ owner }) => owner !== undefined && isSubclass(owner, className));
    return below.length > 0 ? withKinds(joinAll(below, ofMember), Kind.Unset) : undefined;
  }),
);

/** A member that only subclasses have counts too, as one that may be nil. */
export function engineMember(className: string, name: string): Value | undefined {
  return membersOfClass(className)(name);
}

/** `Actor.DYING`, `Vector.SetMagnitude`. */
export function classMember(className: string, name: string): Value {
  const member = findMember(className, name);
  return member && member.kind !== 'property' ? ofMember(member) : UNKNOWN;
}

/** What else a method gives in the classic builds: there, `FlipX` gives nothing and `RemoveActor` a boolean. */
export const classicResult = memoize(({ owner, name, overloads }: ApiFunction): Value => {
  const old = owner === undefined ? undefined : classicMember(owner, name);
  const current = joinAll(overloads, ({ result }) => ofApiType(result));
  const results = old?.kind === 'function' ? old.overloads.map(({ result }) => ofApiType(result)) : [];
  return ofKinds(joinAll(results, (result) => (result.kinds & Kind.Object ? NOTHING : result)).kinds & ~current.kinds);
});

/** What a member of this name is if its owner, of unknown type, is an engine object. */
export const anyEngineMember = memoize((name: string): Value | undefined => {
  const members = membersNamed(name);
  return members.length > 0 ? joinAll(members, ofMember) : undefined;
});

/** The overloads that take this many arguments, or all when none does. */
export function overloadsFor(fn: ApiFunction, count: number): readonly Overload[] {
  if (fn.overloads.length === 1) return fn.overloads;
  const fitting = fn.overloads.filter((overload) => overload.parameters.length === count);
  return fitting.length > 0 ? fitting : fn.overloads;
}
