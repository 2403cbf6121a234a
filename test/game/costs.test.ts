import { describe, expect, it } from 'vitest';
import { costlyCall, radiusQuery, rayCost, Tier } from '../../src/game/costs.js';

const relativeError = (estimate, measured) => Math.abs(estimate / measured - 1);

describe('prices against the times measured in the game', () => {
  it.each([
    ['CastStrengthRay', false, [1.56, 0.85, 10.37, 2.69]],
    ['CastMORay', true, [2.39, 0.9, 18.16, 3.94]],
    ['CastObstacleRay', true, [2.52, 1.34, 18.81, 6.99]],
  ])('%s is within a tenth, for 50 and 500 pixels with a skip of 0 and 5', (name, testsObjects, measured) => {
    const estimates = [50, 500].flatMap((length) => [0, 5].map((skip) => rayCost(length, skip, testsObjects, name)));
    estimates.forEach(({ micros }, index) => expect(relativeError(micros, measured[index])).toBeLessThan(0.1));
  });

  it.each([
    [50, 14.6, 75],
    [200, 43.6, 440],
    [500, 100.4, 684],
  ])('a radius query of %i pixels is within a third', (radius, micros, objects) => {
    expect(relativeError(radiusQuery(radius).micros, micros)).toBeLessThan(1 / 3);
    expect(relativeError(radiusQuery(radius).objects, objects)).toBeLessThan(1 / 3);
  });

  it('finds no more objects in a huge radius than there are', () => {
    expect(radiusQuery(1e6)).toEqual(radiusQuery(5000));
  });

  it('prices a copy by its class', () => {
    expect(costlyCall('CreateMOPixel')).toEqual({ tier: Tier.Search, micros: 1.6 });
    expect(costlyCall('CreateHDFirearm')).toEqual({ tier: Tier.Heavy, micros: 22 });
    expect(costlyCall('RandomAHuman')).toEqual({ tier: Tier.Heavy, micros: 345 });
  });

  it.each(['IsOfActor', 'GetMOIDPixel', 'GetTerrMatter'])('%s is a plain call', (name) => {
    expect(costlyCall(name)).toBeUndefined();
  });
});
