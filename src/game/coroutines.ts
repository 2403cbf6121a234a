/** What in the engine does not outlast a yield. */
import { isSubclass } from './api.js';
import { DELETABLE_CLASS } from './objects.js';

/**
 * Whether the engine's lists of this class change between frames: objects, alarms and the points of a path. An
 * iterator points into the list itself. Lists of presets, areas and boxes stay as they are.
 */
export function isInChangingList(element: string): boolean {
  return element === 'AlarmEvent' || element === 'Vector' || isSubclass(element, DELETABLE_CLASS);
}

/** These give a list of the script's own, which stays as it is while its objects may be deleted. */
export function givesCopiedList(method: string): boolean {
  return method === 'GetMOsInRadius' || method === 'GetMOsInBox';
}
