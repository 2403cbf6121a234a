import { expect, test } from 'vitest';
import { runSceneFile } from '../../src/ray/scene-file.js';
import { marksOf } from '../../src/report/ray-marks.js';
import { formatRaySvg } from '../../src/report/ray-svg.js';
import { projectText } from '../support/project.js';

const seam = JSON.parse(projectText('fixtures/scenes/seam.json'));
const draw = (file) => formatRaySvg(runSceneFile(file));
const count = (svg, kind) => svg.split(`class="${kind}"`).length - 1;
const torus = { width: 10, height: 10, wrapX: true, wrapY: true };
const rayOn = (scene, ray) => ({ scene, call: 'CastMaterialRay', args: [[5, 5], ray, 9, 0] });

test("the manual's picture is current", async () => {
  await expect(draw(seam)).toMatchFileSnapshot('../../docs/seam.svg');
});

test('a ray leaves at one side of the seam and comes back at the other', () => {
  const { travelled, hit, free } = marksOf(runSceneFile(seam).cases[0]);
  expect(travelled.flat().map(([x]) => Number(x.toFixed(3)) + 0)).toEqual([360.5, 400, 0, 30.5]);
  expect({ hit, free }).toEqual({ hit: [30.5, 40.5], free: [29.5, 40.5] });
});

test('each scene has its own seams and rays', () => {
  const scenes = { torus, flat: { width: 10, height: 10 } };
  const [, first, second] = draw({ scenes, cases: [rayOn('torus', [8, 0]), rayOn('flat', [8, 0])] }).split('<svg y=');
  const maps = [first, second].map((part) => part.split('</svg>')[0]);
  expect(maps.map((map) => [count(map, 'seam'), count(map, 'ray')])).toEqual([
    [4, 2],
    [0, 1],
  ]);
});

test('a picture stays small, and says what it leaves out', () => {
  const scenes = Object.fromEntries(Array.from({ length: 20 }, (_, index) => [`s${index}`, torus]));
  const svg = draw({ scenes, cases: Array(201).fill(rayOn('s19', [900, 700])) });
  expect(svg).toContain('The first 200 of 201 cases are drawn.');
  expect(svg).toContain('Only 12 of 20 scenes are drawn.');
  expect(count(svg, 'ray')).toBeLessThan(2500);
});

test('names stay text', () => {
  const name = '<b a="&">\u0000\ud800\uffff';
  const svg = draw({ scenes: { [name]: torus }, cases: [{ ...rayOn(name, [1, 1]), name }] });
  expect(svg.split('&#60;b a=&#34;&#38;&#34;&#62;\\x00\ufffd\ufffd')).toHaveLength(3);
});
