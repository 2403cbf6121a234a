import { describe, expect, it } from 'vitest';
import { rayMiss } from '../../rules/ray-miss.js';
import { runScript, type RunOptions } from '../harness/index.js';
import { lint } from '../support/lint.js';
import { LAST_HIT, MATERIAL, OBJECT, OBSTACLE, obstacle, STRENGTH, update } from '../support/rays.js';
import { recordsOf, sceneWithWalls } from './seam-scenes.js';

/** `self` is at (100, 100). On a hit there is an object 60 pixels to its right, and a wall behind that. */
const HIT: RunOptions = {
  scene: { ...sceneWithWalls(20, 170), objects: [{ id: 7, team: 1, rect: [160, 95, 5, 10] }] },
};
const MISS: RunOptions = { scene: sceneWithWalls(20) };

/** Another script's ray, which ends on the wall behind `self`. */
const prelude = 'SceneMan:CastStrengthRay(Vector(50, 50), Vector(-40, 0), 5, Vector(), 0, 0, true)';
const answersOf = (body: string) => [HIT, MISS].map((scene) => recordsOf(update(body), { ...scene, prelude }));

const LENGTH = `local length = ${OBSTACLE}`;
const RANGE = 'record(SceneMan:ShortestDistance(self.Pos, hit, true).Magnitude)';

describe('a reported script is right on a hit and wrong on a miss, and its correction is right on both', () => {
  it.each([
    {
      kind: 'an unwritten out vector',
      bad: `${MATERIAL} record(hit)`,
      good: `if ${MATERIAL} then record(hit) end`,
      right: [[[170, 100]], []],
    },
    {
      kind: 'a distance to it, with no test of the result',
      bad: `self.ray = ${OBSTACLE} ${RANGE}`,
      good: `if ${OBSTACLE} < 0 then hit = self.Pos + trace end ${RANGE}`,
      right: [[60], [100]],
    },
    {
      kind: '-1 as a length',
      bad: `${LENGTH} record(self.Pos + trace:SetMagnitude(length))`,
      good: `${LENGTH} if length < 0 then length = 100 end record(self.Pos + trace:SetMagnitude(length))`,
      right: [[[160, 100]], [[200, 100]]],
    },
    {
      kind: '-1 taken for a near hit',
      bad: `${LENGTH} record(length < 80)`,
      good: `${LENGTH} record(length < 80 and length >= 0)`,
      right: [[true], [false]],
    },
    {
      kind: '-1 taken for a blocked way',
      bad: `${LENGTH} record(trace.Magnitude * 0.5 < length)`,
      good: `${LENGTH} record(length < 0 or trace.Magnitude * 0.5 < length)`,
      right: [[true], [true]],
    },
    {
      kind: 'a stale last hit',
      bad: `${OBJECT} record(${LAST_HIT})`,
      good: `if ${OBJECT} ~= rte.NoMOID then record(${LAST_HIT}) end`,
      right: [[[160, 100]], []],
    },
    {
      kind: '255 tested against nil',
      bad: `record(${OBJECT} ~= nil)`,
      good: `record(${OBJECT} ~= rte.NoMOID)`,
      right: [[true], [false]],
    },
    {
      kind: '-1 tested for truth',
      bad: `if ${OBSTACLE} then record("struck") end`,
      good: `if ${OBSTACLE} >= 0 then record("struck") end`,
      right: [['struck'], []],
    },
    {
      kind: 'a default that -1 never takes',
      bad: `record(${OBSTACLE} or 100)`,
      good: `${LENGTH} record(length >= 0 and length or 100)`,
      right: [[60], [100]],
    },
  ])('$kind', ({ bad, good, right }) => {
    const [onHit, onMiss] = answersOf(bad);
    expect(lint(rayMiss, update(bad))).toHaveLength(1);
    expect(onHit).toEqual(right[0]);
    expect(onMiss).not.toEqual(right[1]);
    expect(lint(rayMiss, update(good))).toEqual([]);
    expect(answersOf(good)).toEqual(right);
  });
});

it("gives another script's hit to one that casts no ray", () => {
  const body = `record(${LAST_HIT})`;
  expect(lint(rayMiss, update(body))).toHaveLength(1);
  expect(answersOf(body)).toEqual([[[29, 50]], [[29, 50]]]);
});

it('fails on the object of a miss', () => {
  const found = `local mo = MovableMan:GetMOFromID(${OBJECT})`;
  const [bad, good] = [`${found} record(mo.Team)`, `${found} if mo then record(mo.Team) end`];
  expect([bad, good].map((body) => lint(rayMiss, update(body)).length)).toEqual([1, 0]);
  expect(runScript(update(bad), MISS).error?.message).toContain('nil');
  expect(answersOf(good)).toEqual([[1], []]);
});

it('keeps an old hit in a field once the ray no longer hits', () => {
  const script = (use: string) =>
    `function Create(self) self.hit = Vector() end\n${update(`self.length = ${obstacle('self.hit')} ${use} self.Pos = Vector(250, 100)`)}`;
  const [bad, good] = [script('record(self.hit.X)'), script('if self.length >= 0 then record(self.hit.X) end')];
  expect([bad, good].map((code) => lint(rayMiss, code).length)).toEqual([1, 0]);
  expect([bad, good].map((code) => recordsOf(code, { ...HIT, frames: 2 }))).toEqual([[160, 160], [160]]);
});

describe('a script that is not reported is right on a miss', () => {
  it.each([
    ['a vector set beforehand', `hit = self.Pos + trace ${OBSTACLE} ${RANGE}`, [[60], [100]]],
    ['the free position', `${obstacle('Vector()', 'hit')} ${RANGE}`, [[59], [100]]],
    ['one vector for both outputs', `${obstacle('hit', 'hit')} ${RANGE}`, [[60], [100]]],
    ["CastStrengthRay's end", `${STRENGTH} ${RANGE}`, [[70], [100]]],
    ['an early return', `${LENGTH} if length == -1 then return end ${RANGE}`, [[60], []]],
    ['a flag', `local found = false if ${MATERIAL} then found = true end if found then ${RANGE} end`, [[70], []]],
    ['a test of the vector', `${OBSTACLE} if not hit:IsZero() then ${RANGE} end`, [[60], []]],
    ['a needless test beside a proper one', `local id = ${OBJECT} if id and id ~= 255 then record(id) end`, [[7], []]],
  ])('%s', (_, body, right) => {
    expect(lint(rayMiss, update(body))).toEqual([]);
    expect(answersOf(body)).toEqual(right);
  });
});
