/** How presets give rise to objects in play, and for how long those typically stay. */
import { isSubclass } from './api.js';

/** The INI properties that hold what an object lets go of, or carries out of sight, rather than a part of it. */
const NOT_PARTS = /^(\w+Wound|AddInventory\w*|Flash)$/;

export function isPart(property: string, className: string): boolean {
  return isSubclass(className, 'Attachable') && !NOT_PARTS.test(property);
}

/** A copy adds to its original's values of these properties, and replaces those of the others. */
export function addsUp(property: string): boolean {
  return property.startsWith('Add') || property === 'ScriptPath';
}

/** What a player puts into play. */
export function kindInPlay(className: string): 'weapon' | 'actor' | undefined {
  return isSubclass(className, 'Actor') ? 'actor' : isSubclass(className, 'HeldDevice') ? 'weapon' : undefined;
}

export function isThrown(className: string): boolean {
  return isSubclass(className, 'ThrownDevice');
}

/** In seconds, where neither the preset nor its script says. */
export const TYPICAL_LIVES = {
  /** An actor or a gun in a fight, and anything else that never comes to rest. */
  inPlay: 10,
  /** From one throw to the next. */
  thrown: 4,
  /** Until it has come to rest and become terrain. */
  settling: 2,
  /** Until it hits something and breaks, or its script ends it. */
  flying: 1,
} as const;

/** A weapon in use fires or reloads for this share of the time, and an emitter that is switched on and off emits. */
export const DUTY_CYCLE = 0.5;

/** How fast a trigger is pulled, for a gun that is not fully automatic. */
export const MAX_PULLS_PER_SECOND = 5;

export const GIB_METHOD = 'GibThis';
