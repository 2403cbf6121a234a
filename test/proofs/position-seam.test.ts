import { describe, expect, it } from 'vitest';
import { positionSeam } from '../../rules/position-seam.js';
import type { RunOptions } from '../harness/index.js';
import { fix, lint } from '../support/lint.js';
import { OBJECT, update } from '../support/rays.js';
import { recordsOf, sceneWithWalls } from './seam-scenes.js';

/** An enemy stands 70 pixels to the right of `self`. */
const standingAt = (x: number): RunOptions => ({
  scene: { ...sceneWithWalls(), objects: [{ id: 7, team: 1, rect: [((x + 70) % 400) - 5, 95, 10, 10] }] },
  self: { Pos: [x, 100] },
});
const [INLAND, AT_SEAM] = [standingAt(100), standingAt(360)];
const scan = (body: string) => `for mo in MovableMan.Actors do if mo.Team == 1 then ${body} end end`;

describe('a reported script is right inland and wrong at the seam, and the fix makes it right in both', () => {
  it.each([
    ['a scan', scan('record(mo.Pos - self.Pos)'), [70, 0]],
    ['a range test', scan('record((self.Pos - mo.Pos).Magnitude < 80)'), true],
    ['a difference of X', scan('record(mo.Pos.X - self.Pos.X)'), 70],
    ['an offset position', scan('local aim = mo.Pos + Vector(0, 8) record(aim - self.EyePos)'), [70, 16]],
    ['a kept object', `${scan('self.foe = mo')} record(self.foe.Pos - self.Pos)`, [70, 0]],
    ['a query', 'record(MovableMan:GetClosestEnemyActor(0, self.Pos, 90, Vector()).Pos - self.Pos)', [70, 0]],
    ['a ray', `local mo = MovableMan:GetMOFromID(${OBJECT}) record(mo.Pos - self.Pos)`, [70, 0]],
  ])('%s', (_, body, right) => {
    const code = update(body);
    const fixed = fix(positionSeam, code, { unsafe: true });
    expect(lint(positionSeam, code)).toHaveLength(1);
    expect(recordsOf(code, INLAND)).toEqual([right]);
    expect(recordsOf(code, AT_SEAM)).not.toEqual([right]);
    for (const place of [INLAND, AT_SEAM]) expect(recordsOf(fixed, place)).toEqual([right]);
  });
});

describe('a script that is not reported is right at the seam', () => {
  it.each([
    ['an object and its part', scan('record(mo.EyePos - mo.Pos)'), [0, -8]],
    [
      'a scan for itself',
      'for mo in MovableMan.Actors do if mo.ID == self.RootID then record(mo.Pos - self.Pos) end end',
      [0, 0],
    ],
    ['a height', scan('record(mo.Pos.Y - self.Pos.Y)'), 0],
    ['ShortestDistance with false', scan('record(SceneMan:ShortestDistance(self.Pos, mo.Pos, false))'), [70, 0]],
    ['a correction by hand', scan('record((mo.Pos.X - self.Pos.X) % SceneMan.SceneWidth)'), 70],
  ])('%s', (_, body, right) => {
    expect(lint(positionSeam, update(body))).toEqual([]);
    for (const place of [INLAND, AT_SEAM]) expect(recordsOf(update(body), place)).toEqual([right]);
  });
});
