/**
 * What the development branch adds to 6.2, in the notation of `signatures.ts`. Written from its bindings and its
 * changelog. A name that 6.2 has too stands for a further overload, or for a property that has become writable.
 */

const HOTKEYS = `
    ActivateHotkeyAction(number)
    DeactivateHotkeyAction(number)
    HotkeyActionIsActivated(number): boolean
    PRIMARYHOTKEY
    AUXILIARYHOTKEY`;

const LIMB_PATHS = `
    GetLimbPathTravelSpeed(number): number
    SetLimbPathTravelSpeed(number, number)
    GetLimbPathPushForce(number): number
    SetLimbPathPushForce(number, number)`;

export const CLASSES = {
  ACrab: LIMB_PATHS,
  ACraft: `
    CanEnterOrbit: boolean writable`,
  AEmitter: `
    PlayBurstSound: boolean writable`,
  AHuman: LIMB_PATHS,
  Actor: `${HOTKEYS}
    ACTORHOTKEYTYPECOUNT
    CanRun: boolean writable
    CrouchWalkSpeedMultiplier: number writable
    JumpHeight: number
    MovementState: number writable
    PRONE
    RUN`,
  Attachable: `
    InheritsAngularVelWhenDetached: number writable
    InheritsVelWhenDetached: number writable`,
  AudioManager: `
    SetMusicMuffledState(boolean)`,
  BitmapPrimitive: `
    new(number, const Vector&, const MOSprite&?, number, number, number, boolean, boolean)
    new(number, const Vector&, string, number, number, boolean, boolean)`,
  Controller: `
    ACTOR_AUXILIARY_HOTKEY
    ACTOR_AUXILIARY_HOTKEYSTART
    ACTOR_PRIMARY_HOTKEY
    ACTOR_PRIMARY_HOTKEYSTART
    BODY_PRONE
    BODY_WALKCROUCH
    WEAPON_AUXILIARY_HOTKEY
    WEAPON_AUXILIARY_HOTKEYSTART
    WEAPON_PRIMARY_HOTKEY
    WEAPON_PRIMARY_HOTKEYSTART
    WEAPON_RELOADHELD`,
  DrawDepth: `
    Background
    Default
    GUI
    Primitive
    TerrainBackground`,
  Emission: `
    InheritsAngularVel: number writable
    InheritsVel: number writable
    ParticleCount: number writable`,
  GameActivity: `
    IsBuyGUIVisible(number): boolean`,
  Gib: `
    InheritsAngularVel: number writable`,
  HDFirearm: `
    GetReloadTimer(): Timer&
    ReloadProgress: number writable`,
  HeldDevice: `${HOTKEYS}
    HELDDEVICEHOTKEYTYPECOUNT`,
  LimbPath: `
    BaseTravelSpeedMultiplier: number writable
    PushForce: number writable
    TravelSpeed: number writable`,
  LinePrimitive: `
    new(number, const Vector&, const Vector&, number, number)
    new(number, const Vector&, const Vector&, number, number, number)`,
  MOSRotating: `
    AddWound(adopted AEmitter&?, const Vector&, boolean, boolean, boolean)`,
  MOSprite: `
    ForcedHFlip: number writable
    GetAllSpritePixelPositions(const Vector&, number, boolean, number, number, boolean, boolean): Vector...
    GetAllVisibleSpritePixelPositions(boolean): Vector...
    GetSpritePixelIndex(number, number, number): number
    SetAllSpritePixelIndexes(number, number, number, boolean)
    SetAllVisibleSpritePixelIndexes(number)
    SetSpritePixelIndex(number, number, number, number, number, boolean): any`,
  Material: `
    GetColorIndex(): number`,
  MovableManager: `
    GetMOsAtPosition(number, number) const: MovableObject&...
    GetMOsAtPosition(number, number, number) const: MovableObject&...
    GetMOsAtPosition(number, number, number, boolean) const: MovableObject&...`,
  MusicManager: `
    CyclePlayingSoundContainers(): boolean
    CyclePlayingSoundContainers(boolean): boolean
    EndDynamicMusic(): boolean
    EndDynamicMusic(boolean): boolean
    EndInterruptingMusic()
    GetCurrentDynamicSongSectionType(): string
    IsMusicPlaying(): boolean
    PlayDynamicSong(string): boolean
    PlayDynamicSong(string, string): boolean
    PlayDynamicSong(string, string, boolean): boolean
    PlayDynamicSong(string, string, boolean, boolean): boolean
    PlayDynamicSong(string, string, boolean, boolean, boolean): boolean
    PlayInterruptingMusic(const SoundContainer&?)
    ResetMusicState()
    SetNextDynamicSongSection(string): boolean
    SetNextDynamicSongSection(string, boolean): boolean
    SetNextDynamicSongSection(string, boolean, boolean): boolean
    SetNextDynamicSongSection(string, boolean, boolean, boolean): boolean`,
  PEmitter: `
    PlayBurstSound: boolean writable`,
  PrimitiveManager: `
    DrawBitmapPrimitive(const Vector&, const MOSprite&?, number, number, number)
    DrawBitmapPrimitive(const Vector&, const MOSprite&?, number, number, number, boolean, boolean)
    DrawBitmapPrimitive(const Vector&, string, number, number)
    DrawBitmapPrimitive(const Vector&, string, number, number, boolean, boolean)
    DrawBitmapPrimitive(number, const Vector&, const MOSprite&?, number, number, number)
    DrawBitmapPrimitive(number, const Vector&, const MOSprite&?, number, number, number, boolean, boolean)
    DrawBitmapPrimitive(number, const Vector&, string, number, number)
    DrawBitmapPrimitive(number, const Vector&, string, number, number, boolean, boolean)`,
  Scene: `
    AddNavigableArea(string)
    CalculatePath(const Vector&, const Vector&, number, number): number
    CalculatePath(const Vector&, const Vector&, number, number, number): number
    CalculatePathAsync(any, const Vector&, const Vector&, number, number)
    CalculatePathAsync(any, const Vector&, const Vector&, number, number, number)
    ClearNavigableAreas()`,
  SceneManager: `
    CastAllMOsRay(const Vector&, const Vector&, any, number, number, boolean, number): MovableObject&...
    CastFindMORay(const Vector&, const Vector&, number, Vector&, number, boolean, number, boolean): boolean
    CastMORay(const Vector&, const Vector&, any, number, number, boolean, number): number
    CastObstacleRay(const Vector&, const Vector&, Vector&, Vector&, any, number, number, number): number
    MovePointToGround(const Vector&, number, number, number): Vector`,
  SoundContainer: `
    GetAudibleVolume(): number
    Paused: boolean writable`,
  StaticSceneLayer: '',
  Timer: `
    RealTimeLimitProgress: number writable
    SimTimeLimitProgress: number writable`,
  UInputManager: `
    FlagLAltState: boolean
    FlagLCtrlState: boolean
    FlagLShiftState: boolean
    FlagRAltState: boolean
    FlagRCtrlState: boolean
    FlagRShiftState: boolean
    KeyHeld(number, number) const: boolean
    KeyPressed(number, number) const: boolean
    KeyReleased(number, number) const: boolean
    ScancodeHeld(number, number) const: boolean
    ScancodePressed(number, number) const: boolean
    ScancodeReleased(number, number) const: boolean`,
};

export const GLOBALS = `
  GetPathFindingFlyingJumpHeight(): number
  MusicMan: MusicManager`;
