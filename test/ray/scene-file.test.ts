import fc from 'fast-check';
import { expect, test } from 'vitest';
import { RayError } from '../../src/ray/index.js';
import { runSceneFile } from '../../src/ray/scene-file.js';
import { formatRaySvg } from '../../src/report/ray-svg.js';
import { formatRayJson, formatRayText } from '../../src/report/ray-text.js';
import { projectText } from '../support/project.js';

const scene = { width: 40, height: 20, materials: { 8: { strength: 1 } } };
const probe = { scene: 'a', call: 'GetTerrMatter', args: [1, 2] };
const rect = [0, 0, 1, 1];

test.each([
  [{ width: undefined }, 'width must be a whole number from 1 to 100,000, but is missing'],
  [{ height: 1e9 }, 'height must be a whole number from 1 to 100,000, not 1000000000'],
  [{ wrapX: 'yes' }, 'wrapX must be true or false, not the text "yes"'],
  [{ wrapx: true }, 'unknown key in the scene, "wrapx"; did you mean "wrapX"?'],
  [{ materials: { rock: { strength: 1 } } }, 'the id of a material must be'],
  [{ materials: { 0: { strength: 1 } } }, 'materials["0"].strength must be 0'],
  [{ terrain: [{ material: 9, rect }] }, 'terrain[0] paints material 9, which is not in materials'],
  [{ terrain: [{ material: 8, rect: [0, 0, -1, 1] }] }, 'the width of terrain[0].rect must be'],
  [{ terrain: [{ material: 8, rect: [0, 0, 1] }] }, 'terrain[0].rect must be [x, y, width, height], not a list of 3'],
  [{ terrain: Array(5001).fill({ material: 8, rect }) }, 'terrain and objects are past the limit of 5,000'],
  [{ objects: [{ id: 255, rect }] }, 'objects[0].id cannot be 255'],
  [{ objects: Array(2).fill({ id: 1, rect }) }, 'objects[1].id is 1, which an earlier object has too'],
  [{ objects: [{ id: 1, rootId: 2, rect }] }, 'objects[0].rootId is 2, but no object has that id'],
  [
    { objects: [1, 2].map((id) => ({ id, rootId: 3 - id, rect })) },
    'objects[0].rootId is 2, but that object is itself',
  ],
])('malformed scene %# is reported with the case that uses it', (change, message) => {
  const run = () => runSceneFile({ scenes: { a: { ...scene, ...change } }, cases: [probe] });
  expect(run).toThrow(`case 1 (call "GetTerrMatter", scene "a"): scene "a": ${message}`);
});

test.each([
  [null, /^case 2 must be an object/],
  [{ ...probe, scene: 'toString' }, /^case 2 .*unknown scene "toString"/],
  [{ ...probe, name: 'mine', call: 'Cast' }, /^case 2 \(name "mine", .*unknown call "Cast"/],
  [{ ...probe, args: undefined }, /^case 2 .*args must be a list, but is missing/],
  [{ ...probe, args: [1, '2'] }, /^case 2 .*argument 2 \(y\) of GetTerrMatter must be a number/],
  [{ ...probe, call: 'WrapPosition', args: [[1, 2, 3]] }, /^case 2 .*argument 1 must be a vector/],
])('malformed case %# is named', (bad, message) => {
  expect(() => runSceneFile({ scenes: { a: scene }, cases: [probe, bad] })).toThrow(message);
});

test('a malformed scene that no case uses is reported too, and notes are allowed', () => {
  expect(() => runSceneFile({ scenes: { a: {} }, cases: [] })).toThrow('scene "a": width');
  expect(runSceneFile({ scenes: { a: { ...scene, note: 'x' } }, cases: [{ ...probe, note: 'x' }] }).cases).toHaveLength(
    1,
  );
});

test('the rays of a file have a limit together', () => {
  const long = { scene: 'a', call: 'CastMaterialRay', args: [[0, 0], [100_000, 0], 8, 99_999] };
  expect(() => runSceneFile({ scenes: { a: scene }, cases: Array(300).fill(long) })).toThrow(/^case 101 .*10,000,000/);
});

test('the rectangles of a file have a limit together', () => {
  const full = { ...scene, terrain: Array(5000).fill({ material: 8, rect }) };
  expect(() => runSceneFile({ scenes: { ...Array(11).fill(full) }, cases: [] })).toThrow('limit of 50,000 rectangles');
});

test('results keep the order of cases that alternate between scenes', () => {
  const filled = { ...scene, terrain: [{ material: 8, rect: [0, 0, 40, 20] }] };
  const cases = ['a', 'b', 'a'].map((name) => ({ ...probe, scene: name }));
  expect(runSceneFile({ scenes: { a: scene, b: filled }, cases }).cases.map(({ returns }) => returns)).toEqual([
    0, 8, 0,
  ]);
});

const vectors = JSON.parse(projectText('fixtures/ray-vectors.json'));

/** Every place in a JSON value, as its holder and key. */
function slots(holder) {
  if (typeof holder !== 'object' || holder === null) return [];
  return Object.keys(holder).flatMap((key) => [[holder, key], ...slots(holder[key])]);
}

test('a mutated file gives results and a picture, or a RayError', () => {
  const edge = fc.constantFrom(
    undefined,
    0,
    -0,
    -1,
    1,
    0.5,
    255,
    99_999,
    1e6,
    -1e6,
    2 ** 31,
    3e38,
    -3e38,
    Infinity,
    1e-45,
  );
  const replacement = fc.oneof(edge, edge, fc.integer({ min: -500, max: 500 }), fc.jsonValue({ maxDepth: 2 }));
  const mutations = fc.array(fc.tuple(fc.boolean(), fc.nat(), replacement), { minLength: 1, maxLength: 2 });
  const outcomes = { ran: 0, refused: 0 };
  const property = fc.property(fc.nat(vectors.cases.length - 1), mutations, (index, changes) => {
    const { scene, call, args } = vectors.cases[index];
    const file = structuredClone({ scenes: { [scene]: vectors.scenes[scene] }, cases: [{ scene, call, args }] });
    const [everywhere, inCase] = [slots(file), slots(file.cases)];
    for (const [isInCase, pick, value] of changes) {
      const places = isInCase ? inCase : everywhere;
      const [holder, key] = places[pick % places.length];
      holder[key] = value;
    }
    try {
      const result = runSceneFile(file);
      const output = formatRayJson(result.cases) + formatRayText(result.cases) + formatRaySvg(result);
      expect(output).not.toMatch(/NaN|Infinity|null|undefined/);
      outcomes.ran++;
    } catch (error) {
      if (!(error instanceof RayError)) throw error;
      outcomes.refused++;
    }
  });
  fc.assert(property, { seed: 1, numRuns: 600 });
  expect(Math.min(outcomes.ran, outcomes.refused)).toBeGreaterThan(50);
});
