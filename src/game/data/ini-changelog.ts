/** What INI files could say in older versions, from the game's changelog and from the data of Build 32. */
import { changed, nearlyRenamed, release, renamed, type ApiChange } from './changelog.js';

const gone = (owner: string, names: string, replacement?: string) => changed('ini', owner, names, replacement);
const called = (owner: string | undefined, newNames: Record<string, string>) => renamed(owner, newNames, 'ini');
const nearly = (owner: string, newNames: Record<string, string>, caveat: string) =>
  nearlyRenamed(owner, newNames, caveat, 'ini');

const DIFFICULTIES = ['Cake', 'Easy', 'Medium', 'Hard', 'Nuts'].map((level) => `DefaultGold${level}`);
const THROTTLE = { MinThrottleRange: 'NegativeThrottleMultiplier', MaxThrottleRange: 'PositiveThrottleMultiplier' };
const LAYER = 'ScrollRatio ScaleFactor DrawTransparent';
const JETPACK = 'JumpTime JetTime JumpReplenishRate JetReplenishRate JumpAngleRange JetAngleRange';

export function listPropertyChanges(): ApiChange[] {
  return [
    release('2.0.0', called('SoundContainer', { AddSample: 'AddSound' })),
    release(
      '3.0.0',
      called('ADoor', { DrawWhenOpen: 'DrawMaterialLayerWhenOpen', DrawWhenClosed: 'DrawMaterialLayerWhenClosed' }),
      gone('MOSParticle', 'Framerate', 'SpriteAnimMode'),
      gone('Activity', 'TeamCount PlayerCount'),
      called('Activity', Object.fromEntries([1, 2, 3, 4].map((team) => [`FundsOfTeam${team}`, `Team${team}Funds`]))),
    ),
    release(
      '4.0.0',
      called('Attachable', {
        CollidesWithTerrainWhenAttached: 'CollidesWithTerrainWhileAttached',
        DeleteWithParent: 'DeleteWhenRemovedFromParent',
      }),
      gone('Attachable', 'OnlyLinearForces', 'ApplyTransferredForcesAtOffset, with 0 and 1 swapped'),
      gone('Attachable', 'RotTarget'),
      called('Turret', { MountedMO: 'MountedDevice' }),
      gone('Leg', 'MaxLength', 'ContractedOffset with half of it as X, and ExtendedOffset with all of it'),
      nearly('Actor', { MaxMass: 'MaxInventoryMass' }, "leaves out the actor's own mass"),
      ['AEmitter', 'PEmitter'].flatMap((owner) => nearly(owner, THROTTLE, 'multiplies the rate instead')),
    ),
    release(
      '5.0.0',
      called(undefined, { ScriptFile: 'ScriptPath' }),
      called('Material', { TextureFile: 'FGTextureFile' }),
      called('TerrainDebris', { OnlyOnSurface: 'DebrisPlacementMode' }),
      called('GameActivity', Object.fromEntries(DIFFICULTIES.map((name) => [name, `${name}Difficulty`]))),
      called('SLTerrain', { AddTerrainObject: 'PlaceTerrainObject' }),
      gone('SceneLayer', 'Offset'),
      gone('SLTerrain', LAYER),
      gone('SceneLayer', LAYER, 'the class SLBackground'),
      gone('Actor', 'AddPieSlice', '% below PieMenu'),
      gone('TerrainObject', 'DisplayAsTerrain'),
      gone('MovableObject', 'ProvidesPieMenuContext'),
    ),
    release('6.0.0', gone('AHuman', JETPACK, '% below Jetpack'), gone('ACrab', JETPACK, '% below Jetpack')),
    release(
      undefined,
      gone('TDExplosive', 'ParticleNumberToAdd AddParticles', 'AddGib'),
      called('Actor', { Robotic: 'Mechanical' }),
      called('SceneObject', { Location: 'Position' }),
      called('SoundContainer', { AffectedByPitch: 'AffectedByGlobalPitch' }),
    ),
  ].flat();
}

/** A class that is still there has changed only where the new one is asked for. */
export function listClassChanges(): ApiChange[] {
  const caveat = 'what it copies must become too';
  return [
    release('2.0.0', called(undefined, { Sound: 'SoundContainer' })),
    release('5.0.0', called(undefined, { Slice: 'PieSlice' }), nearly('Scene', { SceneLayer: 'SLBackground' }, caveat)),
    release('6.0.0', nearly('Actor', { AEmitter: 'AEJetpack' }, caveat)),
  ].flat();
}

/** The groups by which the game's menus and its AI pick presets. */
export function listGroupChanges(): ApiChange[] {
  const weapons = ['Primary', 'Secondary', 'Light', 'Heavy', 'Sniper', 'Explosive', 'Melee'];
  return called(undefined, {
    ...Object.fromEntries(weapons.map((kind) => [`${kind} Weapons`, `Weapons - ${kind}`])),
    Grenades: 'Bombs - Grenades',
    Diggers: 'Tools - Diggers',
    'Light Infantry': 'Actors - Light',
    'Heavy Infantry': 'Actors - Heavy',
    Snipers: 'Actors - Sniper',
    Turret: 'Actors - Turret',
    Mecha: 'Actors - Mecha',
  });
}
