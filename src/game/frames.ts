/** What in the engine lasts one frame, what ends a script's frames, and what is too dear for every frame. */
import { isSubclass } from './api.js';
import { nameSet } from './name-set.js';

/** One simulation step, with default settings. */
export const FRAME_MS = 1000 / 60;

/** The lists of `MovableMan` that hold the whole scene. The `Added*` lists hold only this frame's newcomers. */
export const SCENE_LISTS = { owner: 'MovableMan', names: new Set(['Actors', 'Items', 'Particles']) } as const;

export function listsNewcomers(name: string): boolean {
  return name.startsWith('Added') && SCENE_LISTS.names.has(name.slice('Added'.length));
}

const ONE_FRAME_STATE =
  /^(PRESS_|RELEASE_|SCROLL_|WEAPON_(CHANGE_|PICKUP$|DROP$|RELOAD$)|ACTOR_(NEXT|PREV|BRAIN)$|BODY_JUMPSTART$|PIE_MENU_OPENED$)/;
const ONE_FRAME_MEMBER =
  /^((Element|Key|Scancode|MouseButton|JoyButton|JoyDirection)(Pressed|Released)|Any\w*Press|FiredFrame|StrideFrame|DoneReloading|JustStartedEmitting|ToDelete|ToSettle|IsSetToDelete)$/;

/** Whether a property or a method is true for one frame at a time. `argument` names its constant, as for `IsState`. */
export function lastsOneFrame(member: string, argument = ''): boolean {
  return member === 'IsState' ? ONE_FRAME_STATE.test(argument) : ONE_FRAME_MEMBER.test(member);
}

/** Called on `self`, or set to true on it, these make the frame the script's last. So does `takesFromScene`. */
export const ENDS_SELF = nameSet('GibThis DisableScript Deactivate ToDelete ToSettle');

/** The age, in milliseconds, at which the engine deletes an object. 0 is for ever. */
export const LIFETIME_PROPERTY = 'Lifetime';

/** These make the frame the last of an activity or a scene, whatever they are called on. */
export const ENDS_ACTIVITY = nameSet('EndActivity RestartActivity LoadScene');

/** Methods that take away what a property holds, for longer than a frame. */
export const EMPTIED_BY: ReadonlyMap<string, string> = new Map([['Reload', 'Magazine']]);

/** Whether an object of a class may spend its time in an inventory, where it gets no updates, or be a part of one that does. */
export function mayBeCarried(className: string): boolean {
  return isSubclass(className, 'Attachable');
}

/** An object's time in the scene, in milliseconds. */
export const AGE_PROPERTY = 'Age';

/** A property, in INI and Lua, that makes one callback skip frames. */
export const UPDATE_INTERVAL = { property: 'SimUpdatesBetweenScriptedUpdates', callback: 'Update' } as const;

/** A callback that runs only in the frames in which the script calls a method. */
export const REQUESTED_UPDATE = { method: 'RequestSyncedUpdate', callback: 'SyncedUpdate' } as const;

/** What a method does with the named value that its first argument picks, as in `SetNumberValue("Mode", 2)`. */
export function namedValueAccess(method: string): 'read' | 'write' | undefined {
  if (/^(Load(Number|String)|Get(Number|String|Object)Value|(Number|String|Object)ValueExists)$/.test(method))
    return 'read';
  return /^(Save(Number|String)|(Set|Remove)(Number|String|Object)Value)$/.test(method) ? 'write' : undefined;
}

/** `math.random` and the engine's own draws of a number. */
export function isRandomName(name: string): boolean {
  return /^random$|Rand$/.test(name);
}

/** Lua's functions and the engine's methods that are too dear to call on every frame, by what they do. */
export const HEAVY_GLOBALS: ReadonlyMap<string, 'compile' | 'read' | 'print' | 'collect'> = new Map([
  ['collectgarbage', 'collect'],
  ['loadstring', 'compile'],
  ['load', 'compile'],
  ['dofile', 'read'],
  ['loadfile', 'read'],
  ['print', 'print'],
]);
export const HEAVY_METHODS: ReadonlyMap<string, 'path' | 'print'> = new Map([
  ['CalculatePath', 'path'],
  ['PrintString', 'print'],
]);
