import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { callByName, RayError, SceneMan, Vector } from '../../src/ray/index.js';

const v = (x = 0, y = 0) => new Vector(x, y);
const materials = { 10: { strength: 38 }, 181: { strength: 636 } };
const ring = { width: 400, height: 100, wrapX: true, materials, terrain: [{ material: 10, rect: [10, 0, 5, 100] }] };

describe('the seam', () => {
  const length = (scene, startX, rayX) =>
    new SceneMan(scene).CastObstacleRay(v(startX, 5), v(rayX), v(), v(), 255, -1, 0, 0);
  const classic = { ...ring, classicObstacleLength: true };

  test('the classic obstacle length crosses the whole scene, and only over the seam', () => {
    expect([length(ring, 390, 50), length(classic, 390, 50)]).toEqual([20, 380]);
    expect([length(ring, 50, -50), length(classic, 50, -50)]).toEqual([36, 36]);
    expect(length(classic, 390, 5)).toBe(-1);
  });

  test('an obstacle over half a scene away seems nearer', () => {
    expect(length(ring, 110, 350)).toBe(100);
  });

  test('a skipped free position is not wrapped', () => {
    const [hit, free] = [v(), v()];
    new SceneMan(ring).CastObstacleRay(v(390.5, 5), v(50), hit, free, 255, -1, 0, 20);
    expect([hit, free]).toEqual([v(12.5, 5), v(411.5, 5)]);
  });

  test('an object goes on over the seam, but terrain is cut off', () => {
    const rect = [398, 98, 4, 4];
    const sceneMan = new SceneMan({ ...ring, terrain: [{ material: 10, rect }], objects: [{ id: 3, rect }] });
    const xs = [397, 398, 1, 2];
    expect(xs.map((x) => sceneMan.GetMOIDPixel(x, 99))).toEqual([255, 3, 3, 255]);
    expect(xs.map((x) => sceneMan.GetTerrMatter(x, 99))).toEqual([0, 10, 0, 0]);
    expect([0, 100].map((y) => sceneMan.GetMOIDPixel(399, y))).toEqual([255, 255]);
  });

  test('the altitude of ground beyond a seam in Y is not capped', () => {
    const shaft = { width: 20, height: 100, wrapY: true, materials, terrain: [{ material: 10, rect: [0, 3, 20, 1] }] };
    expect(new SceneMan(shaft).FindAltitude(v(5, 98), 10, 0)).toBe(95);
  });
});

describe('objects', () => {
  test('terrain behind an ignored object still blocks', () => {
    const sceneMan = new SceneMan({
      ...ring,
      objects: [
        { id: 3, rect: [5, 0, 20, 9] },
        { id: 4, rect: [30, 0, 5, 9] },
      ],
    });
    expect(sceneMan.CastObstacleRay(v(0, 5), v(50), v(), v(), 3, -1, 0, 0)).toBe(10);
    expect(sceneMan.CastMORay(v(0, 5), v(50), 3, -1, 0, false, 0)).toBe(255);
    expect(sceneMan.CastFindMORay(v(0, 5), v(50), 4, v(), 0, false, 0)).toBe(false);
    expect(sceneMan.CastMORay(v(0, 5), v(50), 3, -1, 10, false, 0)).toBe(4);
  });

  test('a hidden object shows the one behind it', () => {
    const rect = [50, 0, 5, 5];
    const objects = [
      { id: 300, rect },
      { id: 4, team: 2, ignoresTeamHits: true, rect },
    ];
    const sceneMan = new SceneMan({ ...ring, objects });
    expect([-1, 1, 2].map((team) => sceneMan.GetMOIDPixel(50, 0, team))).toEqual([4, 4, 300]);
  });
});

test('only the short form of CastMaxStrengthRay ignores doors', () => {
  const sceneMan = new SceneMan({ ...ring, terrain: [...ring.terrain, { material: 181, rect: [20, 0, 2, 100] }] });
  expect(sceneMan.CastMaxStrengthRay(v(0, 5), v(30, 5), 0)).toBe(38);
  expect(sceneMan.CastMaxStrengthRay(v(0, 5), v(30, 5), 0, 0)).toBe(636);
});

test('the last hit position is live, outlasts a miss and can start the next ray', () => {
  const sceneMan = new SceneMan(ring);
  const last = sceneMan.GetLastRayHitPos();
  sceneMan.CastMaterialRay(v(0, 5), v(50), 10, 0);
  sceneMan.CastMaterialRay(v(100, 5), v(50), 10, 0);
  expect(last).toEqual(v(10, 5));
  expect(sceneMan.CastMaterialRay(last, v(50), 0, 0)).toBe(5);
  expect(last).toEqual(v(15, 5));
});

test('a fraction is dropped where the game takes an integer', () => {
  const sceneMan = new SceneMan(ring);
  expect([9.9, 10.9].map((x) => sceneMan.GetTerrMatter(x, -0.5))).toEqual([0, 10]);
  expect(sceneMan.CastMaterialRay(v(0, 5), v(50), 10.5, 1.9)).toBe(11);
});

test('terrain reads as if painted in order on a bitmap', () => {
  const rect = fc.tuple(fc.integer({ min: -4, max: 20 }), fc.integer({ min: -4, max: 20 }), fc.nat(9), fc.nat(9));
  const patches = fc.array(fc.record({ material: fc.constantFrom(0, 10, 181), rect }), { maxLength: 80, size: 'max' });
  const property = fc.property(patches, (terrain) => {
    const sceneMan = new SceneMan({ width: 16, height: 16, materials, terrain });
    const pixels = Array.from({ length: 256 }, (_, index) => [index % 16, index >> 4]);
    const painted = ([x, y]) =>
      terrain.findLast(({ rect: [left, top, w, h] }) => x >= left && x < left + w && y >= top && y < top + h);
    expect(pixels.map(([x, y]) => sceneMan.GetTerrMatter(x, y))).toEqual(
      pixels.map((at) => painted(at)?.material ?? 0),
    );
  });
  fc.assert(property, { seed: 1, numRuns: 50 });
});

test.each([
  ['castMoRay', [], 'unknown call "castMoRay"; did you mean "CastMORay"?'],
  ['constructor', [], 'unknown call "constructor"'],
  ['GetMOIDPixel', [1], 'GetMOIDPixel got 1 argument, but takes 2 (x, y) or 3 (x, y, ignoredTeam)'],
  ['ShortestDistance', [v(), v(), 1], 'argument 3 (wrapPointsFirst) of ShortestDistance must be true or false, not 1'],
  ['WrapPosition', [7], 'must be a vector, not 7'],
  ['GetTerrMatter', [v(), 1], 'must be a number, not a vector'],
  ['GetTerrMatter', [NaN, 1], 'fits a float32'],
  ['WrapPosition', [v(NaN)], 'past the limit'],
  ['CastMaterialRay', [v(), v(1e9), 10, 0], 'past the length limit of 100,000 pixels'],
  ['CastMaterialRay', [v(), v(NaN), 10, 0], 'past the length limit'],
  ['FindAltitude', [v(), 1e9, 0], 'past the length limit'],
])('callByName refuses %s with %j', (name, args, message) => {
  const call = () => callByName(new SceneMan(ring), name, args);
  expect(call).toThrow(RayError);
  expect(call).toThrow(message);
});
