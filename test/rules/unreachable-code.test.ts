import { unreachableCode } from '../../rules/unreachable-code.js';
import { testRule } from '../support/rule-tester.js';
import { update } from '../support/scripts.js';

testRule(unreachableCode, {
  valid: [
    'do return end print(1)',
    'if true then return else print(2) end print(1)',
    'local OFF = true if OFF then return else print(2) end print(1)',
    'if a then return else print(2) end print(1)',
    'while true do coroutine.yield() end return true',
    'while true do if a then break end end print(1)',
    'if a then goto done else goto done end ::done:: print(1)',
    'for item in list do return item end',
    'for item in list do if item.ok then print(1) end break end',
    'for item in list do if item.ok then return true end end return false',
  ].map(update),
  invalid: [
    { code: update('if a then return else return end\nprint(1)\nprint(2)'), findings: [3] },
    { code: update('while true do coroutine.yield() end print(1)'), findings: ['never ends'] },
    update('error("no") print(1)'),
    update('goto done print(1) ::done::'),
    update('for i = 1, 3 do if a then break else return end print(1) end'),
    {
      code: update('for item in list do if item.ok then return true else return false end end'),
      findings: ['second turn'],
    },
  ],
});
