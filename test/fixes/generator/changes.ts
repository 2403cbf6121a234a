import type { Dice } from './dice.js';
import { lines } from './layout.js';
import { rayTest } from './operands.js';

/** A position, the statements that come before its use, and a statement that changes it or `self.Pos`. */
export interface Change {
  prepare: string;
  pos: string;
  change: string;
}

/** Changes the vector itself, so that every alias sees it. */
export function mutation(dice: Dice, vector: string): string {
  return dice.pick(
    `${vector}.X = ${vector}.X + 5`,
    `${vector}.Y = ${vector}.Y - 2`,
    `${vector}:${dice.pick('RadRotate(0.1)', 'SetMagnitude(90)', 'FlipX(true)', 'Normalize()', 'CapMagnitude(9)')}`,
    `print(${vector}:DegRotate(5).X)`,
    `${vector}.AbsRadAngle = ${vector}.AbsRadAngle + 0.1`,
    `stretch(${vector})`,
    `print(${rayTest(dice, vector)})`,
  );
}

const POINT = 'local point = Vector(60, 80)';
const NEXT_ACTOR = 'local foe = MovableMan:GetMOFromID(3)';

export function anyChange(dice: Dice): Change {
  const mutate = (vector: string) => () => mutation(dice, vector);
  const rise = (vector: string) => () => `${vector}.Y = ${vector}.Y - 2`;
  const [prepare, pos, change] = dice.pick<[string, string, string | (() => string)]>(
    ['', 'self.goal', 'self.Pos = self.Pos + Vector(0, -2)'],
    ['', 'self.goal', rise('self.Pos')],
    ['', 'self.goal', rise('self.anchor')],
    ['', 'self.goal', () => dice.pick('nudge(self)', 'Lib.shove(self)', 'stretch(self.Pos)', 'pcall(nudge, self)')],
    ['local here = self.Pos', 'self.goal', rise('here')],
    ['local me = ToMOSRotating(self)', 'self.goal', 'me.Pos = me.Pos + Vector(0, -2)'],
    ['', 'self.goal', lines('for each in MovableMan.Particles do', 'each.Pos.Y = each.Pos.Y - 1', 'end')],
    [POINT, 'point', mutate('point')],
    [POINT, 'point', mutate('point')],
    [POINT, 'point', 'point = point + Vector(9, 0)'],
    [lines(POINT, 'local alias = point'), 'point', mutate('alias')],
    [lines(POINT, 'local box = { point }'), 'point', mutate('box[1]')],
    [lines(POINT, 'local alias = same(point)'), 'point', mutate('alias')],
    [lines(POINT, 'local function drift()', 'point = point * 1.5', 'end'), 'point', 'drift()'],
    ['local point = Vector(60, 250)', 'point', 'SceneMan:ForceBounds(point)'],
    ['', 'self.aim', mutate('self.aim')],
    ['', 'self.aim', 'self.aim = self.aim + Vector(3, 0)'],
    ['', 'self.aim', 'self["aim"] = self.aim + Vector(3, 0)'],
    ['', 'beacon', 'moveBeacon()'],
    [NEXT_ACTOR, 'foe.Pos', 'foe = MovableMan:GetMOFromID(4)'],
    [lines(NEXT_ACTOR, 'local live = foe.Pos'), 'live', 'foe.Pos = foe.Pos + Vector(0, -2)'],
    ['self.path = { node = Vector(60, 80) }', 'self.path.node', 'self.path = { node = self.path.node * 2 }'],
    ['local route, step = { Vector(60, 80), Vector(90, 20) }, 1', 'route[step]', 'step = 3 - step'],
    ['local reach = 20', 'Vector(reach, 80)', 'reach = reach + 15'],
    ['', 'self.Pos + self.Vel', 'self.Vel = self.Vel + Vector(0, -1)'],
    ['local live = SceneMan:GetLastRayHitPos()', 'live', 'SceneMan:FindAltitude(Vector(live.X + 7, 9), 0, 0)'],
    ['', 'SceneMan:GetLastRayHitPos()', 'SceneMan:FindAltitude(Vector(hitX() + 7, 9), 0, 0)'],
    ['', 'Vector(math.random(300), 80)', 'print("between")'],
    ['', 'Vector(shoot() * 40, 80)', 'print("between")'],
    ['', 'self.aim:RadRotate(0.05)', 'print("between")'],
  );
  return { prepare, pos, change: typeof change === 'string' ? change : change() };
}

/** A statement that leaves every position alone. */
export function bystander(dice: Dice): string {
  return dice.pick('', 'print("between")', 'self.count = self.count + 1', 'self.Sharpness = 2', 'local spare = 1');
}

/** Runs `body` in a coroutine that is resumed on each frame; `pause` is a way for it to yield. */
export function inCoroutine(dice: Dice, body: (pause: string) => string): string {
  const job = `self.job${dice.below(1000)}`;
  const pause = dice.pick('coroutine.yield()', 'local signal = coroutine.yield()', 'pause()');
  const create = lines(`${job} = coroutine.wrap(function()`, 'while true do', body(pause), 'coroutine.yield()');
  return lines(`if not ${job} then`, create, 'end', 'end)', 'end', `${job}()`);
}
