/** All that a script may use under a game version. Under `portable`, whatever any version has counts as there. */
import type { ApiGlobal, ApiMember, GameVersion, Overload } from './api-model.js';
import { findClass, findGlobal, findMember, memberNames, membersNamed } from './api.js';
import {
  classicConstructors,
  classicGlobal,
  classicMember,
  classicMemberNames,
  classicMembersNamed,
  existsInClassic,
} from './classic.js';
import {
  developmentConstructors,
  developmentGlobal,
  developmentMember,
  developmentMembersNamed,
} from './development.js';

/** Each list has an entry for every branch of the game that has the name, the released one first. */
export interface VersionApi {
  members(className: string, name: string): readonly ApiMember[];
  /** Whether every release that the version stands for has the member. */
  surelyHas(className: string, name: string): boolean;
  /** Over all classes. */
  membersNamed(name: string): readonly ApiMember[];
  memberNames(className: string): readonly string[];
  globals(name: string): readonly ApiGlobal[];
  constructors(className: string): readonly Overload[];
}

const NONE: readonly never[] = [];
const present = <Item>(item: Item | undefined): readonly Item[] => (item === undefined ? NONE : [item]);
const both = <Item>(first: readonly Item[], second: readonly Item[]) =>
  second.length === 0 ? first : first.concat(second);

const current: VersionApi = {
  members: (className, name) => both(present(findMember(className, name)), present(developmentMember(className, name))),
  surelyHas: (className, name) => findMember(className, name) !== undefined,
  membersNamed: (name) => both(membersNamed(name), developmentMembersNamed(name)),
  memberNames,
  globals: (name) => present(findGlobal(name) ?? developmentGlobal(name)),
  constructors: (className) => [...(findClass(className)?.constructors ?? []), ...developmentConstructors(className)],
};

const classic: VersionApi = {
  members: (className, name) => present(classicMember(className, name)),
  surelyHas: existsInClassic,
  membersNamed: classicMembersNamed,
  memberNames: classicMemberNames,
  globals: (name) => present(classicGlobal(name)),
  constructors: classicConstructors,
};

const portable: VersionApi = {
  members: (className, name) => both(current.members(className, name), classic.members(className, name)),
  surelyHas: (className, name) => current.surelyHas(className, name) && classic.surelyHas(className, name),
  membersNamed: (name) => both(current.membersNamed(name), classic.membersNamed(name)),
  memberNames: (className) => [...current.memberNames(className), ...classic.memberNames(className)],
  globals: (name) => [...current.globals(name), ...classic.globals(name)],
  constructors: (className) => [...current.constructors(className), ...classic.constructors(className)],
};

export const API_OF: Readonly<Record<GameVersion, VersionApi>> = { '6.2': current, classic, portable };

/** The members that a name may stand for when a script runs, also those that 6.2 has lost or does not have yet. */
export function possibleMembers(name: string, game: GameVersion): readonly ApiMember[] {
  return (game === '6.2' ? current : portable).membersNamed(name);
}

/** Only 6.2 is known to wrap each object as its declared class, and to keep constants off objects. */
export function hasStrictWrappers(game: GameVersion): boolean {
  return game === '6.2';
}

/** When a change was made, for a message. */
export function whenChanged(release: string | undefined): string {
  return release ? `in ${release}` : 'after the classic builds';
}
