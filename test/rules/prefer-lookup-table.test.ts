import { preferLookupTable } from '../../rules/prefer-lookup-table.js';
import { testRule } from '../support/rule-tester.js';

const KEYS = ['1', '2', '3', '4'];
const RESULTS = ['10', '20', '30', '40'];

function chain({ subject = 'k', action = 'x =', keys = KEYS, results = RESULTS, rest = '' } = {}) {
  return `${keys.map((key, index) => `if ${subject} == ${key} then ${action} ${results[index]} `).join('else')}${rest}end`;
}

function table(name: string, keys = KEYS, results = RESULTS) {
  return `local ${name} = {\n${keys.map((key, index) => `\t[${key}] = ${results[index]},\n`).join('')}}\n\n`;
}

const names = (count: number) => Array.from({ length: count }, (_, index) => `v${index}`).join(', ');
const WITH_FALSE = ['10', 'false', '30', '40'];
const MODES = ['SENTRY', 'PATROL', 'GOTO', 'BRAINHUNT'].map((mode) => `Actor.AIMODE_${mode}`);

testRule(preferLookupTable, {
  valid: [
    chain({ keys: ['1', '2', '3'], rest: 'else x = 0 ' }),
    chain({ keys: ['1', '2', '3', '0x1'] }),
    chain({ keys: ['0', '2', '3', '-0'] }),
    chain({ keys: ['1', '2', '3', 'nil'] }),
    chain({ keys: ['1', '2', '3', '4LL'] }),
    chain({ keys: ['1', '2', '"é"', '"\\195\\169"'] }),
    chain({ keys: ['1', '2', '3', 'other'] }),
    chain({ results: ['10', '20', '30', 'nil'] }),
    chain({ results: ['10', '20', '30', '{}'] }),
    chain({ subject: 'math.random(4)' }),
    chain({ subject: 'unknown()' }),
  ],
  invalid: [
    {
      code: chain({ rest: 'else x = f() ' }),
      findings: ['These 4 branches'],
      output: `${table('xByK')}x = xByK[k] or f()`,
    },
    { code: chain({ action: 't.x =' }), output: `${table('xByK')}if xByK[k] then t.x = xByK[k] end` },
    { code: `local x\n${chain()}`, output: `${table('xByK')}local x = xByK[k]` },
    { code: `local x = 5\n${chain()}`, output: `local x = 5\n${table('xByK')}x = xByK[k] or x` },
    {
      code: chain({ results: WITH_FALSE, rest: 'else x = 0 ' }),
      output: `${table('xByK', KEYS, WITH_FALSE)}if xByK[k] ~= nil then x = xByK[k] else x = 0 end`,
    },
    {
      code: `-- Looks it up.\nfunction F(k) ${chain({ action: 'return', rest: 'else return 0 ' })} end`,
      output: `${table('valueByK')}-- Looks it up.\nfunction F(k) return valueByK[k] or 0 end`,
    },
    {
      code: chain({ action: 'return', rest: 'else return f() ' }),
      output: `${table('valueByK')}if valueByK[k] then return valueByK[k] else return f() end`,
    },
    {
      code: chain({ keys: ['1 or k == 5', '"1"', '[[a]]', 'true'], rest: 'elseif k > 9 then f() ' }),
      output: `${table('xByK', ['1', '5', '"1"', ' [[a]] ', 'true'], ['10', ...RESULTS])}if xByK[k] then x = xByK[k] elseif k > 9 then f() end`,
    },
    {
      name: 'and keeps comments, semicolons and line ends',
      code: `function F(k)\r\n  ${KEYS.map((key) => `if k == ${key} then\r\n    x = ${key}; -- n${key}\r\n  `).join('else')}end\r\nend`,
      output: `local xByK = {\r\n${KEYS.map((key) => `  [${key}] = ${key}, -- n${key}\r\n`).join('')}};\r\n\r\nfunction F(k)\r\n  if xByK[k] then\r\n    x = xByK[k];\r\n  end\r\nend`,
    },
    {
      name: 'and gives each table a free name',
      code: `function F(xByK) ${chain({ rest: 'else x = 0 ' })}\n${chain({ rest: 'else x = 1 ' })} end`,
      findings: [1, 2],
      output: `${table('xByK2')}${table('xByK3')}function F(xByK) x = xByK2[k] or 0\nx = xByK3[k] or 1 end`,
    },
    {
      code: chain({ keys: MODES, rest: 'else x = 0 ' }),
      unsafeOutput: `${table('xByK', MODES)}x = xByK[k] or 0`,
    },
    {
      name: 'without a fix, for a comment on its own line',
      code: chain({ results: ['10\n-- why\n', '20', '30', '40'] }),
    },
    { name: 'without a fix, for a target with an effect', code: chain({ action: 'list[advance()] =' }) },
    { name: 'without a fix, at 200 locals', code: `local ${names(200)} function F() ${chain()} end` },
    {
      name: 'without a fix, at 60 upvalues',
      code: `local ${names(60)} function F() g(${names(60)}) return function() ${chain()} end end`,
    },
    {
      name: 'without a fix, where a goto would pass the table',
      code: `goto on function F() ${chain()} end ::on:: F()`,
    },
  ],
});
