/** What may be done in the callbacks that run in parallel. */
import type { ApiFunction } from './api-model.js';
import { effectOf } from './effects.js';
import { REQUESTED_UPDATE } from './frames.js';
import { sendsMessage } from './properties.js';

/** It runs, with no other script beside it, in each tick for which the object has called `SYNC_REQUEST`. */
export const { callback: SYNCED_CALLBACK, method: SYNC_REQUEST } = REQUESTED_UPDATE;

/** The INI property that keeps an object off the threads, so that it gets no `Threaded…` or `Synced…` callback. */
export const MASTER_STATE_PROPERTY = 'ForceIntoMasterLuaState';

/** Whether a method changes its object with no lock. A message is delivered under the lock of its receiver's state. */
export function changesUnlocked(method: ApiFunction): boolean {
  const isQuery = effectOf(method) === 'none' || method.overloads.every(({ constant }) => constant);
  return !isQuery && !sendsMessage(method.name) && method.name !== SYNC_REQUEST && !method.name.startsWith('Get');
}
