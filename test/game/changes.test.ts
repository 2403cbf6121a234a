import { describe, expect, it } from 'vitest';
import { findClass, findGlobal, findMember } from '../../src/game/api.js';
import { findCallback } from '../../src/game/callbacks.js';
import {
  findArgumentsChange,
  findCallbackChange,
  findGlobalChange,
  findMemberChange,
  findWriteChange,
} from '../../src/game/changes.js';
import { classicArities, classicGlobal, classicMember, existsInClassic } from '../../src/game/classic.js';
import { findIniChange } from '../../src/game/ini-changes.js';
import { listChanges } from '../../src/game/data/changelog.js';

const listed = (kind) => listChanges().filter((change) => change.kind === kind);
const callShapes = ({ overloads = [] }) => overloads.map(({ parameters }) => parameters.map(({ name }) => name).join());

describe('the list of changes agrees with the bindings', () => {
  it('removes only members that 6.2 lacks', () => {
    expect(listed('member').filter(({ owner, name }) => !findClass(owner) || findMember(owner, name))).toEqual([]);
  });

  it('removes only members that the classic builds have, or that came and went in between', () => {
    const between = listed('member').filter(({ owner, name }) => !existsInClassic(owner, name));
    expect([...new Set(between.map(({ name }) => name))].sort().join(' ')).toBe(
      'AddSound DeleteWithParent FadeOutSound GetDegRotated GetRadRotated IsPlaying JetAngleRange JetReplenishRate ' +
        'RemoveScript SelectNextSoundSet SetSoundPitch SetSoundPosition StopSound',
    );
  });

  it('offers a fix only where the new member takes every call that the old one took', () => {
    for (const { owner, name, newName, newReceiver } of listed('member')) {
      if (!newName && !newReceiver) continue;
      const newOwner = newReceiver ? (findGlobal(newReceiver).className ?? newReceiver) : owner;
      const successor = findMember(newOwner, newName ?? name);
      const old = classicMember(owner, name) ?? successor;
      expect(successor?.kind, name).toBe(old?.kind ?? 'a member');
      expect(callShapes(successor), name).toEqual(expect.arrayContaining(callShapes(old)));
      if (old.writable) expect(successor.writable, name).toBe(true);
    }
  });

  it('has an entry that can be reached for each write, argument list and callback', () => {
    for (const change of listed('write')) expect(findWriteChange(change.owner, change.name)).toEqual(change);
    for (const { owner, name } of listed('arguments')) expect(findMember(owner, name)?.kind, name).toBe('function');
    for (const { owner, name } of listed('callback')) {
      expect(findCallback(owner, name)?.versions ?? [], name).not.toContain('6.2');
    }
  });
});

describe('look-ups', () => {
  it('find a change through the parents', () => {
    expect(findMemberChange('GameActivity', 'ActivityOver')).toMatchObject({ release: '4.0.0', newName: 'IsOver' });
    expect(findMemberChange('AHuman', 'JetTimeLeft').replacement).toBe('Jetpack.JetTimeLeft');
    expect(findMemberChange('FrameManager', 'DrawLinePrimitive').newReceiver).toBe('PrimitiveMan');
  });

  it('tell a removed name from one that exists or never did', () => {
    expect(findMemberChange('TimerManager', 'PauseSim')).toEqual({
      kind: 'member',
      owner: 'TimerManager',
      name: 'PauseSim',
    });
    expect(findMemberChange('AEJetpack', 'JetTimeLeft')).toBeUndefined();
    expect(findMemberChange('Actor', 'Mana')).toBeUndefined();
    expect(findGlobalChange('IntRect')).toEqual({ kind: 'global', name: 'IntRect' });
    expect(findGlobalChange('Vector')).toBeUndefined();
  });

  it('know the other kinds', () => {
    expect(findWriteChange('HDFirearm', 'ReloadTime').newName).toBe('BaseReloadTime');
    expect(findWriteChange('Vector', 'Magnitude')).toBeUndefined();
    expect(findGlobalChange('LERP')).toMatchObject({ newName: 'Lerp', deprecated: true });
    expect(findArgumentsChange('CameraManager', 'SetScrollTarget').release).toBe('6.0.0');
    expect(findCallbackChange('object', 'OnPieMenu').release).toBe('5.0.0');
    expect(findIniChange('ScriptFile').newName).toBe('ScriptPath');
  });
});

describe('the classic API', () => {
  it('lacks what came later', () => {
    expect(existsInClassic('Vector', 'Magnitude')).toBe(true);
    expect(existsInClassic('Vector', 'MagnitudeIsLessThan')).toBe(false);
    expect(classicGlobal('FrameMan')).toBeDefined();
    expect(classicGlobal('PrimitiveMan')).toBeUndefined();
  });

  it('answers for the class names of 6.2', () => {
    expect(existsInClassic('AEJetpack', 'EnableEmission')).toBe(true);
    expect(existsInClassic('SettingsManager', 'PrintDebugInfo')).toBe(true);
  });

  it('counts arguments', () => {
    expect(classicArities('SceneManager', 'FindAltitude')).toEqual([3]);
    expect(classicArities(undefined, 'CreateAHuman')).toEqual([1, 2]);
    expect(classicArities(undefined, 'Timer')).toEqual([0]);
    expect(classicArities('Actor', 'Health')).toEqual([]);
  });
});
