/** What older versions had and 6.2 has not. */
import type { ApiMember } from './api-model.js';
import { findGlobal, findMember, isSubclass } from './api.js';
import type { CallbackHost } from './callbacks.js';
import { classicGlobal, classicMember } from './classic.js';
import { type ApiChange, listChanges } from './data/changelog.js';
import { whenChanged } from './versions.js';

export type { ApiChange };

let changesByName: Map<string, ApiChange[]> | undefined;

/** The listed changes to that name, for a value whose class is not known. Another class may still have the name. */
export function changesNamed(name: string): readonly ApiChange[] {
  if (!changesByName) {
    changesByName = new Map();
    for (const change of listChanges()) {
      changesByName.set(change.name, [...(changesByName.get(change.name) ?? []), change]);
    }
  }
  return changesByName.get(name) ?? [];
}

/** A method, property or constant that the class has lost. `undefined` if it has the member, or never had it. */
export function findMemberChange(className: string, name: string): ApiChange | undefined {
  if (findMember(className, name)) return undefined;
  const listed = findOnClass('member', className, name);
  if (listed) return listed;
  const old = classicMember(className, name);
  return old && { kind: 'member', owner: old.owner, name };
}

/** A property that can still be read, but no longer assigned. */
export function findWriteChange(className: string, name: string): ApiChange | undefined {
  const property = findMember(className, name);
  if (property?.kind !== 'property' || property.writable) return undefined;
  const old = classicMember(className, name);
  if (old?.kind !== 'property' || !old.writable) return undefined;
  return findOnClass('write', className, name) ?? { kind: 'write', owner: property.owner, name };
}

/** A method that takes other arguments than it did. It explains a call that fits no overload. */
export function findArgumentsChange(className: string, name: string): ApiChange | undefined {
  return findOnClass('arguments', className, name);
}

/** A global that is gone or `deprecated`. */
export function findGlobalChange(name: string): ApiChange | undefined {
  const listed = changesNamed(name).find(({ kind }) => kind === 'global');
  return listed ?? (!findGlobal(name) && classicGlobal(name) ? { kind: 'global', name } : undefined);
}

export function findCallbackChange(host: CallbackHost, name: string): ApiChange | undefined {
  return changesNamed(name).find(({ kind, owner }) => kind === 'callback' && owner === host);
}

function findOnClass(kind: ApiChange['kind'], className: string, name: string): ApiChange | undefined {
  return changesNamed(name).find((change) => change.kind === kind && isSubclass(className, change.owner ?? ''));
}

/** A sentence for a message. */
export function describeChange(
  { kind, release, replacement, newName, newReceiver, caveat, deprecated }: ApiChange,
  subject: string,
  effect = '',
): string {
  const verb = newName ? 'was renamed' : newReceiver ? 'was moved' : 'was removed';
  const event = kind === 'write' ? 'became read-only' : deprecated ? 'was deprecated' : verb;
  const advice = replacement ? `: use ${replacement}${caveat ? `, which ${caveat}` : ''}` : '';
  return `${subject} ${event} ${whenChanged(release)}${effect}${advice}.`;
}

/** Whether 6.2 binds a method, but not the class of its result, so that any call crashes the game. */
export function crashesGame({ owner, name }: ApiMember): boolean {
  return owner === 'SceneManager' && name === 'GetTerrain';
}
