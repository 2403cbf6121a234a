/** What the development branch adds to 6.2, so that a mod written for it is not flagged. */
import type { ApiGlobal, ApiMember, Overload } from './api-model.js';
import { ApiTable } from './api-table.js';
import { findClass, findGlobal, isSubclass } from './api.js';
import { CLASSES, GLOBALS } from './data/development-api.js';
import { parseType } from './signatures.js';

/** Parts of LuaJIT's standard library that 6.2 leaves closed. */
export const DEVELOPMENT_LIBRARIES: readonly string[] = ['bit', 'ffi', 'io', 'os'];

const additions = new ApiTable(CLASSES, GLOBALS);

/** A global that 6.2 does not have. The libraries are not among them. */
export function developmentGlobal(name: string): ApiGlobal | undefined {
  return findGlobal(name) ? undefined : additions.findGlobal(name);
}

/** Looks through the parents too. If 6.2 has the name, this holds only its new overloads, or is newly writable. */
export function developmentMember(className: string, name: string): ApiMember | undefined {
  return developmentMembersNamed(name).find(({ owner = '' }) => isSubclass(className, owner));
}

export function developmentMembersNamed(name: string): readonly ApiMember[] {
  return additions.membersNamed(name);
}

/** The constructors that 6.2 does not have. */
export function developmentConstructors(className: string): readonly Overload[] {
  const listed = additions.findClass(className)?.constructors ?? [];
  // Every primitive but the line, whose new forms are listed, takes a draw depth after its other arguments.
  if (!isSubclass(className, 'GraphicalPrimitive') || className === 'LinePrimitive') return listed;
  const withDepth = (findClass(className)?.constructors ?? []).map((overload) => ({
    ...overload,
    parameters: [...overload.parameters, parseType('number')],
  }));
  return [...listed, ...withDepth];
}
