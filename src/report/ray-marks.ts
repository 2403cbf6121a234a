import { Axis } from '../ray/axis.js';
import type { Scene } from '../ray/scene-definition.js';
import type { CaseResult } from '../ray/scene-file.js';
import { Vector } from '../ray/vector.js';

export type Point = readonly [x: number, y: number];
export type Segment = readonly [from: Point, to: Point];

/** What a picture shows of one case, in the scene's pixels and wrapped into it. */
export interface Marks {
  start: Point;
  /** The way that the ray went, a segment for each side of a seam. */
  travelled: Segment[];
  /** The rest of a ray that was stopped. */
  unreached: Segment[];
  hit?: Point;
  /** `CastObstacleRay`'s free position. */
  free?: Point;
  /** A position that the call worked out. */
  result?: Point;
}

/** A long ray on a small scene may cross its seam thousands of times. */
const MOST_SEGMENTS = 12;

const wrap = ({ width, height, wrapX, wrapY }: Scene, [x, y]: Point): Point => [
  new Axis(width, wrapX).wrap(x),
  new Axis(height, wrapY).wrap(y),
];

/** The middle of the pixel that holds a position. */
function middle(position: Vector): Point {
  return [position.FlooredX + 0.5, position.FlooredY + 0.5];
}

/** The shares of a line's length, between 0 and 1, at which it first crosses the seam of one axis. */
function crossings(from: number, offset: number, size: number): number[] {
  const toSeam = offset > 0 ? size - from : from;
  const shares = Array.from({ length: MOST_SEGMENTS }, (_, lap) => (toSeam + lap * size) / Math.abs(offset));
  return shares.filter((share) => share < 1);
}

function cutAtSeams(scene: Scene, start: Point, offset: Vector): Segment[] {
  if (offset.IsZero()) return [];
  const [x, y] = wrap(scene, start);
  const cuts = [
    ...(scene.wrapX ? crossings(x, offset.X, scene.width) : []),
    ...(scene.wrapY ? crossings(y, offset.Y, scene.height) : []),
  ];
  const ends = [...new Set(cuts), 1].sort((a, b) => a - b).slice(0, MOST_SEGMENTS);
  return ends.map((end, index) => {
    const half = (end - (ends[index - 1] ?? 0)) / 2;
    const [midX, midY] = wrap(scene, [x + offset.X * (end - half), y + offset.Y * (end - half)]);
    const [halfX, halfY] = [offset.X * half, offset.Y * half];
    return [
      [midX - halfX, midY - halfY],
      [midX + halfX, midY + halfY],
    ];
  });
}

/** Undefined for a call that has no place in the scene. */
export function marksOf({ scene, call, args, argsAfter, returns, trace }: CaseResult): Marks | undefined {
  const [first, second] = args;
  const place = (position: Vector) => wrap(scene, middle(position));
  const result = returns instanceof Vector ? place(returns) : undefined;
  if (trace) {
    const { start, walked, whole, stopped, steps, end, beforeEnd } = trace;
    const hasFree = call === 'CastObstacleRay' && steps > (stopped ? 1 : 0);
    return {
      start: place(start),
      travelled: cutAtSeams(scene, middle(start), walked),
      unreached: cutAtSeams(scene, middle(end), whole.sub(walked)),
      hit: stopped ? place(end) : undefined,
      free: hasFree ? place(stopped ? beforeEnd : end) : undefined,
      result,
    };
  }
  const noRay = { travelled: [], unreached: [] };
  if (typeof first === 'number' && typeof second === 'number') {
    return { ...noRay, start: place(new Vector(Math.trunc(first), Math.trunc(second))) };
  }
  if (!(first instanceof Vector)) return undefined;
  if (returns instanceof Vector) {
    return { ...noRay, start: place(first), travelled: cutAtSeams(scene, middle(first), returns) };
  }
  // WrapPosition and ForceBounds: the start is shown where it was, as moving it is all that they do.
  const [moved] = argsAfter;
  return { ...noRay, start: middle(first), result: moved instanceof Vector ? middle(moved) : undefined };
}
