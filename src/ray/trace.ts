import { checkPosition } from './check.js';
import { LIMITS, RayError, withCommas } from './limits.js';
import { Vector } from './vector.js';
import type { World } from './world.js';

/** Says whether a ray stops at a pixel. */
export type PixelTest = (x: number, y: number) => boolean;

/** How far one ray went. */
export interface Trace {
  /** The exact start. */
  start: Vector;
  /** The offset in whole pixels from the start's pixel to the one where the ray would end. */
  whole: Vector;
  /** The offset in whole pixels from the start's pixel to `end`, without wrapping. */
  walked: Vector;
  /** Pixels entered: 0 for a ray that ends in the pixel where it starts. */
  steps: number;
  /** Whether a test stopped the ray at `end`. */
  stopped: boolean;
  /** The last pixel entered. */
  end: Vector;
  /** The pixel entered before `end`. A pixel is wrapped only when it is tested, so this may be outside the scene. */
  beforeEnd: Vector;
}

function checkLength(ray: Vector): void {
  if (ray.Largest <= LIMITS.rayLength) return;
  throw new RayError(`the ray ${ray} is past the length limit of ${withCommas(LIMITS.rayLength)} pixels`);
}

/** How far a line has moved on one axis after some of its steps. A tie goes toward the end. */
function progress(total: number, step: number, steps: number): number {
  return Math.sign(total) * Math.floor((2 * Math.abs(total) * step + steps) / (2 * steps));
}

/**
 * Walks the pixels of a line, a step for each pixel of its longer axis. The start is never tested; the first step,
 * every one after `skip` untested ones, and the last are. With `wrap`, the walk goes on from the wrapped position
 * of each tested pixel.
 */
export function trace(world: World, start: Vector, ray: Vector, skip: number, wrap: boolean, test: PixelTest): Trace {
  checkPosition(start, 'the start');
  checkLength(ray);
  const first = start.Floored;
  const whole = start.add(ray).Floor().sub(first);
  const length = whole.Largest;
  const stride = skip >= 1 ? Math.trunc(skip) + 1 : 1;
  const offsetAt = (step: number) =>
    step > 0 ? new Vector(progress(whole.X, step, length), progress(whole.Y, step, length)) : new Vector();

  let steps = 0;
  let previouslyTested = 0;
  let stopped = false;
  while (steps < length && !stopped) {
    previouslyTested = steps;
    steps = steps === 0 ? 1 : Math.min(steps + stride, length);
    stopped = test(first.X + progress(whole.X, steps, length), first.Y + progress(whole.Y, steps, length));
  }

  const testedPixel = (step: number) => {
    const pixel = first.add(offsetAt(step));
    return wrap ? pixel.SetXY(world.x.wrap(pixel.X), world.y.wrap(pixel.Y)) : pixel;
  };
  const untested = offsetAt(steps - 1).sub(offsetAt(previouslyTested));
  const beforeEnd = testedPixel(previouslyTested).add(untested);
  return { start: start.copy(), whole, walked: offsetAt(steps), steps, stopped, end: testedPixel(steps), beforeEnd };
}
