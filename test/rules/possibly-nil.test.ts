import { describe, expect, it } from 'vitest';
import { possiblyNil } from '../../rules/possibly-nil.js';
import { runScript } from '../harness/index.js';
import { guardedUses } from '../support/guard-shapes.js';
import { OBJECT } from '../support/rays.js';
import { lint, testRule } from '../support/rule-tester.js';

const CLOSEST = 'MovableMan:GetClosestEnemyActor(self.Team, self.Pos, 400, Vector())';
const PIXEL = 'local id = SceneMan:GetMOIDPixel(self.Pos.X, self.Pos.Y)';
const SCAN = 'for actor in MovableMan.Actors do';

const callback = (name) => (body) => `function ${name}(self)\n${body}\nend\n`;
const [create, update, onFire] = ['Create', 'Update', 'OnFire'].map(callback);
const idLoop = (body, limit = 'MovableMan:GetMOIDCount() - 1') =>
  update(`for i = 1, ${limit} do local mo = MovableMan:GetMOFromID(i) ${body} end`);
const reporting = (message, codes) => codes.map((code) => ({ code, findings: [message] }));

function testKind(name, className, cases) {
  describe(name, () => testRule(possiblyNil, { setup: { className }, ...cases }));
}

testKind('searches', 'AHuman', {
  valid: [
    `local foe = ${CLOSEST} or self print(foe.Pos)`,
    `local foe = ${CLOSEST} print(foe and foe.Pos)`,
    `local foe = ${CLOSEST} if MovableMan:IsActor(foe) then print(foe.Pos) end`,
    `local foe = ${CLOSEST} if IsAHuman(foe) then print(foe.Pos) end`,
    `local foe = ${CLOSEST} if Other.isFoe(foe) then print(foe.Pos) end`,
    `local foe = ${CLOSEST} if type(foe) == "userdata" then print(foe.Pos) end`,
    `if ${CLOSEST} then print(${CLOSEST}.Pos) end`,
    `self.foe = ${CLOSEST} if self.foe then self.root = self.foe:GetRootParent() end if self.root then print(self.foe.Pos) end`,
    'print(self:GetController().Player, self:GetRootParent().Pos)',
  ].map(update),
  invalid: [
    {
      name: 'a use behind a flag that is set on one of many paths',
      code: update(`local foe = ${CLOSEST}
        print(self.a, self.b, self.c, self.d)
        local fires = false
        if self.a and self.b and self.c and self.d then fires = true end
        if fires then print(foe.Pos) end`),
    },
    {
      code: update(`local foe = ${CLOSEST}\nprint(foe.Pos, foe.Vel)\nif self.HFlipped then print(foe.Mass) end`),
      findings: [
        {
          line: 3,
          text: 'foe',
          message:
            'foe is nil when GetClosestEnemyActor on line 2 finds no actor in range, and the script then fails here: test it first',
        },
      ],
    },
    ...reporting('finds no actor', [
      update(`print(${CLOSEST}.Pos)`),
      update(`local foe = ToActor(${CLOSEST})`),
      update(`local foe = ${CLOSEST} if foe or self.HFlipped then print(foe.Pos) end`),
      create(`self.foe = ${CLOSEST}`) + update('print(self.foe.Pos)'),
      `local function nearest(self) return ${CLOSEST} end\n${update('print(nearest(self).Pos)')}`,
      `local function aim(self) self.foe = ${CLOSEST} end\n${update('aim(self) print(self.foe.Pos)')}`,
      `local function hurt(mo) mo.Health = 0 end\n${update(`hurt(${CLOSEST})`)}`,
    ]),
    update('MovableMan:FindObjectByUniqueID(self.friendID):GibThis()'),
  ],
});

testKind('IDs', 'AHuman', {
  valid: [
    idLoop('if mo and mo.Team == 1 then mo:GibThis() end'),
    idLoop('if i ~= rte.NoMOID then print(mo.Pos) end'),
    idLoop('print(mo.Pos)', '254'),
    { code: idLoop('print(mo.Pos)'), game: 'classic' },
    update(`${PIXEL} if id ~= 255 then print(MovableMan:GetMOFromID(id).Pos) end`),
    update('print(MovableMan:GetMOFromID(self.RootID).Pos)'),
    { name: 'what ray-miss reports', code: update(`print(MovableMan:GetMOFromID(${OBJECT}).Pos)`) },
  ],
  invalid: [
    ...reporting('gets to 255', [
      idLoop('if mo.Team == 1 then mo:GibThis() end'),
      idLoop('print(mo.Pos)', '255'),
      update('local n = MovableMan:GetMOIDCount() for i = 1, n - 1 do print(MovableMan:GetMOFromID(i).Pos) end'),
    ]),
    ...reporting('finds no object', [
      update(`${PIXEL} print(MovableMan:GetMOFromID(id).Pos)`),
      update(`${PIXEL} if id then print(MovableMan:GetMOFromID(MovableMan:GetRootMOID(id)).Pos) end`),
    ]),
  ],
});

testKind('parts of an actor', 'AHuman', {
  valid: [
    create('self.Jetpack.JetTimeTotal = 9'),
    update('local head = self.Head if self.Head then head.Frame = 1 end'),
    update('if self.Status < Actor.DYING then self.Head.Frame = 1 end'),
    update('if self.FirearmIsReady then print(self.EquippedItem.Pos) end'),
    update('if self:EquipFirearm(true) then print(self.EquippedItem.Pos) end'),
    update('if self.EquippedItem then print(self.FGArm.Pos) end'),
    update('local twin = CreateAHuman("Twin") twin.Head.Frame = 1'),
    update('local look = { Head = Vector() } print(look.Head.X)'),
    update(`${SCAN} if IsAHuman(actor) and ToAHuman(actor).Head then print(ToAHuman(actor).Head.Pos) end end`),
    `local function nod(actor) actor.Head.Frame = 1 end\n${update('if self.Head then nod(self) end')}`,
  ],
  invalid: [
    ...reporting('is shot off', [
      update('self.Jetpack.JetTimeLeft = 0 self.Jetpack.Throttle = 1'),
      update('local arm = self.BGArm print(arm.Pos)'),
      update('if self.FGArm then print(self.BGArm.Pos) end'),
      update(`${SCAN} if IsAHuman(actor) then print(ToAHuman(actor).Head.Pos) end end`),
      `local function nod(actor) actor.Head.Frame = 1 end\n${update('nod(self)')}`,
    ]),
    ...reporting('holds nothing', [update('print(self.EquippedItem.PresetName)')]),
  ],
});

testKind('parts of a gun', 'HDFirearm', {
  valid: [
    onFire('self.Magazine.RoundCount = 5'),
    ...['self.RoundInMagCount > 0', 'not self:IsReloading()', 'self.FiredFrame'].map((test) =>
      update(`if ${test} then self.Magazine.RoundCount = 5 end`),
    ),
    ...['self:IsAttached()', 'self.ID ~= self.RootID', 'IsAHuman(self:GetRootParent())'].map((test) =>
      update(`if ${test} then print(self:GetParent().Pos) end`),
    ),
    update('local root = self:GetRootParent() if IsAHuman(root) then print(ToAHuman(root).FGArm.Pos) end'),
  ],
  invalid: [
    ...reporting('reloads', [
      update('self.Magazine.RoundCount = 5'),
      update('if self:IsReloading() then self.Magazine.RoundCount = 5 end'),
    ]),
    ...reporting('dropped', [update('print(self:GetParent().Pos)')]),
  ],
});

testKind('casts', 'AHuman', {
  valid: [
    `${SCAN} if actor.ClassName == "AHuman" then ToAHuman(actor):ReloadFirearms() end end`,
    `${SCAN} if actor:IsInGroup("Soldiers") then ToAHuman(actor):ReloadFirearms() end end`,
    `${SCAN} local human = ToAHuman(actor) if human then human:ReloadFirearms() end end`,
    `${SCAN} ToMOSRotating(actor):GibThis() end`,
    `local id = ${OBJECT} if id ~= 255 then ToMOSRotating(MovableMan:GetMOFromID(id)):GibThis() end`,
  ].map(update),
  invalid: reporting(
    'another class',
    [
      `${SCAN} ToAHuman(actor):ReloadFirearms() end`,
      `${SCAN} if actor.Team == 1 then local human = ToAHuman(actor) human:ReloadFirearms() end end`,
      `local id = ${OBJECT} if id ~= 255 then ToActor(MovableMan:GetMOFromID(id)).Health = 0 end`,
    ]
      .map(update)
      .concat('function OnCollideWithMO(self, mo, root) ToActor(root).Health = 0 end'),
  ),
});

testKind('skipped writes', 'AHuman', {
  valid: [
    update('local n if self.HFlipped then n = 1 else n = 2 end print(n + 1)'),
    update('local n if self.HFlipped then n = 1 end if self.HFlipped then print(n + 1) end'),
    update('local n if self.mode == 1 then n = 1 elseif self.mode == 2 then n = 2 end print(n + 1)'),
    update('local n for _, v in ipairs(self.list) do n = v end print(n + 1)'),
    update(
      `local best, least = nil, math.huge ${SCAN} if actor.Mass < least then best = actor least = actor.Mass end end if least < 99 then print(best.Pos) end`,
    ),
    create('if self.HFlipped then self.n = 1 self.armed = true end') +
      update('if self.armed then print(self.n + 1) end'),
    create('if self.HFlipped then self.n = 1 else self.ToDelete = true end') + update('print(self.n + 1)'),
    create('if self:NumberValueExists("Boss") then self.n = 1 end') +
      update('if self:NumberValueExists("Boss") then print(self.n + 1) end'),
    create('if self.HFlipped then self.n = 1 end') + onFire('self.n = 2') + update('print(self.n + 1)'),
  ],
  invalid: [
    ...reporting('when self.HFlipped is false, which skips line', [
      update('local n if self.HFlipped then n = 1 end print(n + 1)'),
      update('local t = {} if self.HFlipped then t.a = 1 t.b = 2 else t.a = 3 end print(t.a + t.b)'),
      update('local t if self.HFlipped then t = { a = 1, b = 2 } else t = { a = 3 } end print(t.a + t.b)'),
      `local function stats(self) if self.HFlipped then return { b = 2 } end return {} end\n${update('print(stats(self).b + 1)')}`,
      create('if self.HFlipped then self.clock = Timer() end') + update('self.clock:Reset()'),
      `local function stats(self) local t = { a = 1 } if self.HFlipped then t.b = 2 end return t end\n${update('local s = stats(self) print(s.a + s.b)')}`,
    ]),
    ...reporting('finds nothing', [
      update(`local best ${SCAN} if actor.Team == 1 then best = actor break end end print(best.Pos)`),
      update(
        `local best, least = nil, 99 ${SCAN} if actor.Mass < least then best = actor least = actor.Mass end end print(best.Pos)`,
      ),
      create(`${SCAN} if actor.Team == 1 then self.boss = actor end end print(self.boss.Pos)`),
      create(`self.boss = nil ${SCAN} if actor.Team == 1 then self.boss = actor end end`) +
        update('print(self.boss.Pos)'),
      `local function boss() ${SCAN} if actor.Team == 1 then return actor end end end\n${update('print(boss().Pos)')}`,
    ]),
    ...reporting('has cleared it', [update('if self.HFlipped then self.aim = nil end print(self.aim.X)')]),
  ],
});

testKind('emptied lists', 'AHuman', {
  valid: [
    'table.remove(self.stops, 1) if #self.stops > 0 then print(self.stops[1].X) end',
    'table.remove(self.stops, 1) if self.stops[1] then print(self.stops[1].X) end',
    'if #self.stops > 1 then table.remove(self.stops, 1) print(self.stops[1].X) end',
    'table.insert(self.stops, self.Pos) table.remove(self.stops, 1) print(self.stops[1].X)',
    'table.remove(self.stops, 1) table.insert(self.stops, self.Pos) print(self.stops[1].X)',
  ].map(update),
  invalid: reporting(
    'has emptied the list',
    [
      'table.remove(self.stops, 1) print(self.stops[1].X)',
      'table.remove(self.stops) local last = self.stops[#self.stops] print(last.X)',
      'if #self.stops > 0 then table.remove(self.stops, 1) print(self.stops[1].X) end',
    ].map(update),
  ),
});

testKind('late tests', 'AHuman', {
  valid: [
    create('self.aim = Vector()') + update('print(self.aim.X) if self.aim then self.Frame = 1 end'),
    update('local mo = MovableMan:GetMOFromID(self.kept) print(mo.Pos)'),
  ],
  invalid: reporting('as the test on line', [
    onFire('self.aim = nil') + update('if self.aim.X > 0 and self.aim then self.Frame = 1 end'),
    update('local mo = MovableMan:GetMOFromID(self.kept) print(mo.Pos) if mo then mo:GibThis() end'),
    update(
      'local brain = ActivityMan:GetActivity():GetPlayerBrain(0) print(brain.Pos) if brain ~= nil then brain:GibThis() end',
    ),
  ]),
});

describe.each([
  ['a search', `local foe = ${CLOSEST}`, 'foe'],
  ['a part', '', 'self.Head'],
])('guards of %s', (_, source, value) => {
  const tests = (tested) => [`${tested} ~= nil`, `not ${tested}`];
  const { right, wrong } = guardedUses(tests(value), tests('self.friend'), `print(${value}.Pos)`);
  const after = (code) => update(`${source} ${code}`);
  testRule(possiblyNil, { setup: { className: 'AHuman' }, valid: right.map(after), invalid: wrong.map(after) });
});

it('ends on a long chain of copies', () => {
  const copies = Array.from({ length: 6000 }, (_, i) => `self.v${i + 1} = self.v${i}`).join('\n');
  expect(lint(possiblyNil, update(`${copies}\nprint(self.v6000.X)`))).toEqual([]);
});

it.each([
  `local foe = ${CLOSEST}`,
  `${PIXEL} local foe = MovableMan:GetMOFromID(id)`,
  `local foe ${SCAN} if actor.Team == 3 then foe = actor end end`,
])('a script with %s fails in an empty scene, and runs once it follows the advice', (source) => {
  const [bad, good] = ['print(foe.Pos)', 'if foe then print(foe.Pos) end'].map((use) => update(`${source} ${use}`));
  expect([bad, good].map((code) => lint(possiblyNil, code).length)).toEqual([1, 0]);
  expect(runScript(bad).error?.message).toContain('nil');
  expect(runScript(good).error).toBeUndefined();
});
