import { describe, expect, it } from 'vitest';
import { ApiTable } from '../../src/game/api-table.js';
import {
  findClass,
  findGlobal,
  findMember,
  globalNames,
  isSubclass,
  memberNames,
  membersNamed,
  subclassesOf,
} from '../../src/game/api.js';
import * as classic from '../../src/game/data/classic-api.js';
import * as current from '../../src/game/data/current-api.js';
import * as development from '../../src/game/data/development-api.js';

const arities = ({ overloads }) => overloads.map(({ parameters }) => parameters.length);

describe('members', () => {
  it('are found through the parents', () => {
    expect(findMember('AHuman', 'Health')).toMatchObject({ kind: 'property', owner: 'Actor', writable: true });
    expect(findMember('GameActivity', 'TEAM_1')).toEqual({ kind: 'constant', owner: 'Activity', name: 'TEAM_1' });
    expect(findMember('Actor', 'Head')).toBeUndefined();
    expect(memberNames('AHuman')).toEqual(expect.arrayContaining(['Head', 'Health', 'PresetName']));
  });

  it('keep the setter of a parent when they are bound again without one', () => {
    expect(findMember('Activity', 'Description').writable).toBe(true);
    expect(findMember('Deployment', 'HFlipped').writable).toBe(true);
  });

  it('that list gibs and emissions yield copies', () => {
    expect(findMember('MOSRotating', 'Gibs').type).toMatchObject({ iterator: true, reference: false });
    expect(findMember('AEmitter', 'Emissions').type).toMatchObject({ iterator: true, reference: false });
  });

  it('tell references from copies, and pointers from values', () => {
    expect(findMember('Actor', 'Pos').type).toMatchObject({ reference: true, constant: true, nullable: false });
    expect(findMember('Actor', 'EyePos').type).toMatchObject({ name: 'Vector', reference: false });
    expect(findMember('AHuman', 'Head').type).toMatchObject({ name: 'Attachable', nullable: true });
    expect(findMember('MovableManager', 'Actors').type).toMatchObject({ iterator: true, nullable: false });
  });

  it('have no default arguments, and show their out arguments', () => {
    const [{ parameters, result }] = findMember('SceneManager', 'CastObstacleRay').overloads;
    const written = parameters.map(({ reference, constant }) => reference && !constant);
    expect(written).toEqual([false, false, true, true, false, false, false, false]);
    expect(result.name).toBe('number');
    expect(arities(findMember('SceneManager', 'FindAltitude'))).toEqual([3, 4]);
  });

  it("replace a parent's overload that takes the same arguments", () => {
    expect(findMember('AHuman', 'Clone').overloads.map(({ result }) => result.name)).toEqual(['AHuman']);
  });

  it("keep a parent's other overloads and its setter, as luabind does", () => {
    const table = new ApiTable(
      { A: '\n  F()\n  P: number writable', B: '\n  extends A\n  F(string)\n  P: number' },
      '',
    );
    expect(arities(table.findMember('B', 'F'))).toEqual([0, 1]);
    expect(table.findMember('B', 'P').writable).toBe(true);
  });

  it('are listed by name over all classes', () => {
    expect(membersNamed('IsActor').map(({ owner }) => owner)).toEqual(['MovableManager', 'MovableObject']);
    expect(membersNamed('IsAct')).toEqual([]);
  });
});

it('knows the class tree', () => {
  expect(isSubclass('HDFirearm', 'MovableObject')).toBe(true);
  expect(isSubclass('Actor', 'Actor')).toBe(true);
  expect(isSubclass('Actor', 'AHuman')).toBe(false);
  expect(subclassesOf('ACraft')).toEqual(['ACDropShip', 'ACRocket']);
  expect(findClass('Vector').constructors.map(({ parameters }) => parameters.length)).toEqual([0, 2]);
});

it('knows the globals exactly as they are registered', () => {
  expect(findGlobal('SceneMan')).toEqual({ kind: 'instance', name: 'SceneMan', className: 'SceneManager' });
  expect(findGlobal('Vector')).toEqual({ kind: 'class', name: 'Vector' });
  expect(findGlobal('RangeRand')).toMatchObject({ kind: 'function', owner: undefined, scripted: true });
  expect(findGlobal('CreateAHuman').overloads[0].result).toMatchObject({ adopted: true, reference: false });
  expect(globalNames()).toContain('ToMOSprite');
  expect(globalNames()).not.toContain('CreateMOSprite');
});

it.each(['constructor', '__proto__', 'toString', 'new', 'extends', ''])('does not take %j for a name', (name) => {
  expect([findClass(name), findGlobal(name), findMember('Timer', name), findMember(name, 'Pos')]).toEqual(
    Array(4).fill(undefined),
  );
  expect(membersNamed(name)).toEqual([]);
});

it.each(Object.entries({ current, classic, development }))('the %s table names only known types', (version, data) => {
  const table = new ApiTable(data.CLASSES, data.GLOBALS);
  const classes = table.classNames().map((name) => table.findClass(name));
  const names = new Set(table.classNames().flatMap((name) => table.memberNames(name)));
  const globals = table.globalNames().map((name) => table.findGlobal(name));
  const entries = [...[...names].flatMap((name) => table.membersNamed(name)), ...globals];
  const overloads = [...entries.flatMap((entry) => entry.overloads ?? []), ...classes.flatMap((c) => c.constructors)];
  const used = new Set([
    ...classes.flatMap(({ parents }) => parents),
    ...entries.map((entry) => entry.type?.name ?? entry.className),
    ...overloads.flatMap(({ parameters, result }) => [...parameters, result]).map((type) => type?.name),
  ]);
  const known = [undefined, 'number', 'string', 'boolean', 'any', ...table.classNames()];
  if (version === 'development') known.push(...Object.keys(current.CLASSES));
  expect([...used].filter((name) => !known.includes(name))).toEqual([]);
});
