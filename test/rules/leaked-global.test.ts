import { leakedGlobal } from '../../rules/leaked-global.js';
import { testRule } from '../support/rule-tester.js';
import { activity, globalScript, indexWith, pieSlice, update } from '../support/scripts.js';

const helper = `function clamp(x) return x end ${update('clamp(1)')}`;
const outpost = { 'Index.ini': indexWith(activity('Outpost')) };
const loadedBy = (body = '') => ({ 'Other.lua': `require("Script") ${update(body)}` });
const library = (code) => ({ code, files: loadedBy() });

testRule(leakedGlobal, {
  valid: [
    update('local speed = 1 speed = speed + 1'),
    helper,
    `limit = 5 ${update('limit = 6 print(limit)')}`,
    update('count = (count or 0) + 1'),
    update('if not cache then cache = {} end cache[1] = 1'),
    update('if self.Age > 5 then last = self.Age end print(last)'),
    `function Create(self) ready = true end ${update('print(ready)')}`,
    `function show() print(text) end ${update('text = "a" show() print(text)')}`,
    update('_G.speed = 1'),
    update('gLastShot = self.Age'),
    update('OtherModsFlag = nil'),
    { code: update('speed = 1 print(speed)'), globals: ['speed'] },
    {
      name: 'a helper of a global script',
      code: 'function clamp() end',
      files: { 'Index.ini': indexWith(globalScript('Weather')) },
    },
    { name: 'a helper in an unknown version', code: helper, game: 'portable' },
    {
      name: 'a pie function',
      code: 'function Toggle(owner) end',
      files: { 'Index.ini': indexWith(pieSlice('Toggle')) },
      game: 'classic',
    },
    { code: 'function Outpost:SceneTest() TestScene = nil end function OutpostHelper() end', files: outpost },
    {
      code: 'function Outpost:StartActivity() wave = 1 print(wave) end',
      files: { ...outpost, 'Other.lua': update('print(wave)') },
    },
    { name: 'a variable read through _G', code: 'range = 5', files: loadedBy('print(_G.range)') },
    library('Tools = {} function Tools.clamp() end'),
    library('tools = tools or {} tools.range = 5'),
    library('function XY_Clamp() end function ExampleClamp() end function findNearestEnemyActor() end'),
    library('function turret_aim() end function turret_fire() end function turret_rest() end'),
    library('bit = require("bit")'),
  ],
  invalid: [
    {
      ...library('local function run() step() end function step() end return run'),
      findings: ['"local step" at the top'],
    },
    {
      code: update('speed = 1\nspeed = speed + 1\nprint(speed)'),
      findings: [{ line: 2, message: 'within a call of Update' }],
      output: update('local speed = 1\nspeed = speed + 1\nprint(speed)'),
    },
    {
      code: update('if self.HFlipped then side = -1 else side = 1 end print(side)'),
      output: update('local side\nif self.HFlipped then side = -1 else side = 1 end print(side)'),
    },
    {
      code: update('for i = 1, 3 do x, y = i, i print(x, y) end'),
      findings: ['"x"', '"y"'],
      output: update('local x\nlocal y\nfor i = 1, 3 do x, y = i, i print(x, y) end'),
    },
    {
      code: `function Create(self) n = 1 print(n) end ${update('n = 2 print(n)')}`,
      output: `function Create(self) local n = 1 print(n) end ${update('local n = 2 print(n)')}`,
    },
    { code: update('gap = 1 table.sort(list, function(a) return a < gap end)') },
    { code: update('function step(n) if n > 0 then step(n - 1) end end step(3)') },
    { code: update('local found = false fuond = true print(found)'), findings: ['Did you mean "found"?'] },
    { code: update('self.target = self target = nil'), findings: ['"self.target"'] },
    { code: `function Create(self) clock = Timer() end ${update('clock:Reset()')}`, findings: ['write self.clock'] },
    {
      name: 'scratch that another script has too',
      code: update('n = 1 print(n)'),
      files: { 'Other.lua': update('n = 2 print(n)') },
      game: 'classic',
      output: update('local n = 1 print(n)'),
    },
    { name: 'a helper in the classic builds', code: helper, game: 'classic', findings: ['make it local'] },
    {
      code: 'MAX_WAVES = 5 enemies = {} function spawn() end',
      files: outpost,
      findings: ['"MAX_WAVES" goes into _G', '"enemies"', '"spawn"'],
    },
    { code: 'function clamp() end', files: loadedBy('clamp()'), findings: ['in a table'] },
    { ...library(update('')), findings: ['every later script'] },
    {
      ...library([...'abcdefghijkl'].map((name) => `function ${name}() end`).join(' ')),
      findings: [...'abcdefghijkl'].map((name) => `"${name}" goes into _G`),
    },
  ],
});

testRule(leakedGlobal, {
  setup: { only: null },
  valid: [
    update('speed = 1 print(speed)'),
    library('function clamp() end'),
    library('Clamp = Clamp or function() end'),
  ],
  invalid: [
    { code: `function Create(self) shots = 0 end ${update('shots = shots + 1')}`, findings: ['write self.shots'] },
    { code: update('local found = false fuond = true print(found)'), findings: ['This value is lost'] },
    {
      code: `function count() i = 0 print(i) end ${update('i = 1\ncount()\nprint(i)')}`,
      findings: ['during the call on line 3'],
    },
    'function Patrol(self) goal = self.Pos coroutine.yield() print(goal) end',
    { ...library('function Clamp() end'), findings: ['replaces the "Clamp" of the game'] },
    { ...library('HumanBehaviors = {}'), findings: ['of Base.rte/AI/HumanBehaviors.lua'] },
  ],
});

const unfixed = (code, setup) => ({ code, findings: [{ fix: undefined }], ...setup });

testRule(leakedGlobal, {
  setup: { only: ['style'] },
  valid: [`function Create(self) clock = Timer() end ${update('clock:Reset()')}`],
  invalid: [
    {
      code: update('gap = 1 self:SendMessage("a") print(gap)'),
      output: update('local gap = 1 self:SendMessage("a") print(gap)'),
    },
    {
      code: update('if a then goto done end gap = 1 print(gap) ::done::'),
      output: update('local gap\nif a then goto done end gap = 1 print(gap) ::done::'),
    },
    unfixed('function OnMessage(self) gap = 1 self:SendMessage("a") print(gap) end'),
    unfixed(`function reset() gap = 0 end ${update('gap = 1 reset() print(gap)')}`),
    unfixed(update('gap = 1 print(gap, getfenv().gap)')),
    unfixed(update('gap = 1 loadstring(text)() print(gap)')),
    unfixed(update('aim = Vector(1, 0) self.aim = aim:RadRotate(1)')),
    unfixed(update(`${Array.from({ length: 199 }, (_, n) => `local a${n}`).join(' ')} gap = 1 print(gap)`), {
      name: 'a function full of locals',
    }),
  ],
});
