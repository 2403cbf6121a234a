/** The values of what the engine and Lua's library provide. */
import type { ApiFunction, ApiMember, Overload } from '../game/api-model.js';
import { findGlobal, findMember, isSubclass, membersNamed } from '../game/api.js';
import { LIBRARIES, LIBRARY_FUNCTIONS, LIBRARY_VALUES } from '../game/lua-library.js';
import { memoize } from './collections.js';
import {
  from,
  globalOrigin,
  joinAll,
  Kind,
  ofApiType,
  ofClass,
  ofKinds,
  ofTypeName,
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
    if (member) return ofMember(member);
    const below = membersNamed(name).filter(({ owner }) => owner !== undefined && isSubclass(owner, className));
    return below.length > 0 ? withKinds(joinAll(below, ofMember), Kind.Unset) : undefined;
  }),
);

/** A member that only subclasses have counts too, as one that may be nil. */
export function engineMember(className: string, name: string): Value | undefined {
  return membersOfClass(className)(name);
}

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
