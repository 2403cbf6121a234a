import { expect, it } from 'vitest';
import { plainTypoOf } from '../../src/linter/nearest-name.js';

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
