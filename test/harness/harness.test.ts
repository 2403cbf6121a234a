import { describe, expect, it } from 'vitest';
import { Vector } from '../../src/ray/index.js';
import { runScript, type RunOptions } from './index.js';

const update = (body: string, options?: RunOptions) => runScript(`function Update(self)\n${body}\nend`, options);

function records(body: string, options?: RunOptions) {
  const run = update(body, options);
  expect(run.error).toBeUndefined();
  return run.records;
}

const WALL: RunOptions = {
  scene: {
    width: 400,
    height: 200,
    wrapX: true,
    materials: { 12: { strength: 100 } },
    terrain: [{ material: 12, rect: [10, 0, 5, 200] }],
    objects: [{ id: 7, team: 1, rect: [200, 95, 10, 10] }],
  },
};

describe('callbacks', () => {
  it('run in the order of the game, until the object is deleted', () => {
    const names = ['Create', 'OnFire', 'UpdateAI', 'ThreadedUpdate', 'SyncedUpdate', 'Update', 'Destroy'];
    const source = names.map((name) => `function ${name}(self) record("${name}") self:RequestSyncedUpdate() end`);
    const options = { frames: 3, self: { deleteAt: 2 }, events: [{ frame: 2, name: 'OnFire' }] };
    const run = runScript(source.join('\n'), options);
    const calledIn = (frame) => run.trace.filter((step) => step.frame === frame).flatMap(({ values }) => values);
    expect([0, 2, 3].map(calledIn)).toEqual([['Create'], names.slice(1), []]);
  });

  it('leave out ThreadedUpdate in the first frame', () => {
    const source = 'function ThreadedUpdate(self) record("threaded") end function Update(self) record("plain") end';
    expect(runScript(source, { frames: 2 }).records).toEqual(['plain', 'threaded', 'plain']);
  });

  it.each([
    ['StartActivity', 'UpdateActivity'],
    ['StartScript', 'UpdateScript'],
  ])('include %s and %s', (start, tick) => {
    const source = `function Game:${start}() self.n = 0 end function Game:${tick}() self.n = self.n + 1 end`;
    expect(runScript(source, { className: 'Game', frames: 3 }).fields).toEqual({ n: 3 });
  });

  it('reach other files, whose globals land in _G', () => {
    const files = { 'Lib/Aim.lua': 'Loads = (Loads or 0) + 1\r\nreturn "aim"', 'My.rte/More.lua': 'return "\\65é"' };
    const body = 'require("Lib.Aim") own = 1 record(require("Lib/Aim"), dofile("My.rte/More.lua"), _G.Loads, _G.own)';
    expect(records(body, { files })).toEqual([['aim', 'Aé', 2, null]]);
  });

  it('start from nothing on each run', () => {
    const body = 'record(Left, math.left, SceneMan:GetLastRayHitPos()) _G.Left, math.left = 1, 1';
    update(`${body} SceneMan:CastMaterialRay(self.Pos, Vector(-99, 0), 12, 0)`, WALL);
    expect(records(body, WALL)).toEqual([[null, null, [0, 0]]]);
  });

  it('stop at the first error', () => {
    const run = update('record(1) if self.Age > 0 then error("late") end', { frames: 5 });
    expect(run).toMatchObject({ records: [1, 1], error: { frame: 2, message: 'script:2: late' } });
    expect(runScript('if then').error?.frame).toBe(0);
    expect(update('while true do end').error?.message).toBe('the script does not end');
  });
});

describe('Vector', () => {
  it('changes in place and returns the receiver, where properties give copies', () => {
    const body = 'local v = Vector(3, 4) local unit = v.Normalized v:SetMagnitude(10).X = 1 record(v, unit.Magnitude)';
    expect(records(body)).toEqual([[[1, 8], 1]]);
  });

  it('rounds to float32 as the ray engine does', () => {
    for (let step = 1; step < 200; step++) {
      const [a, b] = [new Vector(step / 7, 2 ** 24), new Vector(1000 / step, step)];
      const sum = a.add(b);
      const body = `local v = Vector(${step} / 7, 2 ^ 24) + Vector(1000 / ${step}, ${step}) record(v, v.Magnitude)`;
      expect(records(body)).toEqual([[[sum.X, sum.Y], sum.Magnitude]]);
    }
  });

  it.each(['v < 10', 'v < v', '-v', '2 * v', 'v + 1', '"s" .. v', '#v', 'pairs(v)', 'Vector(v)', 'v:RadRotate()'])(
    'refuses %s',
    (expression) => expect(update(`local v = Vector(1, 2) record(${expression})`).error).toBeDefined(),
  );

  it('is userdata that equals only a like Vector', () => {
    const body = 'local v = Vector(1, 2) record(type(v), v == Vector(1, 2), v == 0, v.Unknown)';
    expect(records(body)).toEqual([['userdata', true, false, null]]);
  });
});

describe('objects', () => {
  it('move between frames and across the seam, and Pos follows where EyePos does not', () => {
    const body = 'pos, eye = pos or self.Pos, eye or self.EyePos record(pos.X, eye.X)';
    expect(records(body, { frames: 2, self: { Pos: [395, 50], Vel: [30, 0] } }).flat()).toEqual([395, 395, 5, 395]);
  });

  it('copy an assigned vector, and record each write', () => {
    const run = update('local v = Vector(1, 2) self.Pos = v v.X = 9 self.Pos.Y = 3 self.Health = 5 self:GibThis()');
    expect(run.trace.map(({ kind, name, values }) => [kind, name, ...values])).toEqual([
      ['write', 'self.Pos', [1, 2]],
      ['write', 'self.Pos', [1, 3]],
      ['write', 'self.Health', 5],
      ['action', 'self:GibThis'],
    ]);
  });

  it('come in fresh wrappers of the declared class', () => {
    const body = `self.mine = 1 local mo = MovableMan:GetMOFromID(self.ID)
      record(mo.mine, mo.Health, ToActor(mo).Health, ToACrab(mo), IsAHuman(mo), (pcall(function() return mo == self end)))`;
    expect(records(body)).toEqual([[null, null, 100, null, true, false]]);
  });

  it('may be nil in a test of their class, but not in a cast', () => {
    expect(records('record(IsActor(nil), MovableMan:ValidMO(nil), (pcall(ToActor, nil)))')).toEqual([
      [false, false, false],
    ]);
  });

  describe('once deleted', () => {
    const afterDeletion = (expression: string) =>
      update(
        `if not foe then foe = MovableMan:GetMOFromID(9) id, pos = foe.UniqueID, foe.Pos else record(${expression}) end`,
        { frames: 2, objects: [{ ID: 9, deleteAt: 1 }] },
      );

    it.each(['foe.UniqueID', 'foe:IsActor()', 'IsActor(foe)', 'pos.X', 'SceneMan:WrapPosition(pos)'])(
      'fail on %s',
      (expression) => expect(afterDeletion(expression).error?.message).toMatch(/deleted object/),
    );

    it('can still be asked about', () => {
      const questions =
        'foe ~= nil, MovableMan:ValidMO(foe), MovableMan:IsActor(foe), MovableMan:FindObjectByUniqueID(id)';
      expect(afterDeletion(questions).records).toEqual([[true, false, false, null]]);
    });
  });
});

describe('SceneMan', () => {
  it('writes out arguments and the live last hit, across the seam', () => {
    const body = `local hit, last = Vector(), SceneMan:GetLastRayHitPos()
      record(SceneMan:CastObstacleRay(Vector(390, 9), Vector(50, 0), hit, self.Pos, 255, -1, 0, 0), hit, last, self.Pos)`;
    const run = update(body, WALL);
    expect(run.records).toEqual([[20, [10, 9], [10, 9], [9, 9]]]);
    expect(run.trace[0]).toMatchObject({ kind: 'write', name: 'self.Pos' });
    expect(run).toMatchObject({ queries: 1, calls: { 'SceneMan:CastObstacleRay': 1 } });
  });

  it("hits the scene's objects, which MovableMan knows", () => {
    const body =
      'record(MovableMan:GetMOFromID(SceneMan:CastMORay(self.Pos, Vector(150, 0), 255, -1, 0, false, 0)).Pos)';
    expect(records(body, WALL)).toEqual([[205, 100]]);
  });

  it.each(['self.Pos, nil, true', 'self.Pos, self.Pos', 'self.Pos, 1, true'])('refuses the arguments %s', (args) => {
    expect(update(`SceneMan:ShortestDistance(${args})`).error?.message).toMatch(/ShortestDistance/);
  });
});

describe('MovableMan', () => {
  const crowd: RunOptions = {
    self: { Pos: [5, 100] },
    objects: [
      { PresetName: 'far', Team: 1, Pos: [60, 100] },
      { PresetName: 'near', Team: 1, Pos: [395, 100] },
      { PresetName: 'gun', ClassName: 'HDFirearm', Pos: [9, 100] },
    ],
  };

  it('finds the closest actor, and writes the distance only on success', () => {
    const body = `local out = Vector(7, 7)
      record(MovableMan:GetClosestActor(self.Pos, 5, out, self), out)
      record(MovableMan:GetClosestEnemyActor(0, self.Pos, 99, out), out)
      record(MovableMan:GetClosestTeamActor(0, -1, Vector(9, 100), 99, out, nil), out)`;
    expect(records(body, crowd).flat()).toEqual([null, [7, 7], 'near', [10, 0], 'self', [4, 0]]);
  });

  it.each([
    ['10', false],
    ['10.9', false],
    ['11', true],
    ['46340', true],
    ['46341', false],
    ['99999', true],
    ['math.huge', false],
  ])('with a radius of %s, finds an actor 10 pixels away: %s', (radius, isFound) => {
    const body = `record(MovableMan:GetClosestActor(Vector(110, 100), ${radius}, Vector(), nil) ~= nil)`;
    expect(records(body)).toEqual([isFound]);
  });

  it("sees a newly added actor only among its team's", () => {
    const body = `local new, spot = CreateAHuman("New"), Vector(300, 40)
      new.Team, new.Pos = 0, spot MovableMan:AddActor(new)
      record(MovableMan:GetClosestTeamActor(0, -1, spot, 50, Vector(), nil), MovableMan:GetClosestActor(spot, 50, Vector(), nil))`;
    expect(records(body)).toEqual([['New', null]]);
  });

  it('misses an object in a radius until the frame in which it was moved there ends', () => {
    const body = 'self.Pos = Vector(300, 40) record(MovableMan:GetMOsInRadius(self.Pos, 20)() ~= nil)';
    expect(records(body, { frames: 2 })).toEqual([false, true]);
  });

  it('refuses to add an object twice', () => {
    const body = 'local spark = CreateMOPixel("Spark") MovableMan:AddParticle(spark) MovableMan:AddParticle(spark)';
    expect(update(body).error?.message).toMatch(/no overload of MovableMan:AddParticle/);
  });

  it('gives each particle an MOID, and none of them 255', () => {
    const body = `if self.Age == 0 then for i = 1, 300 do MovableMan:AddParticle(CreateMOPixel("Spark")) end return end
      record(MovableMan:GetMOIDCount(), MovableMan:GetMOFromID(255), MovableMan:GetMOFromID(256))`;
    expect(records(body, { frames: 2 })).toEqual([[303, null, 'Spark']]);
  });

  it('finds objects in a radius, in another order than that of their MOIDs', () => {
    const body = 'for mo in MovableMan:GetMOsInRadius(self.Pos, 20) do record(mo) end';
    expect(records(body, crowd)).toEqual(['gun', 'near', 'self']);
  });

  it('keeps a new object in the Added list until the frame ends', () => {
    const body = `if self.Age == 0 then MovableMan:AddParticle(CreateMOPixel("Spark")) end
      for mo in MovableMan.AddedParticles do record("added") end for mo in MovableMan.Particles do record(mo) end`;
    expect(records(body, { frames: 2 })).toEqual(['added', 'Spark']);
  });

  it('counts the scans of each frame, and the objects visited', () => {
    const body = 'if self:GetController():IsState(Controller.PRESS_PRIMARY) then for a in MovableMan.Actors do end end';
    const run = update(body, { ...crowd, frames: 3, inputs: { PRESS_PRIMARY: [2] } });
    expect(run).toMatchObject({ scans: [0, 1, 0], calls: { 'MovableMan.Actors': 3 } });
  });
});

describe('Timer', () => {
  it('stays past until it is reset', () => {
    const body = 't = t or Timer() record(t:IsPastSimMS(20)) if self.Age > 40 then t:Reset() end';
    expect(records(body, { frames: 5 })).toEqual([false, false, true, true, false]);
  });

  it('is never past a limit that was not set, and always past 0', () => {
    expect(records('record(Timer():IsPastSimTimeLimit(), Timer(0):IsPastSimTimeLimit())')).toEqual([[false, true]]);
  });
});

describe('math.random', () => {
  const draws = (seed: number) => update('record(math.random(5.9, 2.5))', { frames: 50, seed });

  it('truncates and orders its bounds', () => expect(new Set(draws(1).records)).toEqual(new Set([2, 3, 4, 5])));

  it('follows the seed, and shows in the trace', () => {
    expect(draws(1)).toEqual(draws(1));
    expect(draws(1).records).not.toEqual(draws(2).records);
    expect(draws(1).trace[0].kind).toBe('random');
  });
});
