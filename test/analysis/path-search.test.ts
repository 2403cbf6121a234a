import { expect, it } from 'vitest';
import { equalTo, goalOn } from '../../src/analysis/flow/path-conditions.js';
import { PathSearch } from '../../src/analysis/values/path-search.js';
import { programOf } from '../support/lint.js';

/** Whether the `x` of `use(x)` can be the nil that `find()` gives. */
function isFound(code) {
  const { program, chunk } = programOf(`function Update(self, p, q) ${code} end`);
  const isCallOf = (node, name) => node.type === 'CallExpression' && node.base.name === name;
  const [use] = chunk.nodes.find((node) => isCallOf(node, 'use')).arguments;
  const path = program.use(PathSearch).find(use, goalOn(use, equalTo(null)), {
    atStep: (after, step, { subject }) =>
      step === subject && isCallOf(step, 'find') ? after.with({ goal: undefined, cause: step }) : after,
    atEntry: (after) => (after.cause && isCallOf(after.cause, 'find') ? after : undefined),
  });
  return path !== undefined;
}

it.each([
  'local x = find() use(x)',
  'local y = find() local x = y use(x)',
  'local x = find() if p then x = 1 end use(x)',
  'local x = find() if not x then use(x) end',
  'local x = find() if x or p then use(x) end',
  'local x = p or find() use(x)',
  'local function get() return 1, find() end local _, x = get() use(x)',
  'local function show(x) use(x) end show(find())',
  'local function fill(t) t.x = find() end fill(self) local x = self.x use(x)',
  'local t = { x = find() } local x = t.x use(x)',
  `local x = find() ${Array.from({ length: 60 }, (_, i) => `if self.a${i} and self.b${i} > q then return end`).join(' ')} use(x)`,
  'local x = f() local ok = x ~= nil x = find() if ok then use(x) end',
  'local x = 1 if p then x = find() end p = f() if not p then use(x) end',
])('finds a path in %s', (code) => expect(isFound(code)).toBe(true));

it.each([
  'local x = find() if x then use(x) end',
  'local x = find() or 1 use(x)',
  'local function isSet(v) return v ~= nil end local x = find() if isSet(x) then use(x) end',
  'local function show(x, ok) if ok then use(x) end end local y = find() show(y, y ~= nil)',
  'local x = find() local a, b = p and x, q and x if a or b then use(x) end',
  'local x = find() local n = x and 1 or 0 if n > 0 then use(x) end',
  'local x = find() if x == nil then x = {} end use(x)',
  'local y = find() local x = y if y ~= nil then use(x) end',
  'local x = find() local ok = x and p if ok then use(x) end',
  'local x = find() self.ok = false if x then self.ok = true end if self.ok then use(x) end',
  'local x = 1 if p then x = find() end if not p then use(x) end',
  'local x = 1 if p == 1 then x = find() end if p == 2 then use(x) end',
  'local x = 1 if p > 5 then x = find() end if p <= 5 then use(x) end',
  'local x = 1 if p ~= q then x = find() end if p == q then use(x) end',
])('finds none in %s', (code) => expect(isFound(code)).toBe(false));
