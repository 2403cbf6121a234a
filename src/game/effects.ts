/** What the engine's functions change. C++ const-ness is a poor guide: `KillAllTeamActors` is const, `ValidMO` is not. */
import type { ApiFunction, ApiMember } from './api-model.js';
import { isSubclass, membersNamed } from './api.js';
import { nameSet } from './name-set.js';
import { DISTANCE_METHOD } from './positions.js';
import { isRay, LAST_HIT_GETTER } from './rays.js';

/**
 * `none`: a query. `receiver`: changes the Vector that it is called on. `random`: draws a random number and nothing
 * more. `peripheral`: changes a timer, a controller, a sound or what is drawn, or makes an object, and so no property
 * of anything in the scene. `state`: changes the game, but moves nothing. `motion`: may move, reshape or remove
 * things. `scripts`: runs other scripts at once.
 */
export type EngineEffect = 'none' | 'receiver' | 'random' | 'peripheral' | 'state' | 'motion' | 'scripts';

const QUERY_NAME =
  /^(Get|Is|Has|Any|LeftTill|Alternate|To[A-Z]|Magnitude|Ease|NormalizeAngle)|(Exists|Pressed|Released|Held)$/;
const QUERIES =
  nameSet(`ShortestDistance FindAltitude MovePointToGround ObscuredPoint SnapPosition ValidMO Clamp Lerp LERP
  FindObjectByUniqueID RotateOffset UnRotateOffset FacingAngle ScriptEnabled FirearmsAreReloading WithinArea ClampAngle
  IntersectsBox AngleWithinRange RoundToNearestMultiple RoundFloatToPrecision PlayerActive PlayerHuman TeamActive
  ScreenOfPlayer ForceBounds WrapPosition CanTriggerBurst DoneReloading`);
const RANDOM = /^(Random[A-Z]|GetRandom)|Rand$/;
const RUNS_SCRIPTS = nameSet(`SendMessage SendGlobalMessage AddScript EnableScript DisableScript ReloadScripts
  EnableOrDisableAllScripts RestartActivity StartActivity SaveGame LoadGame LoadScene Reload ReloadFirearms AddAttachable
  RemoveAttachable RemoveFromParent GibThis SetControllerMode SwapControllerModes SwitchToActor EndActivity PauseActivity
  ResumeActivity DeleteEntity`);
/** A device's `OnAttach` and `OnDetach` run as it changes hands. */
const MOVES_DEVICE = /^(Equip|Unequip|Swap\w+Inventory$)/;
/** Named like queries, but they change the fog, print an error, make objects, store their result or crash. */
const FALSE_QUERIES = nameSet(`CastSeeRay CastUnseeRay CastUnseenRay GetArea GetMaterial GetLoadout GetDirectoryList
  GetFileList GetTerrain GetAIFireVel GetAIBulletLifeTime GetBulletAccScalar EstimateImpulse`);
const TRUSTING_QUERIES = nameSet(`ElementPressed ElementReleased ElementHeld GetInputDevice GetUnassignedBrain
  GetDeliveryCount GetDataModule GetEntityDataLocation GetPreset GetSegment GetBuyGUI GetEditorGUI GetBanner GetLZArea
  GetResidentBrain GetLimbPath IsPickupableBy`);
const PERIPHERALS = nameSet(`Timer Controller SoundContainer PrimitiveManager FrameManager AudioManager ConsoleManager
  CameraManager PostProcessManager GUIBanner Area Box PieMenu PieSlice`);
const MAKES_OBJECT = /^(Create[A-Z]|Clone$)/;
const STILL_NAME =
  /^(Add\w*Force|(Set|Remove)\w+Value|\w+Waypoints?|FlashWhite|AddObjectivePoint|RequestSyncedUpdate|NotResting)$/;

/** Methods whose Vector parameter is not const in C++, though they only read it. */
const READS_ITS_VECTOR = nameSet('IsOnScenePoint IsWithinRange ObscuredPoint');

export function effectOf({ owner, name, overloads }: ApiFunction): EngineEffect {
  if (owner === 'Vector')
    return name.endsWith('Copy') || overloads.every(({ constant }) => constant) ? 'none' : 'receiver';
  if (RANDOM.test(name)) return 'random';
  if (RUNS_SCRIPTS.has(name) || MOVES_DEVICE.test(name)) return 'scripts';
  if (FALSE_QUERIES.has(name)) return 'state';
  if (isRay(name) || QUERIES.has(name) || QUERY_NAME.test(name)) return 'none';
  if (PERIPHERALS.has(owner ?? '') || MAKES_OBJECT.test(name)) return 'peripheral';
  return STILL_NAME.test(name) ? 'state' : 'motion';
}

/** A property that draws a random number on each read. */
export const RANDOM_PROPERTY = 'RandomPoint';

/** Whether a method hands the `self` that it is called on, with the script's own fields, to a further script. */
export function sharesSelf({ name }: ApiFunction): boolean {
  return name === ADD_SCRIPT;
}

export function switchesScript(name: string): boolean {
  return name === 'EnableScript' || name === 'DisableScript';
}

/** Queries that use an argument unchecked, so that nil, or the -1 of no team or no player, may crash the game. */
export function trustsArguments({ name }: ApiFunction): boolean {
  return TRUSTING_QUERIES.has(name);
}

/** A property such as `Pos`, whose Vector follows the object. */
export function isLiveVector(member: ApiMember): boolean {
  return member.kind === 'property' && member.type.reference && member.type.name === 'Vector';
}

/** Classes that are not in the scene, so that any effect may move them, as `Play` does a sound. */
export function isPeripheral(className: string): boolean {
  return PERIPHERALS.has(className);
}

export function isManager(className: string): boolean {
  return className.endsWith('Manager');
}

/** Whether a function may write to the Vector that it is given at this position. */
export function writesArgument({ name, overloads }: ApiFunction, position: number): boolean {
  if (READS_ITS_VECTOR.has(name)) return false;
  return overloads.some(
    ({ parameters: { [position]: type } }) => type?.name === 'Vector' && type.reference && !type.constant,
  );
}

/** Whether it reads that Vector too, rather than only filling it. */
export function updatesArgument({ name }: ApiFunction): boolean {
  return !isRay(name) && !name.startsWith('GetClosest');
}

/**
 * What a query's result may change with. Each level takes in the effects of those before it. `Motion`: things moving,
 * coming or going. `Shape`: how objects are turned, drawn and hit. `Clock`: it changes by itself.
 */
export const Follows = { Nothing: 0, Motion: 1, Shape: 2, State: 3, Peripherals: 4, Clock: 5 } as const;

const FOLLOWS_NOTHING = nameSet(`${DISTANCE_METHOD} ${LAST_HIT_GETTER} GetPPM GetMPP GetPPL GetLPP`);
const FOLLOWS_MOTION = nameSet(`Pos Vel PrevPos PrevVel Team ID RootID UniqueID SceneWrapsX SceneWrapsY SceneWidth
  SceneHeight FindAltitude MovePointToGround GetTerrMatter Head Jetpack FGArm BGArm FGLeg BGLeg Turret Magazine
  EquippedItem EquippedBGItem PresetName ClassName DeltaTimeSecs DeltaTimeMS AIDeltaTimeSecs AIDeltaTimeMS GlobalAcc`);
const FOLLOWS_SHAPE =
  nameSet(`EyePos MuzzlePos ViewPoint AboveHUDPos RotAngle HFlipped FlipFactor Radius Diameter Height
  IgnoresWhichTeam RotateOffset UnRotateOffset GetMOIDPixel ObscuredPoint GetAltitude`);
const READS_CLOCK = /Real|^AbsoluteTime$/;

export function followedBy(member: string): number {
  if (FOLLOWS_NOTHING.has(member)) return Follows.Nothing;
  if (FOLLOWS_MOTION.has(member)) return Follows.Motion;
  if (FOLLOWS_SHAPE.has(member) || isRay(member)) return Follows.Shape;
  if (READS_CLOCK.test(member)) return Follows.Clock;
  const members = membersNamed(member);
  const isOfSceneObject = ({ kind, owner = '' }: ApiMember) => kind === 'property' && isSubclass(owner, 'SceneObject');
  return members.length > 0 && members.every(isOfSceneObject) ? Follows.State : Follows.Peripherals;
}

const SHAPELESS_PROPERTIES = nameSet(`Health ToDelete ToSettle Lifetime Age Sharpness Vel AngularVel AIMode PinStrength
  HUDVisible GlobalAccScalar AirResistance Throttle`);

const WRITE_EFFECTS = ['peripheral', 'state', 'shape', 'motion', 'anything'] as const;

/** The most that writing a property may do, whichever of the members with its name it is. */
export function effectOfWrite(members: readonly ApiMember[]): (typeof WRITE_EFFECTS)[number] {
  const effects = members.map((member) => {
    const { owner = '', name } = member;
    if (PERIPHERALS.has(owner)) return 'peripheral';
    // A new part takes the old one's place, which runs the scripts of both.
    if (member.kind === 'property' && member.writable && isSubclass(member.type.name, 'Attachable')) return 'anything';
    // A manager's settings bear on everything.
    if (givesSceneObject(member) || isManager(owner)) return 'motion';
    return SHAPELESS_PROPERTIES.has(name) ? 'state' : 'shape';
  });
  return WRITE_EFFECTS.findLast((effect) => effects.includes(effect)) ?? 'motion';
}

/** A property that gives an object of the scene itself, so that all its wrappers are alike. */
export function givesSceneObject(member: ApiMember): boolean {
  return member.kind === 'property' && isSubclass(member.type.name, 'SceneObject');
}

/** Pointer results that the engine never leaves null while scripts run. */
export const ALWAYS_PRESENT = nameSet('GetController GetRootParent GetActivity Scene');

export const ADD_SCRIPT = 'AddScript';
