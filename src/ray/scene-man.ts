import { AIR, NO_OBJECT, type SceneDefinition } from './scene-definition.js';
import { assign, int, moveToPixel, ScenePoints } from './scene-points.js';
import { trace, type PixelTest, type Trace } from './trace.js';
import { Vector } from './vector.js';

const DOOR = 181;
const MISS = -1;

/** Straight from the exact start to the wrapped pixel, which is wrong across a seam, as in the game. */
function straightDistance({ stopped, start, end }: Trace): number {
  return stopped ? end.sub(start).Magnitude : MISS;
}

/**
 * The ray casts and position calls of the game's `SceneMan` (Community Project 6.2.2), on one scene. Names, arguments
 * and quirks are those of Lua. `ray` is an offset from `start`, and arguments named `…Out` are written to.
 *
 * A ray floors both ends and never tests its start pixel. It tests its first step, then leaves out `skip` pixels
 * between tests, and tests its last step. One that ends in its start pixel writes nothing.
 *
 * @example
 * const sceneMan = new SceneMan({ width: 400, height: 200, wrapX: true });
 * sceneMan.ShortestDistance(new Vector(390, 0), new Vector(10, 0), true).X; // 20
 */
export class SceneMan extends ScenePoints {
  private readonly lastHit = new Vector();

  /**
   * @param onRay Is told of every ray that is cast, for drawing or counting.
   * @throws RayError if the scene is malformed or past a limit.
   */
  constructor(
    scene: SceneDefinition,
    private readonly onRay?: (trace: Trace) => void,
  ) {
    super(scene);
  }

  /** The pixel where a ray last stopped: a live reference, which a clean miss leaves as it was. */
  GetLastRayHitPos(): Vector {
    return this.lastHit;
  }

  /**
   * Finds terrain or an object. Both outputs carry the start's fraction. Only a root's id ignores anything.
   * @param hitOut The obstacle. A miss leaves it.
   * @param freeOut The pixel before the obstacle, or the ray's end on a miss. A hit on the first step leaves it.
   * @returns The shortest wrapped distance to the obstacle, 0 at the first step, or -1.
   */
  CastObstacleRay(
    start: Vector,
    ray: Vector,
    hitOut: Vector,
    freeOut: Vector,
    ignoredRootId: number,
    ignoredTeam: number,
    ignoredMaterial: number,
    skip: number,
  ): number {
    const path = this.cast(start, ray, skip, true, (x, y) => {
      const object = this.world.objectAt(x, y, int(ignoredTeam));
      return (object && object.rootId !== int(ignoredRootId)) || this.world.isSolidAt(x, y, int(ignoredMaterial));
    });
    const end = moveToPixel(path.start, path.end);
    if (!path.stopped) {
      if (path.steps > 0) assign(freeOut, end);
      return MISS;
    }
    if (path.steps > 1) assign(freeOut, moveToPixel(path.start, path.beforeEnd));
    assign(hitOut, end);
    if (path.steps === 1) return 0;
    const isClassic = this.world.scene.classicObstacleLength;
    return (isClassic ? end.sub(path.start) : this.ShortestDistance(end, path.start, false)).Magnitude;
  }

  /**
   * Finds an object. `ignoredId` may be that of a part or of a root. At each pixel, objects come before terrain.
   * @returns The id of the part that was hit, or 255, also when terrain blocks the ray.
   */
  CastMORay(
    start: Vector,
    ray: Vector,
    ignoredId: number,
    ignoredTeam: number,
    ignoredMaterial: number,
    ignoreTerrain: boolean,
    skip: number,
  ): number {
    let found = NO_OBJECT;
    this.cast(start, ray, skip, true, (x, y) => {
      const object = this.world.objectAt(x, y, int(ignoredTeam));
      if (object && object.id !== int(ignoredId) && object.rootId !== int(ignoredId)) found = object.id;
      return found !== NO_OBJECT || (!ignoreTerrain && this.world.isSolidAt(x, y, int(ignoredMaterial)));
    });
    return found;
  }

  /**
   * Looks for one part, or any part of one root, through all other objects. 255 matches any pixel with no object.
   * @returns Whether it was reached. Also true, with nothing written, for a ray that ends in its start pixel.
   */
  CastFindMORay(
    start: Vector,
    ray: Vector,
    targetId: number,
    hitOut: Vector,
    ignoredMaterial: number,
    ignoreTerrain: boolean,
    skip: number,
  ): boolean {
    let found = false;
    const path = this.cast(start, ray, skip, true, (x, y) => {
      const object = this.world.objectAt(x, y);
      found = (object?.id ?? NO_OBJECT) === int(targetId) || object?.rootId === int(targetId);
      return found || (!ignoreTerrain && this.world.isSolidAt(x, y, int(ignoredMaterial)));
    });
    if (found) assign(hitOut, path.end);
    return found || path.steps === 0;
  }

  /** The straight distance to a material, which is **wrong across a seam**, or -1. */
  CastMaterialRay(start: Vector, ray: Vector, material: number, skip: number): number;
  /** Finds a material. A miss leaves `hitOut`. Without `wrap` it still sees across seams, but reports unwrapped. */
  CastMaterialRay(start: Vector, ray: Vector, material: number, hitOut: Vector, skip: number, wrap: boolean): boolean;
  CastMaterialRay(start: Vector, ray: Vector, material: number, ...rest: [number] | [Vector, number, boolean]) {
    const test: PixelTest = (x, y) => this.world.materialAt(x, y) === int(material);
    if (rest.length === 1) return straightDistance(this.cast(start, ray, rest[0], true, test));
    const [hitOut, skip, wrap] = rest;
    const path = this.cast(start, ray, skip, wrap, test);
    if (path.stopped) assign(hitOut, path.end);
    return path.stopped;
  }

  /** The straight distance to any other material, or to an object if asked, which is **wrong across a seam**, or -1. */
  CastNotMaterialRay(start: Vector, ray: Vector, material: number, skip: number, hitObjects: boolean): number;
  /** Finds any other material, or an object if asked. A miss leaves `hitOut`. */
  CastNotMaterialRay(
    start: Vector,
    ray: Vector,
    material: number,
    hitOut: Vector,
    skip: number,
    hitObjects: boolean,
  ): boolean;
  CastNotMaterialRay(
    start: Vector,
    ray: Vector,
    material: number,
    ...rest: [number, boolean] | [Vector, number, boolean]
  ) {
    const [hitOut, skip, hitObjects] = rest.length === 3 ? rest : [undefined, ...rest];
    const path = this.cast(start, ray, skip, true, (x, y) => {
      return this.world.materialAt(x, y) !== int(material) || (hitObjects && this.world.objectAt(x, y) !== undefined);
    });
    if (!hitOut) return straightDistance(path);
    if (path.stopped) assign(hitOut, path.end);
    return path.stopped;
  }

  /** Finds terrain, air included, of at least a strength. `endOut` gets the hit, or on a miss the ray's last pixel. */
  CastStrengthRay(
    start: Vector,
    ray: Vector,
    strength: number,
    endOut: Vector,
    skip: number,
    ignoredMaterial: number,
    wrap: boolean,
  ): boolean {
    const path = this.cast(start, ray, skip, wrap, (x, y) => {
      const material = this.world.materialAt(x, y);
      return material !== int(ignoredMaterial) && this.world.strengthOf(material) >= Math.fround(strength);
    });
    if (path.steps > 0) assign(endOut, path.end);
    return path.stopped;
  }

  /** Finds terrain, air included, of at most a strength. `endOut` gets the hit, or on a miss the ray's last pixel. */
  CastWeaknessRay(start: Vector, ray: Vector, strength: number, endOut: Vector, skip: number, wrap: boolean): boolean {
    const path = this.cast(start, ray, skip, wrap, (x, y) => {
      return this.world.strengthOf(this.world.materialAt(x, y)) <= Math.fround(strength);
    });
    if (path.steps > 0) assign(endOut, path.end);
    return path.stopped;
  }

  /** The sum of the strengths of the tested pixels, on the short way to an end point. */
  CastStrengthSumRay(start: Vector, end: Vector, skip: number, ignoredMaterial: number): number {
    return this.combineStrengths(start, end, skip, ignoredMaterial, (sum, strength) => Math.fround(sum + strength));
  }

  /** The greatest strength of the tested pixels, on the short way to an end point. By default it ignores doors. */
  CastMaxStrengthRay(start: Vector, end: Vector, skip: number, ignoredMaterial = DOOR): number {
    return this.combineStrengths(start, end, skip, ignoredMaterial, Math.max);
  }

  /**
   * The straight distance down to terrain, from a position that is first forced into bounds. A miss gives `highest`,
   * or the scene's height if that is 0 or less. Orbit is always up here, so `fromOrbit` changes nothing.
   */
  FindAltitude(position: Vector, highest: number, skip: number, fromOrbit?: boolean): number;
  FindAltitude(position: Vector, highest: number, skip: number): number {
    const reach = highest >= 1 ? Math.fround(int(highest)) : this.SceneHeight;
    const altitude = this.CastNotMaterialRay(this.bounded(position), new Vector(0, reach), AIR, skip, false);
    return altitude === MISS ? reach : altitude;
  }

  /** A copy of a position, forced into bounds and lowered to at most `height` above the ground, if there is any. */
  MovePointToGround(position: Vector, height: number, skip: number): Vector {
    const point = this.bounded(position);
    const altitude = this.FindAltitude(point, this.SceneHeight, skip);
    if (altitude !== this.SceneHeight && altitude > int(height)) point.Y += Math.fround(altitude - int(height));
    return point;
  }

  private bounded(position: Vector): Vector {
    const copy = position.copy();
    this.ForceBounds(copy);
    return copy;
  }

  private combineStrengths(
    start: Vector,
    end: Vector,
    skip: number,
    ignoredMaterial: number,
    combine: (total: number, strength: number) => number,
  ): number {
    let total = 0;
    this.cast(start, this.ShortestDistance(start, end, false), skip, true, (x, y) => {
      const material = this.world.materialAt(x, y);
      if (material !== int(ignoredMaterial)) total = combine(total, this.world.strengthOf(material));
      return false;
    });
    return total;
  }

  private cast(start: Vector, ray: Vector, skip: number, wrap: boolean, test: PixelTest): Trace {
    const path = trace(this.world, start, ray, skip, wrap, test);
    if (path.stopped) assign(this.lastHit, path.end);
    this.onRay?.(path);
    return path;
  }
}
