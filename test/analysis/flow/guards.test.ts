import { expect, it } from 'vitest';
import { guardsOf } from '../../../src/analysis/flow/guards.js';
import { bodyOf } from './support.js';

function guardsIn(code) {
  const { at, textOf } = bodyOf(code);
  return guardsOf(at('use()')).map(({ test, holds }) => `${holds ? '' : 'not '}${textOf(test)}`);
}

it.each([
  ['if p then use() end', ['p']],
  ['if not p then f() else use() end', ['p']],
  ['if p and not q then use() end', ['not q', 'p']],
  ['if p or q then use() end', ['p or q']],
  ['if p and q then elseif r then use() end', ['r', 'not p and q']],
  ['if not p then return end use()', ['p']],
  ['if p then f() else error("no") end use()', ['p']],
  ['if p then if q then return end end use()', []],
  ['for i = 1, 9 do if not p then break end use() end', ['p']],
  ['for i = 1, 9 do if not p then goto next end use() ::next:: end', ['p']],
  ['if not p then goto on end f() ::on:: use()', []],
  ['if p then goto on end do return end ::on:: use()', ['p']],
  ['while p do use() end', ['p']],
  ['while not p do f() end use()', ['p']],
  ['while not p do if q then break end end use()', []],
  ['repeat f() until p use()', ['p']],
  ['repeat use() until p', []],
  ['while true do if p then break end end use()', ['p', 'true']],
  ['local x = p and use()', ['p']],
  ['local x = p and 1 or use()', ['not p']],
  ['assert(p and q, "no") use()', ['q', 'p']],
  ['if false then if p then use() end end', ['p']],
])('%s', (code, guards) => expect(guardsIn(code)).toEqual(guards));

it.each([
  'local ok = p > 0 if ok then use() end',
  'local bad = not (p > 0) if bad then return end use()',
  'local ok = p > 0 and q if ok == true then use() end',
  'local ok = p > 0 local fine = ok if fine ~= false then end if fine then use() end',
  'local ok = false if p > 0 then ok = true end if ok then use() end',
  'local bad = true if p > 0 then bad = false end if not bad then use() end',
  'local found if p > 0 then if q then found = 1 else found = {} end end if found ~= nil then use() end',
  'local state = 0 if p > 0 then state = 2 end if state > 1 then use() end',
])('follows the test into a local: %s', (code) => expect(guardsIn(code)).toContain('p > 0'));

it.each([
  'local ok = p > 0 if not ok then use() end',
  'local ok = p > 0 or q if ok then use() end',
  'local ok = p > 0 if q then ok = true end if ok then use() end',
  'local ok = q if p > 0 then ok = true end if ok then use() end',
  'local ok = p > 0 if ok ~= nil then use() end',
  'local ok = p > 0 local function force() ok = true end force() if ok then use() end',
  'local _, ok = f() if p > 0 then ok = true end if ok then use() end',
])('does not trust %s', (code) => expect(guardsIn(code)).not.toContain('p > 0'));
