/** The functions of a script that the engine calls. */
import type { ApiType, GameVersion } from './api-model.js';
import { isSubclass } from './api.js';
import { parseTypes } from './signatures.js';

/** An object's callbacks are plain functions; those of an activity or a global script are methods of its class. */
export type CallbackHost = 'object' | 'activity' | 'global';

type Branch = Exclude<GameVersion, 'portable'> | 'development';

export interface Callback {
  name: string;
  /** The lowest class that gets it, or that all of `classNames` share. Absent unless the host is an object. */
  className: string | undefined;
  /** Exactly the classes that get it, with their subclasses. Empty unless the host is an object. */
  classNames: readonly string[];
  /** After `self`. An object arrives as its own class, so it may have the members of any subclass of its type. */
  parameters: readonly ApiType[];
  runs: 'once' | 'event' | 'frame';
  /** Ticks from one run to the next with default settings, where `runs` is `frame`. */
  interval: number;
  /** Runs on every frame only for a while, such as while a player holds a menu open. */
  occasional: boolean;
  /** Runs in parallel with the scripts of other objects. */
  threaded: boolean;
  versions: readonly Branch[];
}

interface Details extends Partial<Omit<Callback, 'name' | 'runs' | 'parameters'>> {
  parameters?: string;
}

const SINCE_CLASSIC: readonly Branch[] = ['classic', '6.2', 'development'];
const MESSAGE = 'string, any';

function callback(name: string, runs: Callback['runs'], { parameters = '', ...details }: Details = {}): Callback {
  return {
    name,
    runs,
    className: undefined,
    classNames: details.className ? [details.className] : [],
    parameters: parseTypes(parameters),
    interval: 1,
    occasional: false,
    threaded: false,
    versions: ['6.2', 'development'],
    ...details,
  };
}

function on(className: string, name: string, runs: Callback['runs'], details?: Details): Callback {
  return callback(name, runs, { className, ...details });
}

const CALLBACKS: Record<CallbackHost, readonly Callback[]> = {
  object: [
    on('MovableObject', 'Create', 'once', { versions: SINCE_CLASSIC }),
    on('MovableObject', 'Destroy', 'once', { versions: SINCE_CLASSIC }),
    on('MovableObject', 'Update', 'frame', { versions: SINCE_CLASSIC }),
    on('MovableObject', 'ThreadedUpdate', 'frame', { threaded: true }),
    // Only in the ticks for which the script has called RequestSyncedUpdate.
    on('MovableObject', 'SyncedUpdate', 'event'),
    on('MovableObject', 'OnCollideWithMO', 'event', { parameters: 'MovableObject&, MovableObject&' }),
    on('MovableObject', 'OnCollideWithTerrain', 'event', { parameters: 'number' }),
    on('MovableObject', 'WhilePieMenuOpen', 'frame', { parameters: 'PieMenu&', occasional: true }),
    on('MovableObject', 'OnPieMenu', 'event', { versions: ['classic'] }),
    on('MovableObject', 'OnScriptEnable', 'event'),
    on('MovableObject', 'OnScriptDisable', 'event'),
    on('MovableObject', 'OnSave', 'event'),
    on('MovableObject', 'OnMessage', 'event', { parameters: MESSAGE }),
    on('MovableObject', 'OnGlobalMessage', 'event', { parameters: MESSAGE }),
    on('Actor', 'ThreadedUpdateAI', 'frame', { interval: 2, threaded: true }),
    on('Actor', 'UpdateAI', 'frame', { interval: 2, versions: SINCE_CLASSIC }),
    on('Actor', 'OnControllerInputModeChange', 'event', { parameters: 'number, number' }),
    on('Actor', 'OnStride', 'event', { classNames: ['AHuman', 'ACrab'] }),
    on('Attachable', 'OnAttach', 'event', { parameters: 'MOSRotating&' }),
    on('Attachable', 'OnDetach', 'event', { parameters: 'MOSRotating&' }),
    on('HDFirearm', 'OnFire', 'event'),
    on('HDFirearm', 'OnReload', 'event', { parameters: 'boolean' }),
  ],
  activity: [
    callback('StartActivity', 'once', { parameters: 'boolean', versions: SINCE_CLASSIC }),
    callback('UpdateActivity', 'frame', { versions: SINCE_CLASSIC }),
    callback('PauseActivity', 'event', { parameters: 'boolean', versions: SINCE_CLASSIC }),
    callback('EndActivity', 'once', { versions: SINCE_CLASSIC }),
    callback('CraftEnteredOrbit', 'event', { parameters: 'ACraft&', versions: SINCE_CLASSIC }),
    callback('OnSave', 'event'),
    callback('OnMessage', 'event', { parameters: MESSAGE }),
    callback('OnGlobalMessage', 'event', { parameters: MESSAGE }),
    callback('SceneTest', 'event', { versions: ['classic', '6.2'] }),
    callback('IsCompatibleScene', 'event', { parameters: 'Scene&', versions: ['development'] }),
    callback('OnPieMenu', 'event', { versions: ['classic'] }),
  ],
  global: [
    callback('StartScript', 'once', { versions: SINCE_CLASSIC }),
    callback('UpdateScript', 'frame', { versions: SINCE_CLASSIC }),
    callback('PauseScript', 'event', { parameters: 'boolean', versions: SINCE_CLASSIC }),
    callback('EndScript', 'once', { versions: SINCE_CLASSIC }),
    callback('CraftEnteredOrbit', 'event', { parameters: 'ACraft&', versions: SINCE_CLASSIC }),
    callback('OnPieMenu', 'event', { versions: ['classic'] }),
  ],
};

/** The arguments of a pie slice's function: the menu's owner, the menu, the slice. Classic builds pass the first. */
export const PIE_SLICE_PARAMETERS: readonly ApiType[] = parseTypes('MovableObject&, PieMenu&, PieSlice&');

/** Of every version: see `versions`. */
export function callbacksOf(host: CallbackHost): readonly Callback[] {
  return CALLBACKS[host];
}

export function findCallback(host: CallbackHost, name: string): Callback | undefined {
  return CALLBACKS[host].find((candidate) => candidate.name === name);
}

/** Whether the engine calls an object's callback on objects of this class. */
export function isCalledOn({ classNames }: Callback, className: string): boolean {
  return classNames.some((receiver) => isSubclass(className, receiver));
}

/** The class of `self`. For an object it is the most general one: its preset has the real class. */
export const HOST_CLASSES = { object: 'MovableObject', activity: 'GameActivity', global: 'GlobalScript' } as const;

export const CREATE_CALLBACK = 'Create';

export const DESTROY_CALLBACK = 'Destroy';
export const DETACH_CALLBACK = 'OnDetach';

/** It is given the object that was hit. */
export const COLLISION_CALLBACK = 'OnCollideWithMO';

/** The callback that has run to its end before a script's per-frame ones. */
export function isSetUp({ name }: Callback): boolean {
  return name === CREATE_CALLBACK || name === 'StartActivity' || name === 'StartScript';
}

/** Callbacks that a script can set off, and that then run at once, even in the middle of `Create`. */
export function mayInterruptSetUp({ name }: Callback): boolean {
  return /^On((Global)?Message|Reload|Attach|Detach|Script\w+|ControllerInputModeChange)$/.test(name);
}

/** The callbacks after which a script's coroutines are never resumed again. */
export function isLastCallback(name: string): boolean {
  return name === 'Destroy' || name === 'EndActivity' || name === 'EndScript';
}

/** The game also scans an activity's file as text, and never gets past a line of more bytes than this. */
export const ACTIVITY_LINE_BYTES = 511;
