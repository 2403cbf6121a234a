import { expect, it } from 'vitest';
import { findMember } from '../../src/game/api.js';
import { CLASSES } from '../../src/game/data/development-api.js';
import { developmentConstructors, developmentGlobal, developmentMember } from '../../src/game/development.js';
import { MemberIndex } from '../../src/game/member-index.js';

it('knows the new globals, and not the classes that only gain members', () => {
  expect(developmentGlobal('MusicMan')).toMatchObject({ kind: 'instance', className: 'MusicManager' });
  expect(developmentGlobal('DrawDepth')).toMatchObject({ kind: 'class' });
  expect(developmentGlobal('Actor')).toBeUndefined();
});

it('finds members through the parents of 6.2', () => {
  expect(developmentMember('ACrab', 'JumpHeight')).toMatchObject({ kind: 'property', owner: 'Actor' });
  expect(developmentMember('MusicManager', 'PlayDynamicSong').overloads).toHaveLength(5);
  expect(developmentMember('HDFirearm', 'JumpHeight')).toBeUndefined();
});

it('gives primitives a draw depth', () => {
  const arities = (className) => developmentConstructors(className).map(({ parameters }) => parameters.length);
  expect(arities('CirclePrimitive')).toEqual([5]);
  expect(arities('LinePrimitive')).toEqual([5, 6]);
  expect(arities('Vector')).toEqual([]);
});

it('lists nothing that 6.2 has already', () => {
  const shapes = ({ overloads }) => overloads.map(({ parameters }) => parameters.map(({ name }) => name).join());
  const additions = new MemberIndex(CLASSES);
  for (const name of additions.names()) {
    for (const added of additions.named(name)) {
      const released = findMember(added.owner, name);
      if (released?.kind === 'function') {
        expect(shapes(added).filter((shape) => shapes(released).includes(shape))).toEqual([]);
      } else if (released) {
        expect([name, released.writable, added.writable]).toEqual([name, false, true]);
      }
    }
  }
});
