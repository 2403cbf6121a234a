import { expect, test } from 'vitest';
import { CALL_NAMES, callByName, SceneMan, Vector } from '../../src/ray/index.js';
import { projectText } from '../support/project.js';

const { scenes, cases } = JSON.parse(projectText('fixtures/ray-vectors.json'));
const plain = (value) => (value instanceof Vector ? value.toJSON() : value);

test('the 916 vectors cover every call', () => {
  expect(cases).toHaveLength(916);
  expect(new Set([...cases.map(({ call }) => call), 'GetLastRayHitPos'])).toEqual(new Set(CALL_NAMES));
});

test.each(CALL_NAMES.filter((name) => name !== 'GetLastRayHitPos'))('%s gives the vectors exactly', (name) => {
  for (const expected of cases.filter(({ call }) => call === name)) {
    const sceneMan = new SceneMan(scenes[expected.scene]);
    const args = expected.args.map((arg) => (Array.isArray(arg) ? new Vector(...arg) : arg));
    const returns = plain(callByName(sceneMan, name, args));
    const lastRayHitPos = plain(sceneMan.GetLastRayHitPos());
    expect({ ...expected, returns, argsAfter: args.map(plain), lastRayHitPos }).toEqual(expected);
  }
});
