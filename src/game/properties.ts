/** What the engine does with the values that scripts hand to it. */

import { membersNamed } from './api.js';

/** Whether a method passes its arguments on to other scripts. */
export function sendsMessage(method: string): boolean {
  return /^Send\w*Message$/.test(method);
}

/** Members that scripts use to keep or pass on a number, which the engine makes nothing of. */
export function onlyStores(name: string): boolean {
  return /^(Sharpness|Set\w+Value)$/.test(name) || sendsMessage(name);
}

/** Whether some class has a property of this name. */
export function isProperty(name: string): boolean {
  return membersNamed(name).some(({ kind }) => kind === 'property');
}

/** Whether the engine acts on what is assigned to a field of this name. */
export function actsOnProperty(name: string): boolean {
  return isProperty(name) && !onlyStores(name);
}
