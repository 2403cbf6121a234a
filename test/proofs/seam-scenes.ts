import { expect } from 'vitest';
import type { SceneDefinition } from '../../src/ray/index.js';
import { runScript, type RunOptions } from '../harness/index.js';

/** 400 pixels wide and wrapping, with a wall from top to bottom at each x given. */
export function sceneWithWalls(...xs: number[]): SceneDefinition {
  const terrain = xs.map((x) => ({ material: 12, rect: [x, 0, 10, 200] as const }));
  return { width: 400, height: 200, wrapX: true, materials: { 12: { strength: 100 } }, terrain };
}

/** What a script records, in a run that must not fail. */
export function recordsOf(code: string, options: RunOptions): unknown[] {
  const { error, records } = runScript(code, options);
  expect(error).toBeUndefined();
  return records;
}
