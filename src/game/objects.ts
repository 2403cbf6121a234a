/** How the engine's objects come and go, and how a script makes sure of one. */
import type { ApiFunction } from './api-model.js';
import { findClass } from './api.js';
import type { Callback } from './callbacks.js';

export const CLASS_NAME_PROPERTY = 'ClassName';

/** The base game defines it before any mod's script runs. */
export const BASE_CONSTANTS_TABLE = 'rte';

const IN_THE_SCENE: ReadonlyMap<string, string> = new Map([
  ['ValidMO', 'MovableObject'],
  ['IsParticle', 'MovableObject'],
  ['IsActor', 'Actor'],
  ['IsDevice', 'HeldDevice'],
]);

/** The class that its argument has when a test such as `IsAHuman(mo)` or `MovableMan:IsActor(mo)` passes. */
export function classProvedBy({ owner, name }: ApiFunction): string | undefined {
  if (owner === 'MovableManager') return IN_THE_SCENE.get(name);
  return owner === undefined && name.startsWith('Is') ? findClass(name.slice('Is'.length))?.name : undefined;
}

/** Objects that the engine never deletes under a script. */
export function staysAlive(className: string): boolean {
  return className === 'Timer' || className.endsWith('Manager') || className.endsWith('Activity');
}

/** The callback that has run to its end before a script's per-frame ones. */
export function isSetUp({ name }: Callback): boolean {
  return name === 'Create' || name === 'StartActivity' || name === 'StartScript';
}
