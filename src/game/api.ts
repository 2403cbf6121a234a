/** The Lua API of game version 6.2. `classic.ts` and `development.ts` know the other versions. */
import type { ApiClass, ApiGlobal, ApiMember, ApiType } from './api-model.js';
import { ApiTable } from './api-table.js';
import { CLASSES, GLOBALS } from './data/current-api.js';

const api = new ApiTable(CLASSES, GLOBALS);

/** Takes the class's Lua name: `SceneManager` is the class of `SceneMan`. */
export function findClass(name: string): ApiClass | undefined {
  return api.findClass(name);
}

/** Looks through the parents too. A method has the overloads of every class that binds it. */
export function findMember(className: string, name: string): ApiMember | undefined {
  return api.findMember(className, name);
}

/** With the inherited ones. */
export function memberNames(className: string): readonly string[] {
  return api.memberNames(className);
}

/** The members of that name over all classes, one for each class that declares it. */
export function membersNamed(name: string): readonly ApiMember[] {
  return api.membersNamed(name);
}

/** True for the class itself. */
export function isSubclass(name: string, ancestor: string): boolean {
  return api.lineage(name).includes(ancestor);
}

/** All descendants, without the class itself. */
export function subclassesOf(name: string): string[] {
  return api.classNames().filter((other) => other !== name && isSubclass(other, name));
}

/** Knows what the engine adds to Lua, not Lua's own library. */
export function findGlobal(name: string): ApiGlobal | undefined {
  return api.findGlobal(name);
}

export function globalNames(): string[] {
  return api.globalNames();
}

/** `SceneMan` for `SceneManager`. */
export function instanceOf(className: string): string | undefined {
  const name = className.replace(/Manager$/, 'Man');
  return findGlobal(name)?.kind === 'instance' ? name : undefined;
}

/** What reading a property gives, or calling each overload of a method. */
export function resultTypesOf(member: ApiMember): (ApiType | undefined)[] {
  if (member.kind === 'function') return member.overloads.map(({ result }) => result);
  return [member.kind === 'property' ? member.type : undefined];
}
