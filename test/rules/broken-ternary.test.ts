import { brokenTernary } from '../../rules/broken-ternary.js';
import { testRule } from '../support/rule-tester.js';

testRule(brokenTernary, {
  valid: [
    'x = c and 1 or false',
    'x = c and true or nil',
    'x = c and a * b or 1',
    'x = a * (b or 1)',
    'x = a > b or c',
    'x = c and a > b or d',
    'x = c and (d and 1 or nil) or nil',
    'x = c and (d and 1 or 2) or 3',
    'x = false and 1 or 2',
    'x = tonumber(text) or 0',
    'if c and false or d then f() end',
    'seen[key] = seen[key] or true',
    'local function show(loud) loud = loud or true end show() show(true)',
    'function Create(self) x = self:GetNumberValue("Rate") or 0 end',
    'function Create(self) x = self:GetParent() or 1 end',
    'local t = setmetatable({}, { __mul = function() end }) x = t * 2 or 1',
  ],
  invalid: [
    { code: 'x = c and false or true', findings: [{ severity: 'error', message: "write 'not'" }] },
    { code: 'x = c and d and nil or 5', findings: ['never gives nil'] },
    { code: 'return (c and (false)) or y', findings: ['never gives false'] },
    { code: 'x = a and 1 or b and false or 2', findings: [{ text: 'b and false or 2' }] },
    { code: 'x = a and (b and 1 or false) or 2', findings: ['The false in the brackets'] },
    { code: 'f(Vector(0, -1 * actor.Mass * rate or 1))', findings: [{ severity: 'error', message: 'fails on nil' }] },
    'x = "Team " .. name or "none"',
    'x = #list or 0',
    'x = -speed or 0',
    { code: 'local n = 2 x = n * 3 or 1', findings: [{ severity: 'warn', message: 'remove it' }] },
    { code: 'list = {} or list', findings: ['put a default last'] },
    'x = CreateMOPixel("Spark" or "Ember")',
    {
      code: 'function Create(self) x = self:GetNumberValue("Rate") or 5 end',
      findings: ['GetNumberValue never gives nil'],
    },
    { code: 'function Show(loud) loud = loud or true end', findings: ["'~= false'"] },
    'local function show(options) return options.loud or true end show({ loud = false })',
  ],
});
