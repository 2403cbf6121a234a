import { describe, expect, it } from 'vitest';
import { runScript } from '../harness/index.js';
import { EVERY_FRAME, THROTTLED } from '../rules/per-frame-scan.cases.js';
import { RIGHT_SHAPES, WRONG_SHAPES } from '../rules/per-frame-scan.shapes.js';

const FRAMES = 60;
/** By then the first wait of each script is over. */
const WARM_UP = 12;

/** In how many frames after the warm-up a script scans, while the trigger is held and nothing is to be found. */
function framesWithScan(code) {
  const { scans, error } = runScript(code, {
    frames: WARM_UP + FRAMES,
    objects: [{ Team: 0 }, { Team: 0 }, { Team: 1 }, { Team: 1 }, { Team: 1 }],
    inputs: { WEAPON_FIRE: true, PRESS_PRIMARY: [20, 40], KeyPressed: [30] },
  });
  expect(error).toBeUndefined();
  return scans.slice(WARM_UP).filter((count) => count > 0).length;
}

describe('per-frame-scan, by running', () => {
  it.each([...EVERY_FRAME, ...WRONG_SHAPES])('scans on every frame: %s', (_, code) => expect(framesWithScan(code)).toBe(FRAMES));

  it.each([...THROTTLED, ...RIGHT_SHAPES])('scans on a fifth of the frames at most: %s', (_, code) =>
    expect(framesWithScan(code)).toBeLessThanOrEqual(FRAMES / 5),
  );
});
