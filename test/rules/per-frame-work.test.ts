import { perFrameWork } from '../../rules/per-frame-work.js';
import { testRule } from '../support/rule-tester.js';

const update = (body) => `function Update(self) ${body} end`;
const TABLE = '{ 1, 2, 3, 4, -5, "six", Actor.AIMODE_GOTO, Actor.AIMODE_SENTRY }';
const NESTED = '{ a = { 1, 2, 3, 4 }, b = { 5, 6, 7, 8 } }';

testRule(perFrameWork, {
  valid: [
    'function Create(self) print("made") self.f = loadstring("return 1") end',
    update('if self.debug then print(self.Pos) end'),
    update('if self.a then if self.b then return end end print(1)'),
    update('self.f = self.f or loadstring(self.code) self.f()'),
    update('for _, hit in ipairs(self.hits) do print(hit) end'),
    update('for i = 1, #self.notes do print(self.notes[i]) end'),
    update('require("Library")'),
    update('local function later() print(1) end self.later = later'),
    `local function print() end ${update('print(1)')}`,
    `local DEBUG = false ${update('if DEBUG then print(1) end')}`,
    `local function log(text) print(text) end ${update('if self.hit then log("hit") end')}`,
    `local sizes = ${TABLE} ${update('self.Frame = sizes[self.Team]')}`,
    update('local few = { 1, 2, 3 } self.Frame = few[self.Team]'),
    update('local t = { 1, 2, 3, 4, 5, 6, 7, self.Age } self.Frame = t[self.Team]'),
    update(`local t = ${TABLE} t[1] = self.Age`),
    update(`local t = ${TABLE} table.remove(t)`),
    update(`local t = ${NESTED} t.a[1] = 0`),
    update(`local t = ${NESTED} for _, row in pairs(t) do row[1] = 0 end`),
    update(`self.t = ${TABLE} shuffle(self.t)`),
    {
      name: 'a table that is built too quickly to matter',
      code: update('local t = { 1, 2, 3, 4, 5, 6, 7, 8 } self.Frame = t[self.Team]'),
    },
    'function Create(self) collectgarbage("collect") end',
    update('if not self.tidy then self.tidy = true collectgarbage() end'),
    update('self.memory = collectgarbage("count") collectgarbage("step")'),
    'function UpdateAI(self) end function OnFire(self) end',
    `${update('')} function OnFire(self) Update(self) end`,
    { code: update(''), game: 'classic' },
    {
      name: 'an empty Update that overrides a loaded one',
      code: `dofile("Example.rte/Lib.lua") ${update('')}`,
      files: { 'Lib.lua': update('self.Frame = 1') },
    },
  ],
  invalid: [
    {
      code: update('for i = 1, 5 do local t = { 1, 2, 3, 4, 5, 6, 7, 8 } self.Frame = t[i] end'),
      findings: ['0.5 µs a frame'],
    },
    {
      code: update('collectgarbage()'),
      findings: ['garbage collection every frame (Update), which takes about 1 ms a frame'],
    },
    {
      code: update('if self.t:IsPastSimMS(900) then self.t:Reset() collectgarbage("collect") end'),
      findings: ['again and again (Update), which takes about 1 ms each time'],
    },
    {
      code: `function Create(self) end\r\n\r\n${update('')}\r\n`,
      findings: [{ text: 'Update' }],
      output: 'function Create(self) end\r\n',
    },
    {
      code: 'function ThreadedUpdate(self)\nend;\n\n-- Last\nfunction Destroy(self) end',
      output: '-- Last\nfunction Destroy(self) end',
    },
    { code: update('\n-- self.Frame = 1\n'), findings: ['Update is empty'] },
    { code: update('print(self.Pos)'), findings: ['print writes to the console every frame (Update)'] },
    { code: update('loadstring("return 1")()'), findings: ['compile it once'] },
    { code: update('dofile("Example.rte/Other.lua")'), findings: ['load it once'] },
    { code: update('SceneMan.Scene:CalculatePath(self.Pos, self.goal, false, 1, 0)'), findings: ['CalculatePath'] },
    update('for team = 0, Activity.MAXTEAMCOUNT - 1 do print(team) end'),
    update('ConsoleMan:PrintString("tick")'),
    update('pcall(function() print(1) end)'),
    `local job = coroutine.create(function() while true do print(1) coroutine.yield() end end) ${update('coroutine.resume(job)')}`,
    `local DEBUG = true ${update('if DEBUG then print(1) end')}`,
    { code: `local say = print local function log() say(1) end ${update('log()')}`, findings: ['(Update → log)'] },
    { code: update(`local t = ${TABLE} self.Frame = t[self.Team] or #t`), findings: ['table of 8 constants'] },
    update(`local t = ${NESTED} local row = t[self.key] self.Frame = row[1]`),
    update(`for _, n in ipairs(${TABLE}) do f(n) end`),
    update(`self.t = ${TABLE} self.Frame = self.t[self.Team]`),
  ],
});
