import { redundantNilCheck } from '../../rules/redundant-nil-check.js';
import { indexIni, testRule } from '../support/rule-tester.js';

const update = (body: string) => `function Update(self) local mo = self:GetParent() ${body} end`;
const fixes = (before: string, after: string) => ({ code: update(before), output: update(after) });
const withField = (value: string, test: string) =>
  `function Create(self) self.foe = ${value} end ${update(`if ${test} then f() end`)}`;
const withGlobal = (test: string) => `function Create(self) Foe = 1 end ${update(`if ${test} then f() end`)}`;

testRule(redundantNilCheck, {
  valid: [
    update('return mo ~= nil'),
    update('self.held = mo ~= nil and self.armed'),
    update('if (mo ~= nil) == self.held then f() end'),
    update('if mo == nil then f() end'),
    update('if self.HFlipped ~= nil then f() end'),
    update('if self.list[1] ~= nil then f() end'),
    update('if unknown ~= nil then f() end'),
    update('local v = self.armed and mo if v ~= nil then f() end'),
    update('local t, k = { x = 1 }, "x" t[k] = false if t.x ~= nil then f() end'),
    withField('false', 'self.foe ~= nil'),
    { name: 'a global that other mods share', code: withGlobal('Foe ~= nil'), game: 'classic' },
    {
      name: 'a parameter that other mods can give',
      code: 'function Show(text) if text ~= nil then f() end end Show("a")',
    },
    {
      name: 'a field that another script of the object clears',
      code: withField('1', 'self.foe ~= nil'),
      files: {
        'Index.ini': indexIni('AHuman', ['Script.lua', 'Other.lua']),
        'Other.lua': 'function Update(self) self.foe = false end',
      },
    },
    {
      name: 'a field that a script out of sight may clear',
      code: withField('1', 'self.foe ~= nil'),
      files: { 'Index.ini': indexIni('AHuman', ['Script.lua', 'Absent.lua']) },
    },
  ],
  invalid: [
    { ...fixes('if mo ~= nil then f() end', 'if mo then f() end'), findings: ['mo is never false'] },
    fixes('while nil ~= mo and mo.Team == 1 do f() end', 'while mo and mo.Team == 1 do f() end'),
    fixes('if not (mo ~= nil) then f() end', 'if not (mo) then f() end'),
    fixes('self.n = mo ~= nil and 1 or 2', 'self.n = mo and 1 or 2'),
    fixes('if mo~=(nil)then f() end', 'if mo then f() end'),
    fixes('local n = tonumber(text) if n ~= nil then f() end', 'local n = tonumber(text) if n then f() end'),
    update('if mo --[[ why ]] ~= nil then f() end'),
    { code: withField('self:GetParent()', 'self.foe ~= nil'), output: withField('self:GetParent()', 'self.foe') },
    { code: withGlobal('Foe ~= nil'), output: withGlobal('Foe') },
    {
      code: 'local function show(text) if text ~= nil then f() end end show("a") show()',
      output: 'local function show(text) if text then f() end end show("a") show()',
    },
  ],
});
