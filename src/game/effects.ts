/** What the engine's functions change. C++ const-ness is a poor guide: `KillAllTeamActors` is const, `ValidMO` is not. */
import type { ApiFunction, ApiMember } from './api-model.js';
import { nameSet } from './name-set.js';
import { DISTANCE_METHOD } from './positions.js';
import { isRay, LAST_HIT_GETTER } from './rays.js';

/**
 * `none`: a query. `receiver`: changes the Vector that it is called on. `random`: draws a random number and nothing
 * more. `state`: changes the game, but moves nothing that is in the scene. `motion`: may move, reshape or remove
 * things. `scripts`: runs other scripts at once.
 */
export type EngineEffect = 'none' | 'receiver' | 'random' | 'state' | 'motion' | 'scripts';

const QUERY_NAME =
  /^(Get|Is|Has|Any|LeftTill|Alternate|To[A-Z]|Magnitude|Ease|NormalizeAngle)|(Exists|Pressed|Released|Held)$/;
const QUERIES =
  nameSet(`ShortestDistance FindAltitude MovePointToGround ObscuredPoint SnapPosition ValidMO Clamp Lerp LERP
  FindObjectByUniqueID RotateOffset UnRotateOffset FacingAngle ScriptEnabled FirearmsAreReloading WithinArea ClampAngle
  IntersectsBox AngleWithinRange RoundToNearestMultiple RoundFloatToPrecision PlayerActive PlayerHuman TeamActive
  ScreenOfPlayer ForceBounds WrapPosition`);
const RANDOM = /^(Random[A-Z]|GetRandom)|Rand$/;
const RUNS_SCRIPTS = nameSet(`SendMessage SendGlobalMessage AddScript EnableScript DisableScript ReloadScripts
  EnableOrDisableAllScripts RestartActivity StartActivity SaveGame LoadGame LoadScene Reload ReloadFirearms AddAttachable
  RemoveAttachable RemoveFromParent GibThis SetControllerMode SwapControllerModes SwitchToActor`);
/** Named like queries, but they change the fog, print an error, make objects, store their result or crash. */
const FALSE_QUERIES = nameSet(`CastSeeRay CastUnseeRay CastUnseenRay GetArea GetMaterial GetLoadout GetDirectoryList
  GetFileList GetTerrain GetAIFireVel GetAIBulletLifeTime GetBulletAccScalar`);
const TRUSTING_QUERIES = nameSet(`ElementPressed ElementReleased ElementHeld GetInputDevice GetUnassignedBrain
  GetDeliveryCount GetDataModule GetEntityDataLocation GetPreset GetSegment GetBuyGUI GetEditorGUI GetBanner GetLZArea
  GetResidentBrain GetLimbPath IsPickupableBy`);
const STILL_CLASSES = nameSet(`Timer Controller SoundContainer PrimitiveManager FrameManager AudioManager ConsoleManager
  CameraManager PostProcessManager GUIBanner Area Box PieMenu PieSlice`);
const STILL_NAME =
  /^(Create[A-Z]|Clone$|Add\w*Force$|(Set|Remove)\w+Value$|\w+Waypoints?$|FlashWhite$|AddObjectivePoint$)/;

/** Methods whose Vector parameter is not const in C++, though they only read it. */
const READS_ITS_VECTOR = nameSet('IsOnScenePoint IsWithinRange ObscuredPoint');

export function effectOf({ owner, name, overloads }: ApiFunction): EngineEffect {
  if (owner === 'Vector') return overloads.every((overload) => overload.constant) ? 'none' : 'receiver';
  if (RANDOM.test(name)) return 'random';
  if (RUNS_SCRIPTS.has(name)) return 'scripts';
  if (FALSE_QUERIES.has(name)) return 'state';
  if (isRay(name) || QUERIES.has(name) || QUERY_NAME.test(name)) return 'none';
  return STILL_CLASSES.has(owner ?? '') || STILL_NAME.test(name) ? 'state' : 'motion';
}

/** Whether a method hands the `self` that it is called on, with the script's own fields, to a further script. */
export function sharesSelf({ name }: ApiFunction): boolean {
  return name === 'AddScript';
}

/** Queries that use an argument unchecked, so that nil, or the -1 of no team or no player, may crash the game. */
export function trustsArguments({ name }: ApiFunction): boolean {
  return TRUSTING_QUERIES.has(name);
}

/** A property such as `Pos`, whose Vector follows the object. */
export function isLiveVector(member: ApiMember): boolean {
  return member.kind === 'property' && member.type.reference && member.type.name === 'Vector';
}

/** Classes that are not in the scene, so that a mere `state` effect may move them, as `Play` does a sound. */
export function movesWithState(className: string): boolean {
  return STILL_CLASSES.has(className);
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
 * What a query's result may change with. `Motion`: only with things moving or the terrain changing. `Shape`: also with
 * how objects are turned, drawn and hit. `State`: with anything.
 */
export const Follows = { Nothing: 0, Motion: 1, Shape: 2, State: 3 } as const;

const FOLLOWS_MOTION = nameSet(`Pos Vel PrevPos PrevVel Team ID RootID UniqueID SceneWrapsX SceneWrapsY SceneWidth
  SceneHeight FindAltitude MovePointToGround GetTerrMatter`);
const FOLLOWS_SHAPE =
  nameSet(`EyePos MuzzlePos ViewPoint AboveHUDPos RotAngle HFlipped FlipFactor Radius Diameter Height
  IgnoresWhichTeam RotateOffset UnRotateOffset GetMOIDPixel ObscuredPoint GetAltitude`);

export function followedBy(member: string): number {
  if (member === DISTANCE_METHOD || member === LAST_HIT_GETTER) return Follows.Nothing;
  if (FOLLOWS_MOTION.has(member)) return Follows.Motion;
  return FOLLOWS_SHAPE.has(member) || isRay(member) ? Follows.Shape : Follows.State;
}

const SHAPELESS_PROPERTIES = nameSet(`Health ToDelete ToSettle Lifetime Age Sharpness Vel AngularVel AIMode PinStrength
  HUDVisible GlobalAccScalar AirResistance Throttle`);

/** Whether writing a property may change where an object's parts are, or what a ray hits. */
export function changesShape({ owner = '', name }: ApiMember): boolean {
  return !STILL_CLASSES.has(owner) && !SHAPELESS_PROPERTIES.has(name);
}

/** Pointer results that the engine never leaves null while scripts run. */
export const ALWAYS_PRESENT = nameSet('GetController GetRootParent GetActivity Scene');
