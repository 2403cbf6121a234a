import { NO_OBJECT, NO_TEAM, readScene, type SceneDefinition } from './scene-definition.js';
import { Vector } from './vector.js';
import { World } from './world.js';

/** Lua's numbers lose their fraction where the game takes an integer. */
export const int = Math.trunc;

export function assign(target: Vector, value: Vector): void {
  target.SetXY(value.X, value.Y);
}

/** Moves a position to another pixel, keeping its place within the pixel. */
export function moveToPixel(position: Vector, pixel: Vector): Vector {
  return pixel.add(position.sub(position.Floored));
}

/** The part of `SceneMan` that casts no ray: the scene's shape, what is at a point, and wrapping. */
export class ScenePoints {
  readonly SceneWidth: number;
  readonly SceneHeight: number;
  readonly SceneWrapsX: boolean;
  readonly SceneWrapsY: boolean;
  protected readonly world: World;

  constructor(scene: SceneDefinition) {
    this.world = new World(readScene(scene));
    this.SceneWidth = this.world.x.size;
    this.SceneHeight = this.world.y.size;
    this.SceneWrapsX = this.world.x.wraps;
    this.SceneWrapsY = this.world.y.wraps;
  }

  /** The material at a pixel. It wraps; past an edge all is air (0). */
  GetTerrMatter(x: number, y: number): number {
    return this.world.materialAt(int(x), int(y));
  }

  /** The id of the object at a pixel, or 255. A team hides objects whose root has it and ignores team hits. */
  GetMOIDPixel(x: number, y: number, ignoredTeam = NO_TEAM): number {
    return this.world.objectAt(int(x), int(y), int(ignoredTeam))?.id ?? NO_OBJECT;
  }

  /** Wraps a position in place, and says whether that moved it. */
  WrapPosition(position: Vector): boolean {
    const pixel = position.Floored;
    const wrapped = new Vector(this.world.x.wrap(pixel.X), this.world.y.wrap(pixel.Y));
    assign(position, moveToPixel(position, wrapped));
    return !wrapped.equals(pixel);
  }

  /** Wraps or clamps a position into the scene, in place and keeping its fraction. True only if it wrapped. */
  ForceBounds(position: Vector): boolean {
    const { x, y } = this.world;
    const wrapped = this.WrapPosition(position.copy());
    assign(position, moveToPixel(position, new Vector(x.bound(position.FlooredX), y.bound(position.FlooredY))));
    return wrapped;
  }

  /** The offset from one point to another, always allowing for seams. The flag only wraps the two points first. */
  ShortestDistance(from: Vector, to: Vector, wrapPointsFirst: boolean): Vector {
    const [start, end] = [from.copy(), to.copy()];
    if (wrapPointsFirst) for (const point of [start, end]) this.WrapPosition(point);
    const offset = end.sub(start);
    return offset.SetXY(this.world.x.shorten(offset.X), this.world.y.shorten(offset.Y));
  }
}
