import { expect, test } from 'vitest';
import { Vector } from '../../src/ray/index.js';

const v = (x, y) => new Vector(x, y);
const near = (x, y) => [expect.closeTo(x, 5), expect.closeTo(y, 5)];

test('components and arithmetic are float32', () => {
  const vector = v(0.1, 0);
  vector.Y = 16_777_217;
  expect(vector.toJSON()).toEqual([Math.fround(0.1), 16_777_216]);
  expect(v(1, 1).Magnitude).toBe(Math.fround(Math.SQRT2));
});

test.each([
  ['SetMagnitude', [10], [6, -8]],
  ['CapMagnitude', [2.5], [1.5, -2]],
  ['CapMagnitude', [9], [3, -4]],
  ['ClampMagnitude', [20, 10], [6, -8]],
  ['ClampMagnitude', [1, 2.5], [1.5, -2]],
  ['Normalize', [], [0.6, -0.8]],
  ['Perpendicularize', [], [-4, -3]],
  ['FlipX', [true], [-3, -4]],
  ['FlipX', [false], [3, -4]],
  ['FlipY', [true], [3, 4]],
  ['RadRotate', [Math.PI / 2], [-4, -3]],
  ['DegRotate', [-90], [4, 3]],
  ['AbsRotateTo', [v(0, 2)], [0, 5]],
  ['SetXY', [1, 2], [1, 2]],
])('%s(%j) changes the vector and returns it', (method, args, [x, y]) => {
  const vector = v(3, -4);
  expect(vector[method](...args)).toBe(vector);
  expect(vector.toJSON()).toEqual(near(x, y));
});

test.each([
  ['Round', 'Rounded', [1, -3]],
  ['Floor', 'Floored', [1, -3]],
  ['Ceiling', 'Ceilinged', [2, -2]],
])('%s works in place, and %s on a copy', (method, property, expected) => {
  const vector = v(1.3, -2.5);
  expect(vector[property].toJSON()).toEqual(expected);
  expect([vector[`${property}X`], vector[`${property}Y`]]).toEqual(expected);
  expect(vector).toEqual(v(1.3, -2.5));
  expect(vector[method]()).toBe(vector);
  expect(vector.toJSON()).toEqual(expected);
});

test('copies and operators leave the vector alone', () => {
  const vector = v(3, -4);
  expect(vector.GetXFlipped(false)).not.toBe(vector);
  expect([vector.GetXFlipped(true), vector.GetYFlipped(true)]).toEqual([v(-3, -4), v(3, 4)]);
  expect(vector.GetDegRotatedCopy(180).toJSON()).toEqual(near(-3, 4));
  expect(vector.GetRadRotatedCopy(Math.PI / 2).toJSON()).toEqual(near(...vector.Perpendicular.toJSON()));
  expect(vector.add(v(1, 2)).sub(v(2, 2)).mul(3).div(2)).toEqual(v(3, -6));
  expect(vector.equals(v(3, -4))).toBe(true);
});

test('measures', () => {
  const vector = v(3, -4);
  expect([vector.Magnitude, vector.SqrMagnitude, vector.Largest, vector.Smallest]).toEqual([5, 25, 4, 3]);
  expect([vector.Dot(v(1, 2)), vector.Cross(v(1, 2))]).toEqual([-5, 10]);
  expect([v(-1, 1), v(-1, -1)].map((other) => vector.IsOpposedTo(other))).toEqual([true, false]);
  expect([5, 6, -6].map((limit) => vector.MagnitudeIsLessThan(limit))).toEqual([false, true, true]);
  expect([5, 4].map((limit) => vector.MagnitudeIsGreaterThan(limit))).toEqual([false, true]);
  expect(v(1.3, -2.8).ToHalf()).toEqual(v(1.5, -3));
});

test('angles run counter-clockwise on screen, from -90 degrees', () => {
  const angles = [v(0, 1), v(1, 0), v(0, -1), v(-1, 0), v(-1, 1)].map((vector) => Math.round(vector.AbsDegAngle));
  expect(angles).toEqual([-90, 0, 90, 180, 225]);
  const vector = v(3, 4);
  vector.AbsDegAngle = 90;
  expect(vector.toJSON()).toEqual(near(0, -5));
});

test('the zero vector never gives NaN', () => {
  expect([v(0, 0).Normalized, v(1, 2).div(0), v(0, 0).SetMagnitude(4)]).toEqual([v(0, 0), v(0, 0), v(4, 0)]);
  const vector = v(1, 2);
  expect(vector.Reset()).toBeUndefined();
  expect(vector.IsZero()).toBe(true);
});
