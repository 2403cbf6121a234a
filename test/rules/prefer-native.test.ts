import { preferNative } from '../../rules/prefer-native.js';
import { testRule } from '../support/rule-tester.js';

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
    { code: overMOIDs(NEAR), findings: ['GetMOsInRadius'] },
    overMOIDs(`if mo then local offset = ${gap('mo')} if offset:MagnitudeIsLessThan(self.reach) then f(mo) end end`),
    overMOIDs(`if not mo then goto skip end if ${gap('mo')}.Magnitude > 50 then goto skip end f(mo) ::skip::`),
    update(
      'for id = 0, 254 do part = MovableMan:GetMOFromID(id) if part then part = ToMOSprite(part) if (part.Pos - self.Pos).Magnitude <= 9 then f(part) end end end',
    ),
    { code: nearest('d < best'), findings: ['GetClosestActor'] },
    nearest('actor.ID ~= self.ID and (not best or d < best)', undefined, 'SqrMagnitude'),
    {
      code: nearest('actor.Team ~= self.Team and actor.ID ~= self.ID and best > d'),
      findings: ['GetClosestEnemyActor'],
      game: 'classic',
    },
    { code: nearest('actor.Team == self.Team and d < best'), findings: ['GetClosestTeamActor'] },
    `local function span(a, b) return SceneMan:ShortestDistance(a, b, true).Magnitude end ${update('local best = 99 for a in MovableMan.Actors do local d = span(self.Pos, a.Pos) if d < best then best, self.foe = d, a end end')}`,
    {
      name: 'only the loop, when its distance is by hand too',
      code: update(
        'local best = 99 for a in MovableMan.Actors do local d = math.sqrt((a.Pos.X - self.Pos.X) ^ 2 + (a.Pos.Y - self.Pos.Y) ^ 2) if d < best then best = d self.foe = a end end',
      ),
      findings: ['GetClosestActor'],
    },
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
