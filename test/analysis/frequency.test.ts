import { describe, expect, it } from 'vitest';
import { Frequency } from '../../src/analysis/cost/frequency.js';
import { FRAME_MS } from '../../src/game/frames.js';
import { indexIni, programOf } from '../support/lint.js';

function routesOf(code, files = {}) {
  const { program, chunk } = programOf(code, files);
  return chunk.globals.get('HERE').reads.map((read) => program.use(Frequency).of(read));
}

const routeOf = (code, files) => routesOf(code, files)[0];
const update = (body, create = '') => `function Create(self) ${create} end function Update(self) ${body} end`;
const every = (ms, body) => `if self.t${ms}:IsPastSimMS(${ms}) then self.t${ms}:Reset() ${body} end`;
const repeat = (count, make) => Array.from({ length: count }, (_, index) => make(index)).join('\n');

describe('Frequency', () => {
  it('tells no condition from a lasting one', () => {
    expect(routesOf(update('HERE() if self.on then HERE() end'))).toMatchObject([
      { everyFrame: true, unconditional: true, intervalMs: FRAME_MS, throttles: [] },
      { everyFrame: true, unconditional: false },
    ]);
  });

  it('knows no route to code that never runs', () => {
    expect(routesOf(`local function unused() HERE() end ${update('if false then HERE() end')}`)).toEqual([
      undefined,
      undefined,
    ]);
  });

  it.each([
    [update(every(500, 'HERE()')), 'timer', 500],
    [update('if self.t:IsPastSimMS(self.gap) then self.t:Reset() HERE() end', 'self.gap = 2 * 150'), 'timer', 300],
    [
      update('if self.t:IsPastSimTimeLimit() then self.t:Reset() HERE() end', 'self.t:SetSimTimeLimitS(2)'),
      'timer',
      2000,
    ],
    [update('if self.t:IsPastSimMS(f()) then self.t:Reset() HERE() end'), 'timer', undefined],
    [update('self.n = self.n + 1 if self.n >= 30 then self.n = 0 HERE() end'), 'counter', 30 * FRAME_MS],
    [update('self.n = self.n + 1 if self.n % 4 == 0 then HERE() end'), 'counter', 4 * FRAME_MS],
    [update('self.odd = not self.odd if self.odd then HERE() end'), 'counter', 2 * FRAME_MS],
    [update('if self.Age > self.due then self.due = self.Age + f() HERE() end'), 'timestamp', undefined],
    [update('if math.random() < 0.25 then HERE() end'), 'chance', 4 * FRAME_MS],
    [update('HERE()', 'self.SimUpdatesBetweenScriptedUpdates = 3'), 'setting', 3 * FRAME_MS],
    [update('if not self.done then self.done = true HERE() end'), 'once', undefined],
    [update('', 'HERE()'), 'once', undefined],
    [update('if self.FiredFrame then HERE() end'), 'event', undefined],
    ['function OnFire(self) HERE() end', 'event', undefined],
  ])('names the throttle of %s', (code, kind, intervalMs) => {
    const { everyFrame, throttles } = routeOf(code);
    expect(everyFrame).toBe(false);
    expect(throttles.map((throttle) => [throttle.kind, throttle.intervalMs])).toEqual([[kind, intervalMs]]);
  });

  it('lists throttles from the outside in, and takes the longest', () => {
    const route = routeOf(`local function f(self) ${every(100, 'HERE()')} end ${update(every(900, 'f(self)'))}`);
    expect(route.throttles.map(({ intervalMs }) => intervalMs)).toEqual([900, 100]);
    expect(route).toMatchObject({ intervalMs: 900, path: 'Update → f', entry: { callback: { name: 'Update' } } });
  });

  it('takes the most frequent of several routes', () => {
    const helpers = 'local function f() HERE() end local function g() f() end';
    const route = routeOf(`${helpers} ${update(`${every(900, 'f()')} ${every(100, 'g()')}`, 'f()')}`);
    expect(route).toMatchObject({ intervalMs: 100, path: 'Update → g → f' });
  });

  it('goes by the preset that updates most often', () => {
    const slow = `${indexIni('AHuman')}\t\tSimUpdatesBetweenScriptedUpdates = 5\n`;
    const both = `${slow}\tAddEffect = AHuman\n\t\tPresetName = Other\n\t\tScriptPath = Example.rte/Script.lua\n`;
    expect(routeOf(update('HERE()'), { 'Index.ini': slow }).intervalMs).toBe(5 * FRAME_MS);
    expect(routeOf(update('HERE()'), { 'Index.ini': both }).everyFrame).toBe(true);
  });

  it('follows a resume into a loop in a helper of the coroutine', () => {
    const job =
      'local function patrol() while true do HERE() coroutine.yield() end end local function job() HERE() patrol() end';
    const routes = routesOf(
      `${job} ${update(every(200, 'coroutine.resume(self.co)'), 'self.co = coroutine.create(job)')}`,
    );
    expect(routes).toMatchObject([{ intervalMs: 200, path: 'Update → job → patrol' }, { intervalMs: Infinity }]);
  });

  it('gives the same answers in a ring whichever is asked first', () => {
    const code = `function a() HERE() b() end function b() HERE() a() end ${update('b()')}`;
    const { program, chunk } = programOf(code);
    const backwards = chunk.globals
      .get('HERE')
      .reads.toReversed()
      .map((read) => program.use(Frequency).of(read).path);
    expect(backwards).toEqual(['Update → b', 'Update → b → a']);
    expect(routesOf(code).map(({ path }) => path)).toEqual(backwards.toReversed());
  });

  it('gets through thousands of functions in a ring', () => {
    const ring = repeat(
      3000,
      (i) => `function f${i}() ${i === 150 || i === 2999 ? 'HERE()' : ''} f${(i + 1) % 3000}() end`,
    );
    const paths = routesOf(`${ring} ${update('f0()')}`).map((route) => route?.path);
    expect(paths).toEqual(['Update → f0 → f1 → … → f149 → f150', undefined]);
  }, 60_000);

  it('gets through thousands of branches and operands', () => {
    const branches = `if self.n == -1 then ${repeat(3000, (i) => `elseif self.n == ${i} then`)} HERE() end`;
    const chain = `if self.a ${repeat(900, () => 'and self.b')} then HERE() end`;
    expect(routesOf(update(`${branches} ${chain}`))).toMatchObject([{ everyFrame: true }, { everyFrame: true }]);
  }, 60_000);
});
