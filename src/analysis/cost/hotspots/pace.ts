import { FRAME_MS } from '../../../game/frames.js';

/** How often something runs: `times` in a frame, and such a frame every `intervalMs`. */
export interface Pace {
  times: number;
  intervalMs: number;
}

export const EVERY_FRAME: Pace = { times: 1, intervalMs: FRAME_MS };

/** Keeps the sums finite, however deeply loops and calls are nested. */
const MAX_TIMES = 1e9;

/** The pace of something that runs at `inner` whenever its surroundings run. Of two timers, the slower one decides. */
export function within(outer: Pace, inner: Partial<Pace>): Pace {
  const { times = 1, intervalMs = FRAME_MS } = inner;
  return { times: Math.min(outer.times * times, MAX_TIMES), intervalMs: Math.max(outer.intervalMs, intervalMs) };
}

export function runsPerFrame({ times, intervalMs }: Pace): number {
  return (times * FRAME_MS) / intervalMs;
}

/** The pace of something that runs at both. */
export function together(one: Pace, other: Pace): Pace {
  const intervalMs = Math.min(one.intervalMs, other.intervalMs);
  return { times: ((runsPerFrame(one) + runsPerFrame(other)) * intervalMs) / FRAME_MS, intervalMs };
}
