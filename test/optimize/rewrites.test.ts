import { describe, expect, it } from 'vitest';
import { parseLua } from '../../src/lua/parse.js';
import { runScript } from '../harness/index.js';
import { activity, indexWith, update } from '../support/scripts.js';
import { optimized } from './support.js';

/** What becomes of the body of an Update. The file's own locals stand on the line above it. */
const bodyAfter = (body) => optimized(update(body)).split('\n').slice(1, -1).join('\n');
const times = (count, part) => Array.from({ length: count }, (_, index) => part(index)).join('\n');

describe('rewrites', () => {
  it.each([
    ['print(self.Age)\nprint(self.Age)', 'local _age = self.Age; print(_age)\nprint(_age)'],
    [
      'print(self.Pos.X)\nprint(self.Pos.Y, self.Pos.X)',
      'local _pos = self.Pos; local _x = _pos.X; print(_x)\nprint(_pos.Y, _x)',
    ],
    [
      'for i = 1, n do\nif i > 5 then print(self.Age) end\nend',
      'local _age; for i = 1, n do\nif i > 5 then _age = _age or self.Age; print(_age) end\nend',
    ],
    [
      'if a then print(self.Age) end\nprint(b and self.Age)',
      'local _age; if a then _age = _age or self.Age; print(_age) end\nprint(b and (_age or self.Age))',
    ],
    [
      'print(self:GetAltitude(0, 3))\nif self:GetAltitude(0, 3)and a then end',
      'local _altitude = self:GetAltitude(0, 3); print(_altitude)\nif _altitude and a then end',
    ],
    ['print(Controller.WEAPON_FIRE)', 'print(_Controller.WEAPON_FIRE)'],
    ['print(MovableMan:GetMOIDCount())', 'print(_MovableMan.GetMOIDCount(MovableMan))'],
    ['self.Vel = self.PrevVel + Vector(0, -1)', 'self.Vel = self.PrevVel + _vector'],
    ['self.Vel = Vector(self.PrevVel.X, self.PrevVel.Y)', 'self.Vel = self.PrevVel'],
    [
      'print(SceneMan:CastObstacleRay(a, b, Vector(), Vector(), 1, 0, 0, 2))',
      'print(_SceneMan.CastObstacleRay(SceneMan, a, b, _unread3, _unread4, 1, 0, 0, 2))',
    ],
  ])('%s', (before, after) => expect(bodyAfter(before)).toBe(after));

  it.each([
    ['a read in each of two branches', 'if a then print(self.Age) else print(self.Age) end'],
    ['a read behind a validity test', 'print(a and self.Age, b and self.Age)'],
    ['a read after a write', 'print(self.Sharpness)\nself.Sharpness = 1\nprint(self.Sharpness)'],
    ['a read after unseen code', 'print(self.Age)\nelsewhere(self)\nprint(self.Age)'],
    ['a read after a yield', 'print(self.Age)\ncoroutine.yield()\nprint(self.Age)'],
    ['the real clock', 'local t = Timer()\nfor i = 1, 9 do print(t.ElapsedRealTimeMS, t:IsPastRealMS(1)) end'],
    ['a random draw', 'print(PosRand(), PosRand())'],
    ['a copy that is changed', 'local a, b = self.Pos * 2, 1\na.X = 0\nprint(a)'],
    ['a Vector that is turned', 'for i = 1, 9 do print(Vector(1, 0):RadRotate(1)) end'],
    ['a Vector that is kept', 'self.dir = Vector(1, 0)\nself.dir.X = 2'],
    ['a copy of what may be a table', 'self.Vel = Vector(spot.X, spot.Y)'],
    ['an iterator', 'for a in self.Attachables do end\nfor b in self.Attachables do end'],
    ['a read after a device has changed hands', 'print(self.held)\nholder:UnequipArms()\nprint(self.held)'],
    ['a read after a part is replaced', 'print(self.held)\narm.HeldDevice = nil\nprint(self.held)'],
    ['a wrapper that takes a write', 'self.EquippedItem.RateOfFire = 9\nprint(self.EquippedItem.RateOfFire)'],
    ['a constant of a class that is replaced', '_G.Actor = { DYING = 9 }\nprint(Actor.DYING)'],
    [
      'a new object that is written to by another name',
      'local a = CreateAHuman(n)\nprint(a.PresetName)\nfound.PresetName = m\nprint(a.PresetName)',
    ],
    ['the clock of a later release', 'print(TimerMan.AbsoluteTime)\nprint(TimerMan.AbsoluteTime)'],
    [
      'a new Area whose part is changed',
      'local a, b = Area(n), Area(n)\na.FirstBox.Width = 5\nprint(b.FirstBox.Width)',
    ],
    [
      'calls that differ by a bracket',
      'print(Vector(1, math.min(math.modf(a))).X, Vector(1, math.min((math.modf(a)))).X)',
    ],
    [
      'an inherited field after the metatable has changed',
      'local m, t = {}, {}\nsetmetatable(t, m)\nprint(Vector(t.k, 1).X)\nm.__index = { k = 3 }\nprint(Vector(t.k, 1).X)',
    ],
    ['wrappers that are compared', 'local a, b = self:GetRootParent(), self:GetRootParent()\nprint(a == b)'],
    ['a random point', 'for i = 1, 9 do print(area.RandomPoint) end'],
    ['a copy of what a mutator gives', 'print(Vector(Vector(a, b):Normalize().X, Vector(a, b):Normalize().Y) * c)'],
    [
      'a read after an object is added',
      'local a = CreateAHuman(n)\nprint(a.EyePos)\nworld:AddActor(a)\nprint(a.EyePos)',
    ],
    [
      "a passenger's team after its craft's is set",
      'local a, b = CreateACRocket(m), CreateAHuman(n)\na:AddInventoryItem(b)\nprint(b.Team)\na.Team = 1\nprint(b.Team)',
    ],
    [
      "a part of a helper's new table",
      'local function f() return a and self or { Vel = Vector(b, c) } end\nlocal v, w = f().Vel, f().Vel\nv.X = 0\nprint(w)',
    ],
    [
      'a copy that a metamethod keeps',
      'local t = setmetatable({}, { __add = function(t, v) kept = v end })\nlocal v = Vector(a, b)\nprint(t + Vector(v.X, v.Y))',
    ],
    ['a constant that does not exist', 'print(Controller.NO_SUCH_STATE)'],
  ])('leave alone %s', (_, body) => expect(bodyAfter(body)).toBe(body));
});

describe("the game's limits", () => {
  it('hold in a function that is full of locals', () => {
    const script = update(
      `${times(198, (n) => `local v${n} = ${n}`)}\nprint(self.Age, self.Age, self.Team, self.Team)`,
    );
    expect(parseLua(optimized(script))).toHaveProperty('chunk');
  });

  it('hold in a function that is full of upvalues, while the others are still rewritten', () => {
    const full = `function Full()\n${times(60, (n) => `print(v${n})`)}\nprint(Actor.DYING)\nend`;
    const result = optimized(`${times(60, (n) => `local v${n} = ${n}`)}\n${full}\n${update('print(Actor.DEAD)')}`);
    expect(result).toContain('print(Actor.DYING)');
    expect(result).toContain('print(_Actor.DEAD)');
  });

  it("hold for the text of an activity's file", () => {
    const area = 'print(SceneMan.Scene:GetArea("Base"), SceneMan.Scene:GetArea("Base"))';
    const long = `print(${'MovableMan:GetTeamMOIDCount(math.random(3)), '.repeat(10)}0)`;
    const script = `function Raid:UpdateActivity()\n${area}\n${long}\nend`;
    const result = optimized(script, { index: indexWith(activity('Raid')) });
    expect(result.match(/:GetArea\("Base"/g)).toHaveLength(2);
    expect(result).toContain('_MovableMan.GetTeamMOIDCount');
    expect(Math.max(...result.split('\n').map((line) => line.length))).toBeLessThan(511);
  });
});

it('reads a property of the classic builds again once it may have changed', () => {
  const script = update('print(self.TotalWoundCount)\nself:RemoveWounds(1)\nprint(self.TotalWoundCount)');
  expect(optimized(script, { game: 'classic' })).toBe(script);
});

it('gives nil for a constant that the running game lacks', () => {
  const script = optimized(update('print(Actor.DYING)'));
  expect(script).toContain('_Actor.DYING');
  expect(runScript(script, { prelude: 'Actor = {}' })).toMatchObject({ records: [null] });
});

it("applies the rules' fixes without moving the lines below", () => {
  const distance = 'SceneMan:ShortestDistance(self.Pos, self.PrevPos, true)';
  const script = update(`print(${distance}.X)\nprint(${distance}.Y)\nerror("here")`);
  const lines = optimized(script, { only: ['uncached-distance'] }).split('\n');
  expect(lines.join('').match(/ShortestDistance/g)).toHaveLength(1);
  expect(lines[3]).toBe('error("here")');
});

it('leaves the lines of a scan in place when it goes behind a timer', () => {
  const scan = 'self.count = 0\nfor actor in MovableMan.Actors do\nself.count = self.count + 1 -- one more\nend';
  const script = `function Create(self)\nend\n${update(`${scan}\nprint(self.count)`)}`;
  const lines = optimized(script, { only: ['per-frame-scan'], unsafe: true }).split('\n');
  expect(lines[3]).toContain('IsPastSimMS');
  expect(lines.findIndex((line) => line.includes('one more'))).toBe(5);
  expect(lines).toHaveLength(script.split('\n').length);
});
