import { describe, expect, it } from 'vitest';
import { raySeam } from '../../rules/ray-seam.js';
import { fix, lint } from '../support/lint.js';
import { LAST_HIT, MATERIAL, MATERIAL_LENGTH, OBSTACLE, obstacle, STRENGTH, update } from '../support/rays.js';
import { recordsOf, sceneWithWalls } from './seam-scenes.js';

const GAP = 'SceneMan:ShortestDistance(self.Pos, hit, true)';

/** The wall is 70 pixels to the right in both. A script that is right records the same in each. */
const INLAND = { scene: sceneWithWalls(170), self: { Pos: [100, 100] } } as const;
const AT_SEAM = { scene: sceneWithWalls(30), self: { Pos: [360, 100] } } as const;

/** Records where a place is, seen from `self`. */
const recordPlace = (place: string) => `record(SceneMan:ShortestDistance(self.Pos, ${place}, true))`;

describe('a reported script is right inland and wrong at the seam, and its correction is right in both', () => {
  // Where no correction is given, it is the rule's own fix.
  it.each([
    ['a difference', `if ${MATERIAL} then record(hit - self.Pos) end`, [70, 0]],
    ['a length', `${STRENGTH} record((hit - self.Pos).Magnitude)`, 70],
    ['a difference of X', `${OBSTACLE} record(hit.X - self.Pos.X)`, 70],
    ['the free position', `${obstacle('Vector()', 'hit')} record(hit - self.Pos)`, [69, 0]],
    ['the last hit', `if ${MATERIAL} then record(${LAST_HIT} - self.Pos) end`, [70, 0]],
    ['a hit with an offset', `${OBSTACLE} record((hit + Vector(5, 0)) - self.Pos)`, [75, 0]],
    ['a hit in a field', `self.hit = Vector() ${obstacle('self.hit')} record(self.hit - self.Pos)`, [70, 0]],
    [
      'a cached method',
      'local cast = SceneMan.CastMaterialRay cast(SceneMan, self.Pos, trace, 12, hit, 0, true) record(hit - self.Pos)',
      [70, 0],
    ],
    ['a midpoint', `${OBSTACLE} ${recordPlace('(self.Pos + hit) / 2')}`, [35, 0]],
    [
      'an unwrapped hit less a wrapped one',
      `${OBSTACLE} local tip = self.Pos + ${GAP} local free = Vector() ${obstacle('Vector()', 'free')} record(tip - free)`,
      [1, 0],
    ],
    ['a comparison', `${OBSTACLE} record(hit.X > self.Pos.X)`, true, `${OBSTACLE} record(${GAP}.X > 0)`],
    [
      "CastMaterialRay's length",
      `local length = ${MATERIAL_LENGTH} if length >= 0 then record(length) end`,
      70,
      `if ${MATERIAL} then record(${GAP}.Magnitude) end`,
    ],
    [
      "CastNotMaterialRay's length",
      'record(100 - SceneMan:CastNotMaterialRay(self.Pos, trace, 0, 0, false))',
      30,
      `SceneMan:CastNotMaterialRay(self.Pos, trace, 0, hit, 0, false) record(100 - ${GAP}.Magnitude)`,
    ],
  ])('%s', (_, body, right, correction = undefined) => {
    const code = update(body);
    const corrected = correction ? update(correction) : fix(raySeam, code, { unsafe: true });
    expect(lint(raySeam, code)).toHaveLength(1);
    expect(recordsOf(code, INLAND)).toEqual([right]);
    expect(recordsOf(code, AT_SEAM)).not.toEqual([right]);
    expect(lint(raySeam, corrected)).toEqual([]);
    for (const place of [INLAND, AT_SEAM]) expect(recordsOf(corrected, place)).toEqual([right]);
  });
});

it("reports CastObstacleRay's length for the version in which it is wrong", () => {
  const code = update(`local length = ${OBSTACLE} if length >= 0 then record(100 - length) end`);
  const corrected = update(`if ${OBSTACLE} >= 0 then record(100 - ${GAP}.Magnitude) end`);
  const classic = { ...AT_SEAM, scene: { ...AT_SEAM.scene, classicObstacleLength: true } };
  expect([lint(raySeam, code), recordsOf(code, AT_SEAM)]).toEqual([[], [30]]);
  expect(lint(raySeam, code, { game: 'classic' })).toHaveLength(1);
  expect(recordsOf(code, classic)).toEqual([-230]);
  expect([lint(raySeam, corrected, { game: 'classic' }), recordsOf(corrected, classic)]).toEqual([[], [30]]);
});

describe('a script that is not reported is right at the seam', () => {
  it.each([
    ['ShortestDistance with false', `${OBSTACLE} record(SceneMan:ShortestDistance(self.Pos, hit, false))`, [70, 0]],
    ['a hit less an offset', `${OBSTACLE} ${recordPlace('hit - trace.Normalized * 2')}`, [68, 0]],
    ['a difference of lengths', `${OBSTACLE} record(trace.Magnitude - ${GAP}.Magnitude)`, 30],
    ['an unwrapped hit less its start', `${OBSTACLE} local tip = self.Pos + ${GAP} record(tip - self.Pos)`, [70, 0]],
    [
      'a ray that does not wrap',
      'SceneMan:CastMaterialRay(self.Pos, trace, 12, hit, 0, false) record(hit - self.Pos)',
      [70, 0],
    ],
    ["a length's sign", `record(${MATERIAL_LENGTH} >= 0)`, true],
    ['a height', `${OBSTACLE} record(hit.Y - self.Pos.Y)`, 0],
    [
      'a correction by hand',
      `${OBSTACLE} local dx = hit.X - self.Pos.X if dx < 0 then dx = dx + SceneMan.SceneWidth end record(dx)`,
      70,
    ],
  ])('%s', (_, body, right) => {
    expect(lint(raySeam, update(body))).toEqual([]);
    for (const place of [INLAND, AT_SEAM]) expect(recordsOf(update(body), place)).toEqual([right]);
  });
});
