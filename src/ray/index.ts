export { CALL_NAMES, callByName, type CallName, type Value } from './calls.js';
export { RayError } from './limits.js';
export type { Rect, SceneDefinition, SceneObject, TerrainPatch } from './scene-definition.js';
export { SceneMan } from './scene-man.js';
export type { Trace } from './trace.js';
export { Vector } from './vector.js';
