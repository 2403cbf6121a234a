import { shadowedVariable } from '../../rules/shadowed-variable.js';
import { testRule } from '../support/rule-tester.js';

testRule(shadowedVariable, {
  valid: [
    'do local a end local a',
    'for i = 1, 2 do end for i = 1, 2 do end',
    'local function f(a) end local function g(a) end',
    'local a = function(a) end',
    'for _ in f do for _ in g do end end',
  ],
  invalid: [
    { code: 'local a\nif b then local a = 1 end', findings: [{ line: 2, message: 'line 1' }] },
    'local a local a',
    'for i = 1, 2 do for i = 1, 2 do end end',
    'local a local function f(a) end',
  ],
});
