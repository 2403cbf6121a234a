import { expect, it } from 'vitest';
import { badArguments } from '../../rules/bad-arguments.js';
import { removedApi } from '../../rules/removed-api.js';
import { suspiciousExpression } from '../../rules/suspicious-expression.js';
import { unknownMember } from '../../rules/unknown-member.js';
import { lint, testRule } from '../support/rule-tester.js';

const update = (body) => `function Update(self) ${body} end`;
const test = (condition) => update(`for actor in MovableMan.Actors do if ${condition} then end end`);
const error = (condition, message) => ({ code: test(condition), findings: [{ message, severity: 'error' as const }] });
const warning = (condition, message) => ({ code: test(condition), findings: [{ message, severity: 'warn' as const }] });

testRule(suspiciousExpression, {
  valid: [
    'local names, prices = Load() for i = 1, #names do print(prices[i]) end',
    'local names, prices = Load() print(#prices) for i = 1, #names do print(names[i], prices[i]) end',
    'local names, copy = Load() for i = 1, #names do copy[i] = 0 end print(#copy)',
    'print({ a = 1, b = 2, a = 1, [1] = 3, ["1"] = 4, [key] = 5, [key] = 6 })',
    test('actor.AIMode == Actor.AIMODE_GOTO and actor.Status ~= AHuman.DYING'),
    'local spin = kind.spin and kind.spin or 1',
    'for actor in MovableMan.Actors do print(MovableMan.Items()) end',
    'for mo in MovableMan:GetMOsInRadius(at, 5) do end',
    'local world = { Actors = {} } print(#world.Actors, #unknown.Actors, pairs(world.Actors))',
    ...[
      'not (a == b) or (not a) == b',
      'not a == not b or not a == true or not self.HFlipped == b',
      'self.Vel.Magnitude < 5 and Vector() == actor.Pos and self.Pos ~= nil',
      '(self.Pos + self.Vel * 2 - actor.Pos / 3).X > 0',
      'self.Pos * a == b',
      'actor == nil or actor.UniqueID == self.UniqueID or actor == unknown',
      'actor:IsDead() or self.IsAttached and self:IsAttached()',
      'actor.GetController ~= nil',
      '(a and 1 or 0) * 2 > 0 and "1" + 1 > 0',
      'x ~= x or self.Vel.X ~= self.Vel.X',
      'math.random() < math.random()',
      'math.random() < 0.5 or math.random() < 0.5',
      'a and change() and a',
      'a and b or a',
      'self.Team == Activity.TEAM_1',
      '(a == 1 and 2 or 3) > b',
      'a == 1 or true',
    ].map(test),
    'local function f() end local g = f if f == g then end',
    'local d = Vector() d = d.Magnitude if d < 5 then end',
    'local d = Vector() if c then d = 1 end if d < 5 then end',
    'local t = { Pos = 1 } function f(unknown) return t.Pos < 5 or unknown.Pos < 5 end',
    'local t = setmetatable({}, meta) print(t + Vector(), t < true)',
    'local x = a and b and a',
    'local name = a == 1 and "one" or "other"',
    'local T = { IsDead = false } if T.IsDead then end',
    'if ToMagazine(a).IsEmpty then end',
    'if Box() == Box() then end',
  ],
  invalid: [
    {
      code: 'local foes, friends = Load() print(#friends) for i = 1, #foes do print(friends[i]) end',
      findings: [{ message: 'i goes up to the length of foes, but is an index of friends', severity: 'warn' }],
    },
    'local guns, bombs = Load() local a, b = math.random(#guns), math.random(#bombs) print(guns[a], guns[b])',
    { code: 'print({ a = 1,\n["a"] = 2 })', findings: [{ line: 2, message: 'also set in line 1' }] },
    'print({ [Actor.DEAD] = 1, [Actor.DEAD] = 2 })',
    'print({ "a", [1] = "b" })',
    warning('actor.AIMode == Actor.DYING', 'such as Actor.AIMODE_SENTRY'),
    warning('self.Pos == actor.Pos', 'compare X and Y'),
    error('#MovableMan.Actors > 0', 'not a table'),
    error('actor.Attachables[1]', 'not a table'),
    { code: 'for _, actor in pairs(MovableMan.Actors) do end', findings: ['not a table'] },
    { code: 'for _, mo in ipairs(MovableMan:GetMOsInRadius(at, 5)) do end', findings: [':GetMOsInRadius(…) do'] },
    { code: 'for actor in MovableMan:Actors() do end', findings: ['takes no brackets'] },
    { ...error('not a == "b"', '(not a) == b'), unsafeOutput: test('not (a == "b")') },
    { ...error('not(a) < (b)', '(not a) < b'), unsafeOutput: test('not((a) < (b))') },
    { ...warning('not a ~= b', '(not a) ~= b'), unsafeOutput: test('not (a ~= b)') },

    error('self.Vel < 5', 'A Vector is compared with a number, so "<" fails'),
    error('self.Vel ~= 0', 'is always true'),
    error('SceneMan:ShortestDistance(a, b, true) >= range', 'Magnitude'),
    'function isFast(target) return target.Vel > 5 end',
    error('self.Vel < actor.Vel', 'two Vectors'),
    error('self.Vel * actor.Vel', 'two Vectors'),
    error('self.Pos - 2 * self.Vel', 'put the Vector first'),
    error('self.Pos + 1', 'a Vector and a number'),
    error('self.Pos + -self.Vel', 'multiply it by -1'),
    error('"at " .. self.Pos', 'tostring'),
    'local function isNear(d) return d < 10 end isNear(Vector())',

    error('actor.IsDead == true', 'IsDead is a function, so "==" is always false'),
    error('math.random < 0.5', 'random is a function'),
    error('not actor.IsDead', 'write :IsDead(…)'),
    update('local fires = self.IsActivated and ready self:IsActivated()'),
    'local function isReady() return true end if isReady == true then end',

    error('self.HFlipped * 2 > 0', 'and 1 or 0'),
    error('1 < a < 3', 'cannot be chained'),
    error('actor > 3', 'fails on an Actor'),
    error('actor ~= self', 'compare their UniqueID'),
    error('a == "x" or "y"', 'always true'),
    error('actor.Status == Actor.DYING or Actor.DEAD', 'always true'),

    warning('Actor.DYING == Actor.DEAD', 'Both sides are constants'),
    warning('1 > 2', 'Both sides are constants'),
    warning('actor.Team ~= actor.Team', 'Both sides are the same'),
    warning('a < a', 'Both sides are the same'),
    warning('a.x or b or a.x', 'tested twice'),
    warning('actor:IsDead() and b>1 and actor:IsDead( )', 'tested twice'),
  ],
});

it('gets through very long chains, as do the other rules about the engine', () => {
  const chain = (operator, operand) => Array.from({ length: 900 }, (_, i) => operand(i)).join(operator);
  const sum = chain(' + ', () => 'self.Age');
  const code = update(`if ${chain(' and ', (i) => `self.Age > ${i}`)} then end x = ${sum} == ${sum}`);
  expect(lint([suspiciousExpression, unknownMember, badArguments, removedApi], code)).toEqual([]);
}, 60_000);
