import { describe, expect, it } from 'vitest';
import { rules } from '../../rules/index.js';
import { fix } from '../support/lint.js';
import { compare } from './compare.js';

const FIXERS = rules.filter(({ meta }) => meta.fix === 'safe');

const GAP = 'SceneMan:ShortestDistance(self.Pos, goal, true)';
const NEAR = `${GAP}.Magnitude < 45`;
const NEVER = 'SceneMan:FindAltitude(self.Pos, 0, 3) > 900';
const WALL = 'SceneMan:CastStrengthRay(self.Pos, Vector(60, 0), 10, hit, 0, 0, true)';
const FOE_GAP = 'SceneMan:ShortestDistance(self.Pos, self.foe.Pos, true)';
const unseen = (code) => `local Lib = loadstring([[${code}]])()`;
const search = (prepare, notes, shown = 'second') => `local best, near, second = 400
${prepare}
for actor in MovableMan.Actors do
local gap = SceneMan:ShortestDistance(Vector(210, 110), actor.Pos, true).Magnitude
local before = best
if gap < best then best = gap ${notes} end
end
print(${shown})`;

/** The body of `Update`, what stands above it, and more for `Create`. Each tempts a fix that would change what it prints. */
const SCRIPTS: Record<string, [body: string, top?: string, create?: string]> = {
  'a local that one fix reuses and another removes': [`local gap = ${GAP}\nprint(${GAP}.X)`],
  'a local that one fix reuses and another moves': [
    `local gap = ${GAP}\nif self.Age > 40 then print(gap.X) end\nprint(${GAP}.Y)`,
  ],
  'a search whose helper reads the nearest so far': [
    search('local function last() return near end', 'second = last() near = actor.ID'),
  ],
  'a search that notes the runner-up through a local': [search('', 'second = before')],
  'a search that notes a closure': [search('', 'second = function() return before end', 'second()')],
  'a search that reads a note by another name': [search('local t = {} local u = t', 'second = u.id t.id = actor.ID')],
  'a search that writes to the nearest so far': [
    search('near = {} second = near', 'near.by = actor.ID near = {}', 'second.by'),
  ],
  'a local above a label': [
    `local n = 0\nlocal way = ${GAP}\n::again::\nif n < 2 then n = n + 1 print(way:FlipX(true).X) goto again end`,
  ],
  'a local whose input a closure changes': [
    `local function shift() goal = goal * 2 return true end\nlocal gap = ${GAP}\nif shift() and gap.X > 99 then print(1) end`,
  ],
  'a local that a closure captures': [
    `local gap = ${GAP}\nlocal function x() return gap.X end\nif self.Age > 40 then print(x()) end`,
  ],
  'a local that `until` reads': [
    `repeat\nlocal gap = ${GAP}\nif self.Age > 40 then print(gap.X) end\nuntil gap.X ~= 1`,
  ],
  'a local that hides its own input': [
    `local goal = ${GAP}\nif self.Age > 40 and goal.X > 0 then print(goal.Y) else print(0) end`,
  ],
  'a false local beside an else': [
    `local hit = Vector()\nlocal wall = ${WALL}\nif self.Age > 0 and not wall then print(1) else print(2) end`,
  ],
  'a local of two alternatives': [
    `local gap = self.none or ${GAP}\nif self.Age > 40 and gap.X > 0 then print(1) else print(2) end`,
  ],
  'a flag from an earlier turn': [
    `local seen\nfor i = 1, 2 do\nlocal spot = i == 1 and goal or nil\nif spot then seen = true end\nif seen then print(0) if ${NEVER} and spot.X > 0 then print(1) end end\nend`,
  ],
  'an early exit that reads the hit': [
    `local hit = Vector()\nif not ${WALL} then return end\nif hit.X == 0 then return end\nprint(1)`,
  ],
  'a hit that is read behind the label': [
    `local hit = Vector()\nif ${WALL} then goto done end\nif self.Age > 40 then goto done end\nprint(1)\n::done::\nprint(hit.X)`,
  ],
  'a hit that a closure reads later': [
    `local hit = Vector()\nlocal function x() return hit.X end\nif ${WALL} and self.Age > 70 then print(1) end\nprint(x())`,
  ],
  'a hit that a helper reads': [
    `local hit = Vector()\nif ${WALL} and self.Age > 70 then print(1) end\nshow(hit)`,
    'local function show(...) print(select(1, ...).X) end',
  ],
  'a last hit that the next frame reads': [
    `print(SceneMan:GetLastRayHitPos().X)\nlocal hit = Vector()\nif ${WALL} and self.Age > 70 then print(1) end`,
  ],
  'a last hit that a helper of the body reads, and the frame after it': [
    `local hit = Vector()\nif ${WALL} and self.Age > 70 then show() end\nshow()`,
    'local function show() print(SceneMan:GetLastRayHitPos().X) end',
  ],
  'a global written through an alias of _G': [
    `local globals = _G\n_G.Spot = Vector(9, 9)\nprint(SceneMan:FindAltitude(Spot, 0, 2))\nglobals.Spot = goal\nprint(SceneMan:FindAltitude(Spot, 0, 2))`,
  ],
  'a global that unseen code reads': [
    `_G.hit = Vector()\nif ${WALL} and self.Age > 70 then print(1) end\nLib()`,
    unseen('return function() print(hit.X) end'),
  ],
  'a global that unseen code clears': [
    `Lib()\nif ${NEVER} and Limit > 1 then print(1) end`,
    `_G.Limit = 5\n${unseen('return function() Limit = nil end')}`,
  ],
  'a property written by key': [`local key = "Pos"\nprint(${GAP}.X)\nself[key] = Vector(9, 9)\nprint(${GAP}.X)`],
  'a property read by key': [
    `local key = "Pos"\nprint(SceneMan:FindAltitude(self[key], 0, 2))\nself.Pos.Y = self.Pos.Y - 9\nprint(SceneMan:FindAltitude(self[key], 0, 2))`,
  ],
  'self in a table that unseen code gets': [
    `if ${WALL.replace('hit', 'self.dot')} and self.Age > 70 then print(1) end\nLib({ gun = self })`,
    unseen('return function(t) print(t.gun.dot.X) end'),
    'self.dot = Vector()',
  ],
  'self given to an unseen method with an engine name': [
    `if ${WALL.replace('hit', 'self.dot')} and self.Age > 70 then print(1) end\nself.ai:IsState(self)`,
    unseen('return { IsState = function(_, gun) print(gun.dot.X) end }'),
    'self.dot = Vector() self.ai = Lib',
  ],
  'self that a second callback stands for': [
    `if ${NEVER} and self.fuse > 1 then print(1) end`,
    'local function clear(me) me.fuse = nil end\nThreadedUpdate = clear',
    'self.fuse = 5',
  ],
  'a field cleared by rawset': [
    `rawset(box, "fuse", nil)\nif ${NEVER} and box.fuse > 1 then print(1) end`,
    'local box = { fuse = 5 }',
  ],
  'a field reached by pairs': [
    `box.a = ${GAP}\nbox.b = ${GAP}\nfor _, v in pairs(box) do v:FlipX(true) end\nprint(box.a.X)`,
    'local box = {}',
  ],
  'a table swapped by key': [
    `self[("cf") .. "g"] = {}\nif ${NEVER} and self.cfg.limit > 1 then print(1) end`,
    '',
    'self.cfg = { limit = 5 }',
  ],
  'an element put in through an alias': [
    `local list = self.list\nlist[2] = "x"\nfor _, n in ipairs(self.list) do if ${NEVER} and n > 1 then print(1) end end`,
    '',
    'self.list = { 1 }',
  ],
  'elements from a call with several results': [
    `for _, n in ipairs({ two() }) do if ${NEVER} and n > 1 then print(1) end end`,
    'local function two() return 1, "x" end',
  ],
  'elements from a library call with several results': [
    `for _, n in ipairs({ string.match("1 x", "(%d) (%a)") }) do if ${NEVER} and n > 1 then print(1) end end`,
  ],
  'a parameter that one caller leaves out': [
    'check(self, 1) check(self)',
    `local function check(self, n) if ${NEVER} and n > 1 then print(1) end end`,
  ],
  'a parameter of a function in a list': [
    'check(self, 1)\nfor _, job in ipairs({ check }) do job(self) end',
    `local function check(self, n) if ${NEVER} and n > 1 then print(1) end end`,
  ],
  'a result whose false and nil a caller tells apart': [
    'if sees(self) then print(1) end\nprint(({ sees })[1](self))',
    `local function sees(self) return ${NEAR} and self.none end`,
  ],
  'an upvalue copied after a second run': [
    'burn(self, true)',
    `local wick = 0\nlocal function burn(self, again)\nwick = 9\nif again then burn(self) end\nlocal left = wick\nif ${NEVER} and left > 1 then print(1) end\nwick = nil\nend`,
  ],
  'a global that a second run changes': [
    'burn(self, true)',
    `function burn(self, again)\nWick = 9\nif again then burn(self) end\nif ${NEVER} and Wick > 1 then print(1) end\nWick = "out"\nend`,
  ],
  'math replaced through an alias': [
    `if ${NEAR} and math.abs(self.Age) > 40 then print(1) end`,
    'local m = math\nfunction m.abs(n) print("abs") return n end',
  ],
  'math replaced by key': [
    `if ${NEAR} and abs(self.Age) > 40 then print(1) end`,
    'for _, name in ipairs({ "abs" }) do math[name] = function(n) print(name) return n end end\nlocal abs = math.abs',
  ],
  'math replaced by key through an alias': [
    `if ${NEAR} and math.abs(self.Age) > 40 then print(1) end`,
    'local function wrap(library, name) library[name] = function(n) print(name) return n end end\nwrap(math, "abs")',
  ],
  'math replaced by unseen code': [
    `if ${NEAR} and math.abs(self.Age) > 40 then print(1) end`,
    unseen('math.abs = function(n) print("abs") return n end'),
  ],
  'a replaced math function that gives nil': [
    `local n = math.floor(1)\nif ${NEVER} and n > 1 then print(1) end`,
    'math.floor = function() end',
  ],
  'a replaced ipairs': [
    `for _ in ipairs({}) do print(${GAP}.X) end`,
    'ipairs = function() local n = 0 return function() n = n + 1 goal.X = goal.X + 5 if n < 3 then return n end end end',
  ],
  'a metamethod that counts': [
    `if ${NEAR} and meter.reading > 2 then print(1) end`,
    'local count = 0\nlocal meter = setmetatable({}, { __index = function() count = count + 1 return count end })',
  ],
  'a metamethod under a computed name': [
    `if ${NEAR} and meter.reading == 2 then print(1) end`,
    'local events = {}\nevents["__" .. "index"] = function() print("read") end\nlocal meter = setmetatable({}, events)',
  ],
  'a metatable from unseen code': [
    `if ${NEAR} and meter.reading == 2 then print(1) end`,
    `${unseen('return { __index = function() print("read") end }')}\nlocal meter = {}\nsetmetatable(meter, Lib)`,
  ],
  'a metatable that unseen code sets': [
    `if ${NEAR} and meter.reading == 2 then print(1) end`,
    `${unseen('return function(t) setmetatable(t, { __index = function() print("read") end }) end')}\nlocal meter = { size = 1 }\nLib(meter)`,
  ],
  'a table that can be called': [
    `print(${GAP}.X)\nshift()\nprint(${GAP}.X)`,
    'local shift = setmetatable({}, { __call = function() goal.X = goal.X + 5 end })',
  ],
  'a helper replaced by key': [
    `if ${NEAR} and Tests.isOld(self) then print(1) end`,
    'local Tests = { isOld = function(self) return self.Age > 40 end }\nlocal function wrap(t, key) t[key] = function() print("asked") end end\nwrap(Tests, "isOld")',
  ],
  'a helper that unseen code replaces': [
    `if ${NEAR} and Tests.isOld(self) then print(1) end`,
    `${unseen('return function(t) t.isOld = function() print("asked") end end')}\nlocal Tests = { isOld = function(self) return self.Age > 40 end }\nLib(Tests)`,
  ],
  'an error in a helper under pcall': [
    'print((pcall(function() bite(self) end)))',
    `local function bite(self) if ${FOE_GAP}.X < 40 and self.Age > 900 then print(1) end end`,
  ],
  'an error in a local under pcall': [
    `print((pcall(function()\nlocal gap = ${FOE_GAP}\nif self.Age > 900 then print(gap) end\nend)))`,
  ],
  'an error under a helper that calls pcall': [
    `print(try(function() if ${FOE_GAP}.X < 40 then if self.Age > 900 then print(1) end end end))`,
    'local function try(job) return (pcall(job)) end',
  ],
  'an error in a method under pcall': [
    'print((pcall(Jaw.bite, self)))',
    `local Jaw = {}\nfunction Jaw.bite(self) if ${FOE_GAP}.X < 40 and self.Age > 900 then print(1) end end`,
  ],
  'a helper that reads what the loop changes': [
    'for i = 1, 2 do print(depth(self)) goal.Y = goal.Y - 9 print(depth(self)) end',
    'local function depth(self) return SceneMan:FindAltitude(goal, 0, 2) end',
  ],
  'a helper with a counter in a closure': [
    'print(depth(self), depth(self))',
    'local function counter() local n = 0 return function() n = n + 9 return SceneMan:FindAltitude(Vector(9, n), 0, 2) end end\nlocal depth = counter()',
  ],
  'a closest actor whose wrapper gets a field': [
    `local a = ${'MovableMan:GetClosestEnemyActor(0, self.Pos, 500, Vector())'}\na.mark = 1\nprint(MovableMan:GetClosestEnemyActor(0, self.Pos, 500, Vector()).mark)`,
  ],
  'a kept result that the loop changes': [
    `for i = 1, self.Age > 0 and 3 or 0 do local way = ${GAP} way.X = way.X + i print(way.X) end`,
  ],
  'a local that a closure changes in a second run of its function': [
    'walk(self)',
    `local function walk(self, job)\nif job then job() return end\nlocal goal = goal\nprint(${GAP}.X)\nwalk(self, function() goal = goal * 2 end)\nprint(${GAP}.X)\nend`,
  ],
  'a first call in the limit of a loop with no turns': [
    `for i = 1, ${GAP}.X - 999 do print(${GAP}.Y) end\nprint(${GAP}.X)`,
  ],
  'a repeat in the test of a loop': [`local n = ${GAP}.X\nwhile ${GAP}.X > n - 20 do goal.X = goal.X - 9 print(1) end`],
  'a repeat behind a label': [
    `local n = ${GAP}.X\n::again::\nprint(${GAP}.X)\nif n then n = nil goal.X = goal.X - 9 goto again end`,
  ],
  'a repeat that a label changes in place': [
    `local n = ${GAP}.X\n::again::\nprint(${GAP}:FlipX(true).X)\nif n then n = nil goto again end`,
  ],
  'a repeat in the else of a split test': [
    `if self.Age > 40 and ${GAP}.X > 30 then print(${GAP}.X) else print(${GAP}.Y) end`,
  ],
  'a split test with an `or` in it': [
    `if (self.Age > 40 or self.none) and ${GAP}.X > 30 then print(${GAP}.X) else print(0) end`,
  ],
  'a split test in brackets': [`if(self.Age > 40 and(${GAP}.X > 30))then print(${GAP}.X)end`],
  'a split test above a long string': [
    `if self.Age > 40 and ${GAP}.X > 30 then\n\tprint(${GAP}.X, [[\n\ta\n]]) --[[\n]]\nend`,
  ],
  'a repeat whose first result goes to a helper that keeps it': [
    `keep(${GAP})\nprint(${GAP}:FlipX(true).X)\nprint(kept.X)`,
    'local kept\nlocal function keep(v) kept = v end',
  ],
  'a repeat whose first result is returned': [
    'local a, b = both(self)\na:FlipX(true)\nprint(b.X)',
    `local function both(self) local gap = ${GAP} return gap, ${GAP} end`,
  ],
  'a ray into the same out vector twice': [`local hit = Vector()\nprint(${WALL})\nhit.X = 0\nprint(${WALL}, hit.X)`],
  'a ray whose last hit is read earlier in the statement': [
    'print(SceneMan:GetLastRayHitPos().X + SceneMan:FindAltitude(self.Pos, 0, 2), SceneMan:FindAltitude(self.Pos, 0, 2))',
  ],
  'a kept result in a loop that starts again': [
    `for i = 1, 2 do\nfor j = 1, self.Age > 0 and 2 or 0 do print(${GAP}.X) end\ngoal.X = goal.X + 9\nend`,
  ],
  'a kept result in a loop that a goto skips': [
    `if self.Age > 40 then goto done end\nfor i = 1, self.Age do print(${GAP}.X) if i > 1 then break end end\n::done::\nprint(1)`,
  ],
  'a nested test that an outer else also serves': [
    `if ${NEAR} then if self.Age > 70 then print(1) end else print(2) end`,
  ],
  'nested tests whose bodies differ': [
    `if self.Age > 90 then print(0) elseif ${NEAR} then if self.Age > 70 or self.none then print(1) end end`,
  ],
  'exits of which one is a goto': [
    `for i = 1, 2 do\nif ${NEAR} then break end\nif self.Age > 20 then goto next end\nprint(i)\n::next::\nend`,
  ],
  'an unused result before a bracket': [`local show = print\nlocal spare = ${GAP};\n(show)(1)`],
  'an unused result that hides an outer name': [`local n = 1\ndo local n = ${GAP}.X n = 2 end\nprint(n)`],
  'a last hit that unseen code reads': [
    `local hit = Vector()\nif ${WALL} and self.Age > 70 then print(1) end\nLib()`,
    unseen('return function() print(SceneMan:GetLastRayHitPos().X) end'),
  ],
  'a last hit that is read by key': [
    `local hit = Vector()\nif ${WALL} and self.Age > 70 then print(1) end\nprint(SceneMan["GetLast" .. "RayHitPos"](SceneMan).X)`,
  ],
  'a result that is read on the next frame': [`print(last)\nlast = ${GAP}.X`, 'local last'],
};

describe('--fix keeps what a script does', () => {
  it.each(Object.entries(SCRIPTS))('with %s', (_, [body, top = '', create = '']) => {
    const script = `local goal = Vector(170, 90)\n${top}\nfunction Create(self) ${create} end\nfunction Update(self)\n${body}\nend\n`;
    const fixed = fix(FIXERS, script, { className: 'MOSRotating' });
    const { original, difference } = compare(script, fixed);
    expect(original.error).toBeUndefined();
    expect(difference, fixed).toBeUndefined();
  });
});
