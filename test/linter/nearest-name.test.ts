import { describe, expect, it } from 'vitest';
import { didYouMean, nearestName, plainTypoOf, typoOf } from '../../src/linter/nearest-name.js';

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

describe('a plain typo', () => {
  it.each([
    ['tiemr', 'timer'],
    ['timeer', 'timer'],
    ['vel', 'Vel'],
    ['MAX_SPEDE', 'MAX_SPEED'],
  ])('takes %s for %s', (name, meant) => expect(plainTypoOf(name, ['other', meant])).toBe(meant));

  it.each([
    ['pass', 'mass'],
    ['target2', 'target'],
    ['stage2Done', 'stage3Done'],
    ['offsetX', 'offsetY'],
    ['lFoot', 'rFoot'],
    ['TEAM_A', 'TEAM_B'],
    ['minRange', 'maxRange'],
    ['timer', 'timer'],
  ])('does not take %s for %s', (name, other) => expect(plainTypoOf(name, [other])).toBeUndefined());
});

it.each([
  ['target', 'rawget', false],
  ['blockedSound', 'cockSound', false],
  ['materialLength', 'materialStrength', false],
  ['reloadTmr', 'reloadTimer', true],
])('takes %s for a typo of %s: %s', (name, meant, isTypo) => expect(typoOf(name, [meant]) === meant).toBe(isTypo));
