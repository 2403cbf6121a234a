import { describe, expect, it } from 'vitest';
import { preferNative } from '../../rules/prefer-native.js';
import { compare } from '../fixes/compare.js';
import { fix, lint, testRule } from '../support/rule-tester.js';

const update = (body: string) => `function Update(self) ${body} end`;
const gap = (to: string) => `SceneMan:ShortestDistance(self.Pos, ${to}.Pos, true)`;
const overMOIDs = (body: string, before = '') =>
  update(`${before} for id = 1, MovableMan:GetMOIDCount() - 1 do local mo = MovableMan:GetMOFromID(id) ${body} end`);
const nearest = (test: string, action = 'best = d self.foe = actor', length = 'Magnitude') =>
  update(
    `local best = 500 for actor in MovableMan.Actors do local d = ${gap('actor')}.${length} if ${test} then ${action} end end`,
  );
const wrap = (p: string, left = `${p}.X - SceneMan.SceneWidth`) =>
  `if ${p}.X >= SceneMan.SceneWidth then ${p}.X = ${left} elseif ${p}.X < 0 then ${p}.X = ${p}.X + SceneMan.SceneWidth end`;
const AHEAD = 'local p = self.Pos + self.Vel';
const NEAR = `if mo and ${gap('mo')}.Magnitude < 50 then mo.ToDelete = true end`;
const DIFFERENCES = 'local foe = self:GetParent() local dx, dy = foe.Pos.X - self.Pos.X, foe.Pos.Y - self.Pos.Y';

testRule(preferNative, {
  valid: [
    { name: 'a walk over MOIDs in the classic builds', code: overMOIDs(NEAR), game: 'classic' },
    { name: 'a walk over MOIDs in an unknown version', code: overMOIDs(NEAR), game: 'portable' },
    overMOIDs('if mo and mo.RootID == self.ID then mo.ToDelete = true end'),
    overMOIDs(`self.count = self.count + 1 ${NEAR}`),
    overMOIDs(`self.last = mo ${NEAR}`),
    overMOIDs(`if ${gap('mo')}.Magnitude < 50 then f(mo) else g(mo) end`),
    overMOIDs(`if ${gap('mo')}.Magnitude > 50 then f(mo) end`),
    overMOIDs(`if ${gap('mo')}.Magnitude < 50 or mo.Team == 1 then f(mo) end`),
    overMOIDs(`if ${gap('mo')}.Magnitude < mo.Radius then f(mo) end`),
    overMOIDs(`if ${gap('mo')}.Magnitude < 5000 then f(mo) end`),
    overMOIDs(`if mark(mo) and ${gap('mo')}.Magnitude < 50 then f(mo) end`),
    overMOIDs('if (mo.Pos - mo:GetRootParent().Pos).Magnitude < 50 then f(mo) end'),
    overMOIDs(`local d = ${gap('mo')}.Magnitude if d < best then best = d end`, 'local best = math.huge'),
    update(`for actor in MovableMan.Actors do if ${gap('actor')}.Magnitude < 50 then f(actor) end end`),
    update(
      `for p in MovableMan.Particles do if p.Team == 1 then break end if ${gap('p')}.Magnitude < 50 then f(p) end end`,
    ),
    update(
      `local best = 500 for actor in MovableMan.Actors do if actor.Health < 5 then if self.picky then goto skip end end local d = ${gap('actor')}.Magnitude if d < best then best = d end ::skip:: end`,
    ),
    'function Create(self) f(math.sqrt(self.Vel.X ^ 2 + self.Vel.Y ^ 2)) end',
    nearest('d < best and actor.Health > 0'),
    nearest('d < best and actor.ClassName == "AHuman"'),
    nearest('d > best'),
    nearest('d < best', 'best = d self.foe = adopt(actor)'),
    nearest('d < best', 'self.foe = actor'),
    nearest('d < best', 'best = d actor.Health = 0'),
    nearest('d < best', 'best = d self.foe = actor actor:FlashWhite(9)'),
    nearest('d < best', 'best = d self.count = self.count + 1'),
    nearest('d < best', 'self.second = self.foe best = d self.foe = actor'),
    nearest('d < best', undefined, 'Largest'),
    nearest('d < best and actor.Team ~= self.Team and actor.Team ~= -1'),
    nearest('d < best and actor.Team ~= self.Team and actor.ID ~= other.ID'),
    { name: 'the nearest of all actors in the classic builds', code: nearest('d < best'), game: 'classic' },
    update('local p = { X = 1, Y = 2 } f(math.sqrt(p.X ^ 2 + p.Y ^ 2))'),
    update('f(math.sqrt(width ^ 2 + height ^ 2))'),
    update('f(math.sqrt(self.Vel.X ^ 2 + self.Pos.Y ^ 2))'),
    update('f(math.sqrt(self.Vel.X ^ 2 - self.Vel.Y ^ 2))'),
    update('f(self.Vel.Magnitude < 5)'),
    update(`${DIFFERENCES} f(math.sqrt(dx * dx + dy * dy), math.atan2(dy, dx))`),
    update('if false then f(math.sqrt(self.Vel.X ^ 2 + self.Vel.Y ^ 2)) end'),
    update(wrap('self.Pos')),
    update(`${AHEAD} ${wrap('p', 'SceneMan.SceneWidth - 1')}`),
    update('if self.Pos.X > SceneMan.SceneWidth / 2 then f() end'),
  ],
  invalid: [
    {
      code: update('f(math.sqrt(self.Vel.X * self.Vel.X + self.Vel.Y * self.Vel.Y))'),
      findings: ['self.Vel.Magnitude'],
    },
    update('local v = Vector(3, 4) f((math.pow(v.Y, 2) + math.pow(v.X, 2)) ^ 0.5)'),
    {
      code: update(`${DIFFERENCES} f(math.sqrt(dx * dx + dy * dy))`),
      findings: ['ShortestDistance(self.Pos, foe.Pos, true)'],
    },
    { code: update(`${AHEAD} ${wrap('p')}`), findings: ['SceneMan:WrapPosition(p)'] },
    { code: update(`${AHEAD} ${wrap('p', 'SceneMan.SceneWidth - p.X')}`), findings: ['wrongly'] },
    update(
      `${AHEAD} local w = SceneMan.Scene.Width if p.X < 0 then p = Vector(w + p.X, p.Y) elseif p.X > w then p = Vector(p.X - w, p.Y) end`,
    ),
    {
      code: update(
        `${DIFFERENCES} local w = SceneMan.SceneWidth if dx > w / 2 then dx = dx - w elseif dx < -w / 2 then dx = dx + w end`,
      ),
      findings: ['ShortestDistance'],
    },
    update(`${DIFFERENCES} if math.abs(dx) > 0.5 * SceneMan.SceneWidth then dx = -dx end`),
  ],
});

const AS_OBJECT = { className: 'MOSRotating' };
const fixed = (code) => fix(preferNative, code, { ...AS_OBJECT, unsafe: true });

describe('a search within a radius', () => {
  const QUERY = 'MovableMan:GetMOsInRadius(self.Pos, 150)';

  it.each([
    [overMOIDs(NEAR), update(` for mo in ${QUERY} do ${NEAR} end`)],
    [
      overMOIDs(`if mo and ${gap('mo')}.SqrMagnitude < 2500 then f(id) end`),
      update(` for mo in ${QUERY} do local id = mo.ID if mo and ${gap('mo')}.SqrMagnitude < 2500 then f(id) end end`),
    ],
    [
      update(`for p in MovableMan.Particles do if ${gap('p')}.Magnitude < 50 then f(p) end end`),
      update(`for p in ${QUERY} do if MovableMan:IsParticle(p) and ${gap('p')}.Magnitude < 50 then f(p) end end`),
    ],
    [
      `function Update(self)\n\tfor p in MovableMan.Particles do\n\t\tlocal d = ${gap('p')}\n\t\tif d.Magnitude < 50 then f(p) end\n\tend\nend`,
      `function Update(self)\n\tfor p in ${QUERY} do\n\t\tif MovableMan:IsParticle(p) then\n\t\t\tlocal d = ${gap('p')}\n\t\t\tif d.Magnitude < 50 then f(p) end\n\t\tend\n\tend\nend`,
    ],
  ])('becomes the query in %s', (code, output) => {
    expect(lint(preferNative, code)).toMatchObject([
      { fix: 'unsafe', message: expect.stringMatching(/\d ms a frame/) },
    ]);
    expect(fixed(code)).toBe(output);
  });

  it.each([
    overMOIDs(`if mo then local offset = ${gap('mo')} if offset:MagnitudeIsLessThan(self.reach) then f(mo) end end`),
    overMOIDs(`if not mo then goto skip end if ${gap('mo')}.Magnitude > 50 then goto skip end f(mo) ::skip::`),
    overMOIDs(`local isNear = mo and ${gap('mo')}.Magnitude < 50 if not isNear then else f(mo) end`),
    update(
      'for id = 0, 254 do part = MovableMan:GetMOFromID(id) if part then part = ToMOSprite(part) if (part.Pos - self.Pos).Magnitude <= 9 then f(part) end end end',
    ),
  ])('is found and fixed in %s', (code) => {
    expect(fixed(code)).toContain('in MovableMan:GetMOsInRadius(self.Pos, ');
    expect(lint(preferNative, fixed(code))).toEqual([]);
  });

  it.each([
    overMOIDs(`if mo and ${gap('mo')}.Magnitude < 70 then sum = sum + mo.ID end`, 'sum = 0'),
    update(`sum = 0 for p in MovableMan.Particles do if ${gap('p')}.Magnitude < 70 then sum = sum + p.ID end end`),
  ])('acts on the same objects in %s', (code) => {
    const { original, difference } = compare(code, fixed(code));
    expect([fixed(code) === code, original.globals.sum > 0, difference]).toEqual([false, true, undefined]);
  });
});

describe('a search for the nearest actor', () => {
  const NOTE = 'best = d self.foeID = actor.ID';
  const by = (distance, before = 'local best = 150') =>
    update(
      `${before} for a in MovableMan.Actors do ${distance} if d < best then best, self.foeID = d, a.ID end end print(best)`,
    );

  it.each([
    [nearest('d < best', NOTE), 'GetClosestActor(self.Pos, 500, Vector(), nil)'],
    [nearest('actor.ID ~= self.ID and d < best', NOTE, 'SqrMagnitude'), 'GetClosestActor(self.Pos, 23, Vector(), nil)'],
    [nearest('d < best and d < 30.5', NOTE), 'GetClosestActor(self.Pos, 31, Vector(), nil)'],
    [nearest('actor.Team ~= self.Team and best > d', NOTE), 'GetClosestEnemyActor(self.Team, self.Pos, 500, Vector())'],
    [
      `local function span(a, b) return SceneMan:ShortestDistance(a, b, true).Magnitude end ${by('local d = span(self.Pos, a.Pos)')}`,
      'GetClosestActor',
    ],
    [
      by(`local d = ${gap('a')}.Magnitude`, 'local a, best = 7, 150').replace('print(best)', 'print(a)'),
      'do local a =',
    ],
  ])('becomes the query, and does the same, in %s', (code, query) => {
    const output = fix(preferNative, code, AS_OBJECT);
    expect(output).toContain(query);
    expect(compare(code, output).difference).toBeUndefined();
  });

  it.each([
    ['the last of equals', nearest('d <= best')],
    ['one team', nearest('actor.Team == self.Team and d < best')],
    ['a team that may be none of the four', nearest('actor.Team ~= self.side and d < best')],
    ['no limit', by(`local d = ${gap('a')}.Magnitude`, 'local best = math.huge')],
    ['a first turn with no limit', nearest('not best or d < best').replace('= 500', '')],
    ['a global that keeps the last distance', by(`d = ${gap('a')}.Magnitude`)],
    ['a plain difference', by('local d = (a.Pos - self.Pos).Magnitude')],
    ['a distance by hand', by('local d = math.sqrt((a.Pos.X - self.Pos.X) ^ 2 + (a.Pos.Y - self.Pos.Y) ^ 2)')],
    ['a write to the engine for each nearer actor', nearest('d < best', 'best = d self.Sharpness = d')],
  ])('has only an unsafe fix with %s', (_, code) => {
    expect(lint(preferNative, code, AS_OBJECT)).toMatchObject([{ fix: 'unsafe' }]);
  });

  it('has only an unsafe fix in the classic builds', () => {
    const code = nearest('actor.Team ~= self.Team and actor.ID ~= self.ID and best > d');
    const expected = { fix: 'unsafe', message: expect.stringContaining('GetClosestEnemyActor') };
    expect(lint(preferNative, code, { game: 'classic' })).toMatchObject([expected]);
  });

  it('has no fix when the point moves', () => {
    const code = nearest('d < best', 'best = d self.Pos = actor.Pos');
    expect(lint(preferNative, code, AS_OBJECT)).toMatchObject([{ fix: undefined }]);
  });
});
