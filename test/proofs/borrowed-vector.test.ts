import { describe, expect, it } from 'vitest';
import { borrowedVector } from '../../rules/borrowed-vector.js';
import { runScript } from '../harness/index.js';
import { fix, lint } from '../support/lint.js';

const script = (create, update = 'record(self.v * 1)') =>
  `local function angle() record("angle") return 1 end
  function Create(self) ${create} end
  function Update(self) ${update} end`;
const run = (code, collectsVectors) => runScript(code, { frames: 3, collectsVectors });

describe('borrowed-vector, by running', () => {
  it.each([
    ['a rotated temporary', script('self.v = Vector(3, 0):RadRotate(angle())')],
    ['a resized sum', script('self.v = (self.Pos + Vector(3, 0)):SetMagnitude(angle())')],
    ['a row of mutators', script('self.v = Vector(3, 0):SetMagnitude(5):RadRotate(angle()):CapMagnitude(2)')],
    ['a row in brackets', script('self.v = (Vector(3, 0):SetMagnitude(5)):Normalize()')],
    ['a Vector of a local', script('local v = Vector(3, 0) self.v = v:RadRotate(angle())')],
    [
      'a result that replaces its owner',
      script('self.v = Vector(3, 0)', 'self.v = self.v:RadRotate(1) record(self.v * 1)'),
    ],
    ['an entry of a list', script('self.list = { Vector(3, 0):DegRotate(angle()) }', 'record(self.list[1] * 1)')],
    [
      'a local across a yield',
      script(
        'self.step = coroutine.wrap(function() local v = Vector(3, 0):FlipX(true) while true do coroutine.yield() record(v * 1) end end)',
        'self.step()',
      ),
    ],
  ])('fixes %s, which the collector breaks', (_, code) => {
    expect(run(code, true).error?.message).toContain('freed Vector');
    const after = run(fix(borrowedVector, code), true);
    expect(after.error).toBeUndefined();
    expect(after.trace).toEqual(run(code, false).trace);
  });

  it.each([
    ['a Vector that a field still owns', script('self.w = Vector(3, 0) self.v = self.w:RadRotate(1)')],
    ['an engine property', script('self.Vel = Vector(3, 0):RadRotate(1)', 'record(self.Vel)')],
    ['a field that is renewed first', script('', 'self.v = Vector(3, 0):RadRotate(1) record(self.v * 1)')],
  ])('accepts %s, which it leaves whole', (_, code) => {
    expect(run(code, true).error).toBeUndefined();
    expect(lint(borrowedVector, code)).toEqual([]);
  });
});
