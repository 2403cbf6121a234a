/**
 * Removals and renames, from the game's changelog and checked against its bindings. A classic name that is gone and
 * has neither a known release nor a replacement needs no entry: `changes.ts` finds it by comparing the two tables.
 */

export interface ApiChange {
  /** `write`: the property became read-only. `arguments`: the method takes others. `ini`: a name in an INI file. */
  kind: 'member' | 'write' | 'arguments' | 'global' | 'callback' | 'ini';
  /** The class, or for a callback its host. */
  owner?: string;
  name: string;
  /** Absent where the changelog is silent: the change came between the classic builds and 6.2. */
  release?: string;
  /** Completes "use …". Absent where nothing takes its place. */
  replacement?: string;
  /** A plain rename: writing this for the name ports the code. */
  newName?: string;
  /** A plain move: writing this global for the receiver, as in `PrimitiveMan` for `FrameMan`, ports the code. */
  newReceiver?: string;
  /** What `newName` does otherwise than the old name did, so that the port needs a look. */
  caveat?: string;
  /** 6.2 still has the old name. */
  deprecated?: boolean;
}

type Kind = ApiChange['kind'];
type Owner = string | undefined;

/** `names` are separated by spaces. In `replacement`, `%` stands for each of them. */
export function changed(kind: Kind, owner: Owner, names: string, replacement?: string): ApiChange[] {
  return names.split(' ').map((name) => ({ kind, owner, name, replacement: replacement?.replaceAll('%', name) }));
}

function removed(owner: string, names: string, replacement?: string): ApiChange[] {
  return changed('member', owner, names, replacement);
}

export function renamed(owner: Owner, newNames: Record<string, string>, kind: Kind = 'member'): ApiChange[] {
  return Object.entries(newNames).map(([name, newName]) => ({ kind, owner, name, newName, replacement: newName }));
}

export function nearlyRenamed(
  owner: string,
  newNames: Record<string, string>,
  caveat: string,
  kind?: Kind,
): ApiChange[] {
  return renamed(owner, newNames, kind).map((change) => ({ ...change, caveat }));
}

function moved(owner: string, names: string, newReceiver: string, separator: ':' | '.' = ':'): ApiChange[] {
  return removed(owner, names, `${newReceiver}${separator}%`).map((change) => ({ ...change, newReceiver }));
}

function inputsMoved(newReceiver: string, prefix: string, names: string): ApiChange[] {
  return moved('UInputManager', names.replace(/\w+/g, `${prefix}$&`), newReceiver, '.');
}

export function release(version: string | undefined, ...groups: ApiChange[][]): ApiChange[] {
  return groups.flat().map((change) => ({ ...change, release: version }));
}

const LEGS = { LFGLeg: 'LeftFGLeg', LBGLeg: 'LeftBGLeg', RFGLeg: 'RightFGLeg', RBGLeg: 'RightBGLeg' };
const JETPACK = 'JetTimeTotal JetTimeLeft JetReplenishRate JetAngleRange';

export function listChanges(): ApiChange[] {
  return [
    release(
      '1.0.0',
      removed('Attachable', 'Attach', 'parent:AddAttachable(attachable)'),
      removed('Attachable', 'Detach', 'parent:RemoveAttachable(attachable)'),
    ),
    release(
      '2.0.0',
      moved('FrameManager', 'DrawLinePrimitive DrawBoxPrimitive DrawBoxFillPrimitive', 'PrimitiveMan'),
      moved('FrameManager', 'DrawCirclePrimitive DrawCircleFillPrimitive DrawTextPrimitive', 'PrimitiveMan'),
      removed('FrameManager', 'DrawBitmapPrimitive', 'PrimitiveMan:%, which takes an MOSprite'),
      removed('FrameManager', 'ResX ResY HSplit VSplit ResetSplitScreens IsFullscreen ToggleFullscreen'),
      removed('FrameManager', 'GetPlayerFrameBufferWidth', 'FrameMan.PlayerScreenWidth'),
      removed('FrameManager', 'GetPlayerFrameBufferHeight', 'FrameMan.PlayerScreenHeight'),
      removed('FrameManager', 'ClearBackBuffer8 ClearBackBuffer32 ResetFrameTimer'),
      removed('FrameManager', 'ShowPerformanceStats', 'the property PerformanceMan.%'),
      renamed('Box', { WithinBox: 'IsWithinBox', WithinBoxX: 'IsWithinBoxX', WithinBoxY: 'IsWithinBoxY' }),
      changed('global', undefined, 'Sound', 'SoundContainer'),
      removed('MovableObject', 'PieMenuActor', 'the Owner of the menu that WhilePieMenuOpen is given'),
      ...['GameActivity', 'GlobalScript'].flatMap((owner) => [
        removed(owner, 'PieMenuActor', "an actor's PieMenu"),
        removed(owner, 'OrbitedCraft', 'the argument of CraftEnteredOrbit'),
      ]),
    ),
    release(
      '3.0.0',
      removed('FrameManager', 'PPM MPP PPL LPP', 'Get%()'),
      renamed('Activity', { IsPlayerTeam: 'IsHumanTeam' }),
      renamed('object', { OnScriptRemoveOrDisable: 'OnScriptDisable' }, 'callback'),
      removed('MovableObject', 'RemoveScript', 'DisableScript'),
      removed('MOSParticle', 'Framerate', 'SpriteAnimMode and SpriteAnimDuration'),
      removed('ConsoleManager', 'ForceVisibility ScreenSize'),
      changed('write', 'Activity', 'PlayerCount TeamCount'),
      removed('AudioManager', 'SetSoundPosition', "the SoundContainer's Pos"),
      removed('AudioManager', 'SetSoundPitch', "the SoundContainer's Pitch"),
      changed('arguments', 'AudioManager', 'PlaySound', '%(path, position, player), or a SoundContainer'),
      removed('SoundContainer', 'AddSound', 'GetTopLevelSoundSet():%'),
      removed('SoundContainer', 'SelectNextSoundSet', 'GetTopLevelSoundSet():SelectNextSounds'),
      inputsMoved('InputDevice', 'DEVICE_', 'KEYB_ONLY MOUSE_KEYB GAMEPAD_1 GAMEPAD_2 GAMEPAD_3 GAMEPAD_4 COUNT'),
      inputsMoved('InputElements', 'INPUT_', 'L_UP L_DOWN L_LEFT L_RIGHT R_UP R_DOWN R_LEFT R_RIGHT START BACK COUNT'),
      inputsMoved('InputElements', 'INPUT_', 'FIRE AIM AIM_UP AIM_DOWN AIM_LEFT AIM_RIGHT JUMP CROUCH NEXT PREV'),
      removed('UInputManager', 'INPUT_PIEMENU', 'InputElements.%_ANALOG or InputElements.%_DIGITAL'),
      inputsMoved('MouseButtons', '', 'MOUSE_NONE MOUSE_LEFT MOUSE_RIGHT MOUSE_MIDDLE MAX_MOUSE_BUTTONS'),
      inputsMoved('JoyButtons', 'JOY_', 'NONE 1 2 3 4 5 6 7 8 9 10 11 12'),
      inputsMoved('JoyButtons', '', 'MAX_JOY_BUTTONS'),
      inputsMoved('JoyDirections', 'JOYDIR_', 'ONE TWO'),
    ),
    release(
      '4.0.0',
      renamed('MovableManager', { KillAllActors: 'KillAllEnemyActors' }),
      renamed('Vector', { GetRadRotated: 'GetRadRotatedCopy', GetDegRotated: 'GetDegRotatedCopy' }),
      renamed('MOSprite', { LOOPWHENMOVING: 'LOOPWHENACTIVE' }),
      removed('MOSRotating', 'ApplyForces ApplyImpulses'),
      removed('Actor', 'MaxMass', "MaxInventoryMass, which leaves out the actor's own mass"),
      renamed('Actor', { TotalWoundCount: 'WoundCount', RemoveAnyRandomWounds: 'RemoveWounds' }),
      renamed('AHuman', { ReloadFirearm: 'ReloadFirearms' }),
      renamed('ACrab', { ReloadFirearm: 'ReloadFirearms', ...LEGS }),
      renamed('Attachable', { DeleteWithParent: 'DeleteWhenRemovedFromParent' }),
      removed('Attachable', 'OnlyLinearForces', 'ApplyTransferredForcesAtOffset, which means the opposite'),
      removed('Attachable', 'IsDrawnAfterParent', 'the property DrawnAfterParent'),
      removed('Attachable', 'RotTarget CollectDamage TransferJointForces TransferJointImpulses'),
      changed('write', 'Attachable', 'AtomSubgroupID'),
      renamed('Activity', { Running: 'IsRunning', Paused: 'IsPaused', ActivityOver: 'IsOver' }),
      removed('AudioManager', 'StopSound', 'sound:Stop()'),
      removed('AudioManager', 'FadeOutSound', 'sound:FadeOut(time)'),
      changed('arguments', 'MovableManager', 'GetClosestActor GetClosestTeamActor', 'a Vector for the distance'),
    ),
    release(
      '5.0.0',
      changed('callback', 'object', 'OnPieMenu', 'WhilePieMenuOpen(self, menu), which runs for as long as it is open'),
      changed('callback', 'activity', 'OnPieMenu', "an actor's PieMenu"),
      changed('callback', 'global', 'OnPieMenu', "an actor's PieMenu"),
      removed('MovableObject', 'ProvidesPieMenuContext'),
      moved('SceneManager', 'GetOffset SetOffset GetScreenOcclusion SetScreenOcclusion', 'CameraMan'),
      moved('SceneManager', 'GetScrollTarget SetScroll CheckOffset TargetDistanceScalar', 'CameraMan'),
      removed('SceneManager', 'SetScrollTarget', 'CameraMan:%(target, speed, screen)'),
      removed('SceneManager', 'SetOffsetX SetOffsetY', 'CameraMan:SetOffset(offset, screen)'),
      removed('SceneManager', 'AddTerrainObject', 'AddSceneObject, which takes over the object'),
      renamed('BuyMenuGUI', { SetHeaderImage: 'SetBannerImage' }),
      renamed('Arm', { IdleOffset: 'HandIdleOffset' }),
      nearlyRenamed('HDFirearm', { ReloadTime: 'BaseReloadTime' }, 'leaves out the one-handed penalty', 'write'),
      removed('Activity', 'EnteredOrbit'),
      removed('UInputManager', 'WhichKeyHeld', 'KeyHeld(key)'),
      ...['JoyDirectionPressed', 'JoyDirectionReleased', 'JoyDirectionHeld', 'AnalogAxisValue'].map((name) =>
        changed('arguments', 'UInputManager', name, '% without the number of the stick'),
      ),
    ),
    release(
      '6.0.0',
      removed('Scene', 'ScenePath', 'GetScenePath()'),
      renamed('SceneObject', { IsBuyable: 'Buyable' }),
      removed('AHuman', JETPACK, 'Jetpack.%'),
      removed('ACrab', JETPACK, 'Jetpack.%'),
      removed('TimerManager', 'OneSimUpdatePerFrame'),
      changed('write', 'TimerManager', 'RealToSimCap'),
      changed('arguments', 'CameraManager', 'SetScrollTarget', '%(target, speed, screen)'),
    ),
    release(
      '6.2.0',
      renamed(undefined, { LERP: 'Lerp' }, 'global').map((change) => ({ ...change, deprecated: true })),
    ),
    release(
      undefined,
      removed('MOSRotating', 'AttachEmitter', 'AddWound for a wound, or else AddAttachable'),
      nearlyRenamed('MOSRotating', { Emitters: 'Wounds' }, 'leaves out emitters that are not wounds'),
      changed('arguments', 'MOSRotating', 'GibThis', '%() or %(impulse, objectToIgnore)'),
      removed('Actor', 'TotalWoundLimit', 'GetGibWoundLimit(true, false, false)'),
      removed('HeldDevice', 'SetSupported', 'the property Supported'),
      renamed('Scene', { GlocalAcc: 'GlobalAcc' }),
      renamed('Activity', { NOPLAYER: 'PLAYER_NONE' }),
      removed('GameActivity', 'AddPieMenuSlice', 'actor.PieMenu:AddPieSlice'),
      removed('GameActivity', 'RemovePieMenuSlice', 'actor.PieMenu:RemovePieSlice'),
      removed('GameActivity', 'AlterPieMenuSlice PieMenuSlices', 'actor.PieMenu.PieSlices'),
      changed('global', undefined, 'Slice', 'PieSlice, and Directions for its directions'),
      removed('FrameManager', 'SaveScreenToBMP', 'SaveScreenToPNG'),
      removed('AudioManager', 'IsPlaying', 'sound:IsBeingPlayed()'),
      renamed('SoundContainer', { IsPlaying: 'IsBeingPlayed' }),
    ),
  ].flat();
}
