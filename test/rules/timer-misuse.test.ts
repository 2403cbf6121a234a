import { timerMisuse } from '../../rules/timer-misuse.js';
import { indexIni, testRule } from '../support/rule-tester.js';

const script = (update, create = 'self.t = Timer()') =>
  `function Create(self) ${create} end function Update(self) ${update} end`;
const TEST = 'if self.t:IsPastSimMS(500) then self:GibThis() end';
const LIMIT_TEST = 'if self.t:IsPastSimTimeLimit() then self:GibThis() end';
const on = (className, update) => ({ code: script(update), files: { 'Index.ini': indexIni(className) } });

testRule(timerMisuse, {
  valid: [
    script(TEST),
    script(`if self.hit then self.t:Reset() end ${TEST}`),
    script(`if not self.t then self.t = Timer() end ${TEST}`, ''),
    script(`${TEST} self.t:Reset()`),
    on('HDFirearm', `${TEST} self.t:Reset()`),
    on('MOPixel', `${TEST} if self.hit then self.t:Reset() end`),
    on('MOPixel', `${TEST} if self.idle then return end self.t:Reset()`),
    on('MOPixel', 'if self.t:IsPastSimMS(20) then f() end self.t:Reset()'),
    on('MOPixel', 'if self.t:IsPastRealMS(500) then f() end self.t:Reset()'),
    script('local watch = Timer() work() if watch.ElapsedRealTimeMS > 5 then print("slow") end'),
    script('local budget = Timer() for i = 1, 9999 do if budget:IsPastRealMS(2) then break end end'),
    `function step(self, choice) if choice == 1 then self.t = Timer() end ${TEST} end`,
    script(`self.t:Reset() self.t.ElapsedSimTimeMS = self.head ${TEST}`),
    script(`self.t = Timer(0, 900) ${TEST}`),
    script('self.a.t:Reset() if self.b.t:IsPastSimMS(500) then f() end'),
    script('self.ts[1]:Reset() if self.ts[2]:IsPastSimMS(500) then f() end'),
    script(`for i = 1, #self.hits do self.t:Reset() end ${TEST}`),
    script('local budget = Timer() while not budget:IsPastRealMS(2) do f() end'),
    script(`if false then self.t:Reset() ${TEST} end`),
    `local t = Timer() ${script('if t:IsPastSimMS(500) then f() end')}`,
    `function work(self) self.t:Reset() coroutine.yield() ${TEST} end`,
    `function work(self) self.t:Reset() Library.wait(60) ${TEST} end`,
    `function work(self) self.t:Reset() for i = 1, 90 do ${TEST} coroutine.yield() end end`,
    `local function calm(self) if self.hit then self.t:Reset() end end ${script(`calm(self) ${TEST}`)}`,
    `local function check(self) ${TEST} end ${script('check(self)')} function OnFire(self) self.t:Reset() check(self) end`,
    script(LIMIT_TEST, 'self.t = Timer(500)'),
    script(LIMIT_TEST, 'self.t = Timer() self.t:SetSimTimeLimitS(2)'),
    script(LIMIT_TEST, 'self.t = Timer() Library.arm(self.t)'),
    script(LIMIT_TEST, 'self.t = Timer() local t = self.t t:SetSimTimeLimitMS(9)'),
    script(LIMIT_TEST, ''),
    script(LIMIT_TEST, 'self.t = Timer() for _, name in ipairs(NAMES) do self[name]:SetSimTimeLimitMS(9) end'),
    script(
      'if self.all.a:IsPastSimTimeLimit() then f() end',
      'self.all = { a = Timer() } for _, t in pairs(self.all) do t:SetSimTimeLimitMS(9) end',
    ),
    {
      name: 'a limit that another script of the preset sets',
      code: script(LIMIT_TEST),
      files: {
        'Index.ini': indexIni('AHuman', ['Script.lua', 'Other.lua']),
        'Other.lua': 'function Create(self) self.t:SetSimTimeLimitMS(9) end',
      },
    },
  ],
  invalid: [
    {
      name: 'thousands of tests of one timer',
      code: script(`${LIMIT_TEST}\n`.repeat(3000)),
      findings: Array(3000).fill('has no limit'),
    },
    { ...on('MOPixel', `${TEST} self.t:Reset()`), findings: ['self.t is reset on every frame after this test'] },
    `function Game:UpdateActivity() ${TEST} self.t:Reset() end`,
    script('if Timer():IsPastSimMS(500) then f() end'),
    script('local t = Timer() work() if t:IsPastRealMS(3000) then f() end'),
    `local function blink(self) self.t = Timer() self:FlashWhite(9) ${TEST} end ${script('blink(self)')}`,
    {
      code: script(`self.t = Timer() ${TEST}`),
      findings: [{ message: 'self.t is made anew on every frame', text: 'self.t:IsPastSimMS(500)' }],
    },
    {
      code: script('local t = Timer() if t:IsPastRealMS(500) then f() end'),
      findings: ['t is made anew on every frame'],
    },
    { code: script(`self.t:Reset() if self.armed then ${TEST} end`), findings: ['self.t is reset on every frame'] },
    { code: `function OnFire(self) self.t:Reset() ${TEST} end`, findings: ['self.t is reset each time'] },
    script('self.t:Reset() if self.t.ElapsedSimTimeS > 2 then f() end'),
    `local function restart(self) self.t:Reset() end ${script(`restart(self) ${TEST}`)}`,
    `local function check(self) ${TEST} end ${script('self.t:Reset() check(self)')}`,
    { code: script(LIMIT_TEST), findings: ['self.t has no limit in simulation time'] },
    script(LIMIT_TEST, 'self.t = Timer() self.u = Timer() self.u:SetSimTimeLimitMS(9)'),
    { code: script(LIMIT_TEST, 'self.t = Timer() self.t:SetRealTimeLimitMS(9)'), findings: ['call SetSimTimeLimitMS'] },
    { code: script('if self.t:IsPastRealTimeLimit() then f() end', 'self.t = Timer(9)'), findings: ['real time'] },
    `local t = Timer() ${script('if t:IsPastSimTimeLimit() then t:Reset() end')}`,
  ],
});
