import { expect, it } from 'vitest';
import { callbacksOf, findCallback, isCalledOn } from '../../src/game/callbacks.js';
import { CALLBACKS } from '../../src/game/data/current-api.js';
import { linesOf } from '../../src/game/signatures.js';

const { GAScripted, ...objectCallbacks } = CALLBACKS;
const current = (host) => callbacksOf(host).filter(({ versions }) => versions.includes('6.2'));

// These two fail when a new game release adds or drops a callback.
it("has the object callbacks that the engine's headers list", () => {
  const listed = Object.entries(objectCallbacks).flatMap(([owner, text]) => linesOf(text).map((n) => `${owner} ${n}`));
  const described = current('object').flatMap(({ name, classNames }) => classNames.map((owner) => `${owner} ${name}`));
  expect(described.sort()).toEqual(listed.sort());
});

it("has the activity callbacks that the engine's headers list, and the one that it calls by name", () => {
  const described = current('activity').map(({ name }) => name);
  expect(described.sort()).toEqual([...linesOf(GAScripted), 'SceneTest'].sort());
});

it('keeps the hosts apart', () => {
  expect(findCallback('object', 'UpdateAI')).toMatchObject({ className: 'Actor', runs: 'frame', interval: 2 });
  expect(findCallback('global', 'UpdateScript')).toMatchObject({ className: undefined, runs: 'frame', interval: 1 });
  expect(findCallback('activity', 'Update')).toBeUndefined();
});

it('knows which classes get a callback', () => {
  expect(isCalledOn(findCallback('object', 'OnAttach'), 'HDFirearm')).toBe(true);
  expect(isCalledOn(findCallback('object', 'OnStride'), 'ACrab')).toBe(true);
  expect(isCalledOn(findCallback('object', 'OnStride'), 'ACRocket')).toBe(false);
});
