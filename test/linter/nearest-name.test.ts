import { expect, it } from 'vitest';
import { didYouMean, nearestName } from '../../src/linter/nearest-name.js';

const NAMES = ['Update', 'UpdateAI', 'Create', 'Pos', 'x'];

it.each([
  ['update', 'Update'],
  ['Udpate', 'Update'],
  ['UpdateAi', 'UpdateAI'],
  ['Pso', 'Pos'],
  ['X', 'x'],
  ['y', undefined],
  ['Destroy', undefined],
  ['Create', undefined],
])('takes %s for %s', (name, expected) => expect(nearestName(name, NAMES)).toBe(expected));

it('goes by a part of the name in a short list', () => {
  expect(didYouMean('seam', ['ray-miss', 'ray-seam'])).toBe(' Did you mean "ray-seam"?');
  expect(didYouMean('other', ['ray-miss', 'ray-seam'])).toBe('');
});
