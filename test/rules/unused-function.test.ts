import { unusedFunction } from '../../rules/unused-function.js';
import { testRule } from '../support/rule-tester.js';
import { activity, indexWith, object, pieSlice, update } from '../support/scripts.js';

const cool = 'function Cool(self) self.Frame = 0 end\n';
const gun = object('HDFirearm', 'Script.lua');
const spare = [
  {
    name: 'a helper of a library',
    code: cool,
    files: { 'Index.ini': indexWith(object('MOPixel', 'Other.lua')), 'Other.lua': 'require("Script")' },
  },
  {
    name: 'a pasted helper',
    code: cool,
    files: { 'Index.ini': indexWith(gun, object('MOPixel', 'Other.lua')), 'Other.lua': cool },
  },
];

testRule(unusedFunction, {
  setup: { className: 'HDFirearm', only: null },
  valid: [
    cool + update('Cool(self)'),
    cool + update('pcall(Cool, self)'),
    cool + update('getfenv()[self.step](self)'),
    cool + update('self.slice.FunctionName = "Cool"'),
    'function OnDestroy(self) print(1) end function OnPieMenu(self) print(1) end',
    'function _Cool(self) print(1) end function Later() end',
    `local Steps = {} function Steps.cool() print(1) end ${update('Steps[self.step]()')}`,
    { name: 'the function of a pie slice', code: cool, files: { 'Index.ini': indexWith(gun, pieSlice('Cool')) } },
    { name: 'a lone library', code: 'function Heal(actor) actor.Health = 100 end', className: undefined },
    ...spare,
  ],
  invalid: [
    { code: cool + update(''), findings: ['Nothing calls Cool'] },
    'local function count(n) if n > 0 then count(n - 1) end end',
    'local cool = function(self) self.Frame = 0 end',
    {
      code: 'function Outpost:StartActivity() self:Build() end function Outpost:Build() print(1) end function Outpost:Raze() print(1) end',
      files: { 'Index.ini': indexWith(activity('Outpost')) },
      findings: ['Raze'],
    },
    ...spare.map((test) => ({ ...test, only: ['style'] })),
  ],
});
