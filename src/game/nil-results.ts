/** Which of the engine's results are nil in ordinary play, when, and which tests show that they are not. */
import { nameSet } from './name-set.js';

const BODY_PARTS =
  nameSet(`Head FGArm BGArm FGLeg BGLeg FGFoot BGFoot Foot Jetpack Turret LeftFGLeg LeftBGLeg RightFGLeg
  RightBGLeg LeftLeg RightLeg MainEngine LeftEngine RightEngine LeftThruster RightThruster LeftHatch RightHatch Door`);

const EMPTY_HANDED = 'while the actor holds nothing there';

const ABSENCES: ReadonlyMap<string, string> = new Map([
  ['Magazine', 'while the gun reloads'],
  ['EquippedItem', EMPTY_HANDED],
  ['EquippedBGItem', EMPTY_HANDED],
  ['HeldDevice', 'while the arm holds nothing'],
  ['MountedDevice', "once the turret's gun is shot off"],
]);

/** When a property that gives a part of an object is nil, to follow "is nil". An object has its parts when it is made. */
export function whenPartIsNil(property: string): string | undefined {
  return BODY_PARTS.has(property) ? 'once that part is shot off' : ABSENCES.get(property);
}

const SEARCHES: readonly [RegExp, string][] = [
  [/^GetClosest(Team|Enemy)?Actor$/, 'finds no actor in range'],
  [/^Get(Closest|First)(Other)?BrainActor$|^GetUnassignedBrain$/, 'finds no brain'],
  [/^Get(First|Next|Prev)(TeamActor|ActorInGroup)$/, 'finds no such actor'],
  [/^GetControlledActor$/, 'finds the player without an actor'],
  [/^FindObjectByUniqueID$/, 'finds that the object is gone'],
  [/^LookForMOs$/, 'sees nothing'],
  [/^GetParent$/, 'finds the device dropped'],
];

/** When a method gives nil, to follow its name. */
export function whenResultIsNil(method: string): string | undefined {
  return SEARCHES.find(([names]) => names.test(method))?.[1];
}

/** Methods whose nil is rare enough to count only where the script itself tests for it. */
export const SELDOM_NIL = nameSet(
  'GetPlayerBrain GetMOFromID GetOptionalArea GetWhichMOToNotHit GetObjectValue GetParent',
);

/** What a device's script can count on its holder to have. */
export const HOLDING_PARTS = nameSet('FGArm EquippedItem HeldDevice Turret MountedDevice');

/** A member that scripts ask in too many ways to follow, so that any look at it counts. */
export const ANY = 'any';
type Telltale = boolean | number | null | typeof ANY;

/** For a part or a parent: the other members of its owner, and what each gives while that is missing. */
const WHILE_MISSING: Readonly<Record<string, Readonly<Record<string, Telltale>>>> = {
  Magazine: {
    RoundInMagCount: 0,
    IsEmpty: true,
    IsFull: false,
    IsReloading: true,
    FiredFrame: false,
    DoneReloading: false,
  },
  EquippedItem: { FirearmIsReady: false, FirearmIsEmpty: false, FirearmNeedsReload: false, ThrowableIsReady: false },
  Head: { Status: ANY, IsDead: true },
  FGArm: { EquippedItem: null, FirearmIsReady: false, ThrowableIsReady: false },
  BGArm: { EquippedBGItem: null },
  FGLeg: { FGFoot: null },
  BGLeg: { BGFoot: null },
  FGFoot: { FGLeg: null },
  BGFoot: { BGLeg: null },
  Turret: { EquippedItem: null, FirearmIsReady: false },
  GetParent: {
    IsAttached: false,
    IsAttachedTo: false,
    FiredFrame: false,
    IsActivated: false,
    GetRootParent: ANY,
    RootID: ANY,
  },
};

/** `undefined` if the member tells nothing of it. A method such as `EquipFirearm` is false when it finds nothing to hold. */
export function valueWhileMissing(missing: string, member: string): Telltale | undefined {
  if (missing === 'EquippedItem' && /^Equip[A-Z]/.test(member)) return false;
  const values = WHILE_MISSING[missing];
  return values && Object.hasOwn(values, member) ? values[member] : undefined;
}

/** The callbacks that only run while `self` has a part or a parent. */
export function isPresentIn(callback: string, part: string): boolean {
  if (callback === 'OnFire') return part === 'Magazine' || part === PARENT_GETTER;
  return callback === 'OnAttach' ? part === PARENT_GETTER : /^(Threaded)?UpdateAI$/.test(callback) && part === 'Head';
}

/** The class that all but freak finds have, for a list or a search of `MovableMan`, a `ray`, a `collision` or a `scan` of IDs. */
export function classFoundBy(source: string): string | undefined {
  if (/^(Added)?Actors$|^GetClosest(Enemy)?Actor$/.test(source)) return 'Actor';
  if (/^(Added)?Items$/.test(source)) return 'HeldDevice';
  if (/^(Added)?Particles$|^GetMOsIn|^scan$/.test(source)) return 'MovableObject';
  return ['ray', 'query', 'collision'].includes(source) ? 'MOSRotating' : undefined;
}

export const PARENT_GETTER = 'GetParent';
