/** A malformed scene, an unknown call, a wrong argument, or input past a limit. */
export class RayError extends Error {
  override readonly name = 'RayError';
}

/** Far above any scene of the game, and low enough to bound the time and memory of a run. */
export const LIMITS = {
  /** Pixels along either side of a scene. */
  sceneSide: 100_000,
  /** Terrain rectangles and objects of one scene, together. */
  rectangles: 5_000,
  /** Pixels along a ray's longer axis. */
  rayLength: 100_000,
  /** Pixels from the origin. Up to here a float32 still tells eighths of a pixel apart. */
  coordinate: 1_000_000,
  /** Terrain rectangles and objects of all the scenes of a file, together. */
  rectanglesInFile: 50_000,
  /** Cases in a scene file. */
  cases: 100_000,
  /** Pixels that all the rays of a scene file walk, together. */
  steps: 10_000_000,
  fileMegabytes: 16,
} as const;

export function withCommas(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ',');
}
