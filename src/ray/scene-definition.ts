import { asBoolean, asInteger, asList, asNumber, asRecord, mismatch, nearName, quote, unknownName } from './check.js';
import { LIMITS, RayError, withCommas } from './limits.js';

/** The material of every pixel that nothing is painted on. Its strength is 0. */
export const AIR = 0;
/** The id that stands for no object, `rte.NoMOID` in Lua. */
export const NO_OBJECT = 255;
export const NO_TEAM = -1;
export const LAST_TEAM = 3;
const LAST_MATERIAL = 255;
const LARGEST_INT = 2 ** 31 - 1;

/** In whole pixels, from the top left corner. */
export type Rect = readonly [x: number, y: number, width: number, height: number];

/** A rectangle of one material. What lies outside the scene is cut off. */
export interface TerrainPatch {
  material: number;
  rect: Rect;
}

/** A solid rectangle that rays can hit. One that reaches over a seam goes on at the other side. */
export interface SceneObject {
  /** Its MOID: anything but 255. */
  id: number;
  /** The object that this one is a part of. Default: its own id. */
  rootId?: number;
  /** 0 to 3. Default: -1, no team. */
  team?: number;
  /** On a root: rays that ignore its team pass through it and its parts. Default: false. */
  ignoresTeamHits?: boolean;
  rect: Rect;
}

/** A scene as plain data. Flags default to false, and lists to empty. */
export interface SceneDefinition {
  width: number;
  height: number;
  wrapX?: boolean;
  wrapY?: boolean;
  /** By id, from 0 to 255. Every painted material but air needs an entry. */
  materials?: Readonly<Record<number, { strength: number }>>;
  /** Painted in order over air. */
  terrain?: readonly TerrainPatch[];
  /** Where objects overlap, the later one is in front. */
  objects?: readonly SceneObject[];
  /**
   * Makes `CastObstacleRay` measure straight to the wrapped hit, so that crossing the seam counts as crossing the
   * scene. This models what the Data Realms wiki said in 2012, not a measured build.
   */
  classicObstacleLength?: boolean;
}

/** A definition that has been checked, with its defaults filled in. */
export interface Scene extends Required<SceneDefinition> {
  objects: readonly Required<SceneObject>[];
}

/** Other keys may hold notes, but a misspelt `wrapX` must not silently give a scene with no seam. */
function readFields(value: unknown, what: string, keys: readonly string[]): Record<string, unknown> {
  const fields = asRecord(value, what);
  const unused = keys.filter((key) => !(key in fields));
  const misspelt = Object.keys(fields).find((key) => !keys.includes(key) && nearName(key, unused));
  if (misspelt !== undefined) throw unknownName(`key in ${what},`, misspelt, unused);
  return fields;
}

function readRect(value: unknown, what: string): Rect {
  if (!Array.isArray(value) || value.length !== 4) throw mismatch(what, '[x, y, width, height]', value);
  const { coordinate } = LIMITS;
  return [
    asInteger(value[0], `the x of ${what}`, -coordinate, coordinate),
    asInteger(value[1], `the y of ${what}`, -coordinate, coordinate),
    asInteger(value[2], `the width of ${what}`, 0, coordinate),
    asInteger(value[3], `the height of ${what}`, 0, coordinate),
  ];
}

function readMaterials(value: unknown): Scene['materials'] {
  const materials: Record<number, { strength: number }> = { [AIR]: { strength: 0 } };
  for (const [key, material] of Object.entries(asRecord(value, 'materials'))) {
    const id = asInteger(/^\d+$/.test(key) ? Number(key) : key, 'the id of a material', AIR, LAST_MATERIAL);
    const what = `materials[${quote(key)}]`;
    const strength = asNumber(asRecord(material, what).strength, `${what}.strength`);
    if (strength < 0) throw mismatch(`${what}.strength`, '0 or more', strength);
    if (id === AIR && strength !== 0) throw mismatch(`${what}.strength`, '0, as material 0 is air', strength);
    materials[id] = { strength: Math.fround(strength) };
  }
  return materials;
}

function readPatch(value: unknown, what: string, materials: Scene['materials']): TerrainPatch {
  const fields = asRecord(value, what);
  const material = asInteger(fields.material, `${what}.material`, AIR, LAST_MATERIAL);
  if (!materials[material]) throw new RayError(`${what} paints material ${material}, which is not in materials`);
  return { material, rect: readRect(fields.rect, `${what}.rect`) };
}

function readObject(value: unknown, what: string): Required<SceneObject> {
  const fields = readFields(value, what, ['id', 'rootId', 'team', 'ignoresTeamHits', 'rect']);
  const id = asInteger(fields.id, `${what}.id`, 0, LARGEST_INT);
  if (id === NO_OBJECT) throw new RayError(`${what}.id cannot be ${NO_OBJECT}, which means no object`);
  return {
    id,
    rootId: asInteger(fields.rootId ?? id, `${what}.rootId`, 0, LARGEST_INT),
    team: asInteger(fields.team ?? NO_TEAM, `${what}.team`, NO_TEAM, LAST_TEAM),
    ignoresTeamHits: asBoolean(fields.ignoresTeamHits ?? false, `${what}.ignoresTeamHits`),
    rect: readRect(fields.rect, `${what}.rect`),
  };
}

function checkIds(objects: Scene['objects']): void {
  const rootIds = new Map<number, number>();
  objects.forEach(({ id, rootId }, index) => {
    if (rootIds.has(id)) throw new RayError(`objects[${index}].id is ${id}, which an earlier object has too`);
    rootIds.set(id, rootId);
  });
  objects.forEach(({ rootId }, index) => {
    if (rootIds.get(rootId) === rootId) return;
    const fault = rootIds.has(rootId) ? 'that object is itself a part' : 'no object has that id';
    throw new RayError(`objects[${index}].rootId is ${rootId}, but ${fault}`);
  });
}

const SCENE_KEYS = ['width', 'height', 'wrapX', 'wrapY', 'materials', 'terrain', 'objects', 'classicObstacleLength'];

/** Checks a definition from any source, and gives a copy that shares nothing with it. */
export function readScene(definition: unknown): Scene {
  const fields = readFields(definition, 'the scene', SCENE_KEYS);
  const materials = readMaterials(fields.materials ?? {});
  const terrain = asList(fields.terrain ?? [], 'terrain');
  const objects = asList(fields.objects ?? [], 'objects');
  if (terrain.length + objects.length > LIMITS.rectangles) {
    throw new RayError(`terrain and objects are past the limit of ${withCommas(LIMITS.rectangles)} rectangles`);
  }
  const scene = {
    width: asInteger(fields.width, 'width', 1, LIMITS.sceneSide),
    height: asInteger(fields.height, 'height', 1, LIMITS.sceneSide),
    wrapX: asBoolean(fields.wrapX ?? false, 'wrapX'),
    wrapY: asBoolean(fields.wrapY ?? false, 'wrapY'),
    materials,
    terrain: terrain.map((patch, index) => readPatch(patch, `terrain[${index}]`, materials)),
    objects: objects.map((object, index) => readObject(object, `objects[${index}]`)),
    classicObstacleLength: asBoolean(fields.classicObstacleLength ?? false, 'classicObstacleLength'),
  };
  checkIds(scene.objects);
  return scene;
}
