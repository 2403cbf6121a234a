import { unusedVariable } from '../../rules/unused-variable.js';
import { testRule } from '../support/rule-tester.js';

testRule(unusedVariable, {
  valid: [
    'local a = f() print(a)',
    'local _, b = f() print(b)',
    'for i = 1, 3 do f() end for key, value in pairs(t) do print(value) end',
    'function OnCollideWithMO(self, mo, root) end',
    'local function f(a, b) return b end',
    'local a = 0 if b then a = f() else a = g() end print(a)',
    'local a = f() while a do a = f() end',
  ],
  invalid: [
    'local a = f()',
    'local a a = f()',
    'for key, value in pairs(t) do print(key) end',
    'local function f(a, b) return a end',
    { code: 'local a = f()\na = g() print(a)', findings: [{ line: 1, message: 'This value' }] },
  ],
});
