import { describe, expect, it } from 'vitest';
import { Hotspots } from '../../src/analysis/cost/hotspots/hotspots.js';
import { runsPerFrame } from '../../src/analysis/cost/rates.js';
import { indexIni, programOf } from '../support/lint.js';

const WORK = 'CreateMOPixel("Spark")';
const update = (body) => `function Update(self)\n${body}\nend\n`;

function estimate(code, files = {}) {
  const { program, script } = programOf(code, files);
  return program.use(Hotspots).of(script).steady;
}

/** How often the line with WORK runs in an average frame. */
function runsOf(code, files) {
  const work = estimate(code.replaceAll('WORK', `\n${WORK}\n`), files).lines.filter(({ script, line }) =>
    script.source.slice(script.source.lineRange(line)).includes(WORK),
  );
  return work.reduce((sum, { rate }) => sum + runsPerFrame(rate), 0);
}

describe('how often a line runs', () => {
  it.each([
    ['for i = 1, 12 do WORK end', 12],
    ['for i = 20, 0, -5 do for j = 1, 3 do WORK end end', 15],
    ['for i = 1, 0 do WORK end', 0],
    ['for i = 1, math.huge do WORK end', 5],
    ['self.count = 8 for i = 1, self.count * 2 do WORK end', 16],
    ['for _, side in ipairs({ -1, 1 }) do WORK end', 2],
    ['for p in MovableMan.Particles do WORK end', 1700],
    ['for id = 1, MovableMan:GetMOIDCount() - 1 do WORK end', 1999],
    ['for mo in MovableMan:GetMOsInRadius(self.Pos, 200) do WORK end', 300],
    ['for a in MovableMan.Actors do if a.PresetName == "Crab" then WORK end end', 3],
    ['for a in MovableMan.Actors do if a.Health > 5 then WORK break end end', 1],
    ['for i, job in ipairs(self.jobs) do if job.done then WORK table.remove(self.jobs, i) end end', 1 / 60],
    ['if self.Mass > 1 then WORK end', 0.5],
    ['if self.Mass > 9 then elseif self.Mass > 1 then WORK else end', 1 / 3],
    ['if math.random() < 0.25 then WORK end', 0.25],
    ['if self.wait:IsPastSimMS(500) then self.wait:Reset() WORK end', 1 / 30],
    ['if self.wait:IsPastSimMS(500) then if self.Mass > 1 then self.wait:Reset() WORK end end', 1 / 60],
    ['if self.wait:IsPastSimMS(500) then WORK end', 1],
    ['if not self.wait:IsPastSimMS(500) then return end self.wait:Reset() WORK', 1 / 30],
    ['local found = false if not found then found = true WORK end', 0.5],
    ['for mo in MovableMan:GetMOsInRadius(self.Pos, 200, -1, true) do WORK end', 45],
    ['if self:IsPlayerControlled() == false then WORK end', 0.9],
    ['if self.Mass > 1 then goto skip end WORK ::skip::', 1],
    ['if self.FiredFrame then WORK end', 1 / 12],
    ['if not self.ready then self.ready = true WORK end', 0],
    ['if not self.ready then if self.Mass > 1 then self.ready = true WORK end end', 0],
    ['if false then WORK end', 0],
    ['do return end WORK', 0],
    ['local function unused() WORK end', 0],
    ['pcall(function() WORK end)', 1],
  ])('%s', (body, runs) => expect(runsOf(update(body))).toBeCloseTo(runs, 5));

  it.each([
    ['Create', 0],
    ['UpdateAI', 0.5],
    ['OnFire', 1 / 12],
    ['SyncedUpdate', 0],
    ['neverCalled', 0],
  ])('in %s', (name, runs) => expect(runsOf(`function ${name}(self) WORK end`)).toBeCloseTo(runs, 5));

  it("follows a preset's class and update interval", () => {
    const ini = `${indexIni('MOPixel')}\t\tSimUpdatesBetweenScriptedUpdates = 4\n`;
    expect(runsOf(`${update('WORK')}function UpdateAI(self) WORK end`, { 'Index.ini': ini })).toBeCloseTo(0.25);
  });

  it('adds up the calls of a helper, and lets the slower of two timers decide', () => {
    const helper = 'local function spark(n) for i = 1, n do WORK end end\n';
    expect(runsOf(helper + update('spark(3) for i = 1, 2 do spark(3) end'))).toBeCloseTo(9);
    const timed = (name, ms, body) => `if self.${name}:IsPastSimMS(${ms}) then self.${name}:Reset() ${body} end`;
    const inner = `local function inner(self) ${timed('b', 100, 'WORK')} end\n`;
    expect(runsOf(inner + update(timed('a', 1000, 'inner(self)')))).toBeCloseTo(1 / 60);
  });

  it('counts a function that is handed to a helper only for the caller that hands it over', () => {
    const each = 'local function each(visit) for a in MovableMan.Actors do visit(a) end end\n';
    expect(runsOf(each + update('each(function() WORK end)'))).toBeCloseTo(30);
    expect(runsOf(`${each}function Create() each(function() WORK end) end ${update('each(function() end)')}`)).toBe(0);
  });

  it('runs SyncedUpdate once, however often it is requested', () => {
    const code = `${update('for i = 1, 9 do self:RequestSyncedUpdate() end')}function SyncedUpdate(self) WORK end`;
    expect(runsOf(code)).toBe(1);
  });

  it('counts the work between two yields for a resume', () => {
    const job = 'local function job() while true do for i = 1, 4 do WORK end coroutine.yield() end end\n';
    const start = 'function Create(self) self.job = coroutine.create(job) end\n';
    expect(runsOf(job + start + update('assert(coroutine.resume(self.job))'))).toBeCloseTo(4);
  });
});

describe('what a call costs', () => {
  const ray = (length, skip) =>
    estimate(
      update(`self.range = ${length} SceneMan:CastMORay(self.Pos, Vector(self.range, 0), 1, 0, 0, false, ${skip})`),
    );

  it('grows with the length of a ray, and falls with its skip', () => {
    expect(ray(1000, 0).micros).toBeGreaterThan(10 * ray(50, 0).micros);
    expect(ray(1000, 0).micros).toBeGreaterThan(5 * ray(1000, 9).micros);
  });
});

describe('calls', () => {
  it('names the file and the path of a line in a helper', () => {
    const { lines } = estimate(`dofile("Example.rte/Lib.lua")\n${update('outer()')}`, {
      'Lib.lua': `function outer() inner() end\nfunction inner()\n${WORK}\nend`,
    });
    expect(lines[0]).toMatchObject({ line: 3, callPath: ['Update', 'outer', 'inner'] });
    expect(lines[0].script.path).toMatch(/Lib\.lua$/);
  });

  it('counts a callback for the script that loads its file', () => {
    const { program, script } = programOf('dofile("Example.rte/Lib.lua")', {
      'Index.ini': indexIni('MOPixel'),
      'Lib.lua': update(WORK),
    });
    expect(program.use(Hotspots).of(script).steady.micros).toBeGreaterThan(0);
    expect(program.use(Hotspots).of(script.module.findScript('Example.rte/Lib.lua')).steady.micros).toBe(0);
  });

  it('counts each function of a long ring once', { timeout: 120_000 }, () => {
    const ring = Array.from({ length: 2000 }, (_, n) => `function f${n}() ${WORK} f${(n + 1) % 2000}() end\n`);
    expect(estimate(ring.join('') + update('f0()')).micros / estimate(update(WORK)).micros).toBeCloseTo(2000, -1);
  });

  it('stays finite when calls multiply', { timeout: 120_000 }, () => {
    const tree = Array.from({ length: 400 }, (_, n) => `function f${n}() for i = 1, 99 do f${n + 1}() end end\n`);
    expect(estimate(tree.join('') + update('f0()')).micros).toSatisfy((cost) => cost > 1e6 && cost < Infinity);
  });
});
