import { Axis } from './axis.js';
import { RectIndex } from './rect-index.js';
import { AIR, LAST_TEAM, NO_TEAM, type Scene, type SceneObject, type TerrainPatch } from './scene-definition.js';

type Part = Required<SceneObject>;

/** What is at each pixel of a scene. Look-ups wrap, and past an edge there is only air. */
export class World {
  readonly x: Axis;
  readonly y: Axis;
  private readonly terrain: RectIndex<TerrainPatch>;
  private readonly objectsByIgnoredTeam = new Map<number, RectIndex<Part>>();

  constructor(readonly scene: Scene) {
    this.x = new Axis(scene.width, scene.wrapX);
    this.y = new Axis(scene.height, scene.wrapY);
    this.terrain = new RectIndex(
      scene.terrain,
      ({ rect }) => this.x.clip(rect[0], rect[2]),
      ({ rect }) => this.y.clip(rect[1], rect[3]),
    );
  }

  materialAt(x: number, y: number): number {
    return this.terrain.at(this.x.wrap(x), this.y.wrap(y))?.material ?? AIR;
  }

  strengthOf(material: number): number {
    return this.scene.materials[material]?.strength ?? 0;
  }

  /** Whether there is terrain other than air and one more material. */
  isSolidAt(x: number, y: number, ignoredMaterial: number): boolean {
    const material = this.materialAt(x, y);
    return material !== AIR && material !== ignoredMaterial;
  }

  objectAt(x: number, y: number, ignoredTeam = NO_TEAM): Part | undefined {
    const team = ignoredTeam >= 0 && ignoredTeam <= LAST_TEAM ? ignoredTeam : NO_TEAM;
    const objects = this.objectsByIgnoredTeam.get(team) ?? this.indexObjects(team);
    return objects.at(this.x.wrap(x), this.y.wrap(y));
  }

  /** Only the root's team and flag count; those of a part do not. */
  private indexObjects(ignoredTeam: number): RectIndex<Part> {
    const { objects } = this.scene;
    const hidden = objects.filter(({ team, ignoresTeamHits }) => ignoresTeamHits && team === ignoredTeam);
    const hiddenIds = new Set(ignoredTeam === NO_TEAM ? [] : hidden.map(({ id }) => id));
    const index = new RectIndex(
      objects.filter(({ rootId }) => !hiddenIds.has(rootId)),
      ({ rect }) => this.x.fold(rect[0], rect[2]),
      ({ rect }) => this.y.fold(rect[1], rect[3]),
    );
    this.objectsByIgnoredTeam.set(ignoredTeam, index);
    return index;
  }
}
