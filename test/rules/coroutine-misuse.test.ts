import { coroutineMisuse } from '../../rules/coroutine-misuse.js';
import { testRule } from '../support/rule-tester.js';

const JOB = 'local function job() while true do coroutine.yield() end end\n';
const update = (body) => `${JOB}function Update(self)\n${body}\nend`;
const kept = (body) => `${update(body)}\nfunction Create(self) self.job = coroutine.create(job) self.count = 1 end`;
const inJob = (body) =>
  kept('assert(coroutine.resume(self.job, self))').replace(JOB, `local function job(self) ${body} end\n`);

testRule(coroutineMisuse, {
  valid: [
    'function OnFire(self) local ok, last = coroutine.resume(self.job) if ok and last then self.job = nil end end',
    'function OnFire(self) local ok, why = coroutine.resume(self.job) if not ok then print(why) self.job = nil end end',
    kept('local ok, why = coroutine.resume(self.job) if not ok then print(why) end'),
    kept('if not coroutine.resume(self.job) then self.ToDelete = true end'),
    kept('self.isAlive = coroutine.resume(self.job)'),
    kept('local _, why = coroutine.resume(self.job) if why then ConsoleMan:PrintString("job: " .. why) end'),
    kept('if self.job then coroutine.resume(self.job, "stop") end self.job = nil'),
    `${kept('')} function Destroy(self) coroutine.resume(self.job, "stop") end`,
    kept('if false then coroutine.resume(self.job) end'),
    update('assert(coroutine.resume(self.fromElsewhere, 1))'),
    update('local coroutine = { resume = print } coroutine.resume(1)'),

    update('self.job = self.job or coroutine.create(job)'),
    update('if not self.job then self.job = coroutine.create(job) end'),
    kept('if coroutine.status(self.job) == "dead" then self.job = coroutine.create(job) end'),
    update('if self.FiredFrame then self.job = coroutine.create(job) end'),
    update('table.insert(self.jobs, coroutine.create(job))'),
    update('local new = coroutine.create(job) self.jobs[new] = true'),
    update('local co = coroutine.create(job) while coroutine.status(co) ~= "dead" do assert(coroutine.resume(co)) end'),
    update('for value in coroutine.wrap(job) do print(value) end'),

    inJob('for _, id in ipairs(self.ids) do coroutine.yield() end'),
    inJob('for area in SceneMan.Scene.Areas do coroutine.yield() end'),
    inJob('for actor in MovableMan.Actors do print(actor) end coroutine.yield()'),
    inJob('for actor in MovableMan.Actors do if actor.Team == 1 then coroutine.yield() break end end'),
    inJob('for mo in MovableMan:GetMOsInRadius(self.Pos, 50) do coroutine.yield() print(MovableMan:ValidMO(mo)) end'),
    `local function actors()
       return coroutine.wrap(function() for actor in MovableMan.Actors do coroutine.yield(actor) end end)
     end
     function Update(self) for actor in actors() do print(actor) end end`,
  ],
  invalid: [
    ...[
      'local done = coroutine.resume(self.job) if done then self.job = nil end',
      'if coroutine.resume(self.job) == true then self.job = coroutine.create(work) end',
      'local done = coroutine.resume(self.job) if not done then return end self.job = nil',
    ].map((body) => ({ code: `function OnFire(self) ${body} end`, findings: ['gives true after each yield too'] })),
    { code: kept('coroutine.resume(self.job)'), findings: ['An error in the coroutine vanishes'] },
    { code: kept('local resume = coroutine.resume resume(self.job)'), findings: ['vanishes'] },
    { code: kept('local ok, why = coroutine.resume(self.job)'), findings: ['vanishes'] },
    { code: kept('coroutine.resume(self.job) if self.Age > 9 then self.job = nil end'), findings: ['vanishes'] },
    { code: kept('local _, goal = coroutine.resume(self.job) self.Pos = goal'), findings: ['a result, in goal'] },

    { code: kept('assert(coroutine.resume(self.count, 2))'), findings: ['fails without a coroutine'] },
    { code: kept('coroutine.resume()'), findings: ['fails without a coroutine'] },
    { code: kept('assert(coroutine:resume(self.job))'), findings: ['fails without a coroutine'] },
    { code: kept('assert(coroutine.resume(job, self))'), findings: ['is given a function'] },

    { code: update('self.job = coroutine.create(job)'), findings: ['made every frame (Update)'] },
    { code: update('coroutine.wrap(job)(self)'), findings: ['made every frame'] },
    {
      code: update('if self.Mass > 1 then local co = coroutine.create(job) assert(coroutine.resume(co)) end'),
      findings: ['made every frame'],
    },
    {
      code: `${update('start(self)')} function start(self) self.job = coroutine.wrap(job) end`,
      findings: ['(Update → start)'],
    },

    {
      code: inJob('for actor in MovableMan.Actors do coroutine.yield() coroutine.yield() end'),
      findings: [{ text: 'coroutine.yield()', message: 'MovableMan.Actors can change' }],
    },
    {
      code: inJob('for mo in MovableMan:GetMOsInRadius(self.Pos, 50) do coroutine.yield() end'),
      findings: ['Objects from GetMOsInRadius() can be deleted'],
    },
    inJob('for item in MovableMan.Items do for i = 1, 2 do coroutine.yield() break end end'),
    inJob('local function wait() coroutine.yield() end for actor in MovableMan.Actors do wait() end'),
  ],
});
