/** The Lua API of the Data Realms builds, as of the source that was published in 2019. */
import type { ApiGlobal, ApiMember, Overload } from './api-model.js';
import { ApiTable } from './api-table.js';
import { findClass } from './api.js';
import { CLASSES, GLOBALS } from './data/classic-api.js';

const classic = new ApiTable(CLASSES, GLOBALS);

/** Takes a class of either version. One that 6.2 added, such as `AEJetpack`, counts as its nearest classic ancestor. */
export function classicMember(className: string, name: string): ApiMember | undefined {
  return classic.findMember(classicClassName(className), name);
}

export function existsInClassic(className: string, name: string): boolean {
  return classicMember(className, name) !== undefined;
}

/** The members of that name over all classic classes. */
export function classicMembersNamed(name: string): readonly ApiMember[] {
  return classic.membersNamed(name);
}

export function classicGlobal(name: string): ApiGlobal | undefined {
  return classic.findGlobal(name);
}

export function classicMemberNames(className: string): readonly string[] {
  return classic.memberNames(classicClassName(className));
}

export function classicConstructors(className: string): readonly Overload[] {
  return classic.findClass(className)?.constructors ?? [];
}

/** The argument counts that a method takes, ascending. Without a class: those of a global function or a constructor. */
export function classicArities(className: string | undefined, name: string): number[] {
  const callee = className === undefined ? classicGlobal(name) : classicMember(className, name);
  const constructors = callee?.kind === 'class' ? classicConstructors(name) : [];
  const overloads = callee?.kind === 'function' ? callee.overloads : constructors;
  return [...new Set(overloads.map(({ parameters }) => parameters.length))].sort((a, b) => a - b);
}

function classicClassName(className: string): string {
  // The classic engine misspells this class.
  if (className === 'SettingsManager') return 'SettingsdManager';
  if (classic.findClass(className)) return className;
  const parent = findClass(className)?.parents[0];
  return parent === undefined ? className : classicClassName(parent);
}
