import { describe } from 'vitest';
import { staleObject } from '../../rules/stale-object.js';
import { guardedUses } from '../support/guard-shapes.js';
import { testRule } from '../support/rule-tester.js';

const CLOSEST = 'MovableMan:GetClosestEnemyActor(self.Team, self.Pos, 400, Vector())';
const USE = 'print(self.foe.Health)';

const script = (update, create = `self.foe = ${CLOSEST}`) =>
  `function Create(self) ${create} end\nfunction Update(self)\n${update}\nend\n`;
const activity = (start) => ({
  code: `function Game:StartActivity() ${start} end\nfunction Game:UpdateActivity() ${USE} end`,
  className: undefined,
});
const job = (body) => script('self.job()', `self.job = coroutine.wrap(function()\n${body}\nend)`);
const cache = (use) =>
  script(
    `if self.clock:IsPastSimMS(500) then for actor in MovableMan.Actors do self.hurt[actor.UniqueID] = actor end end
for _, actor in pairs(self.hurt) do ${use} end`,
    'self.hurt = {}',
  );
const held = (test) =>
  script(
    `if ${test} then self.foe = nil elseif not self.foe then self.foe = MovableMan:GetMOFromID(self.RootID) end if self.foe then ${USE} end`,
    '',
  );
const swarm = (use) =>
  `local swarm = {}\n${script(`for _, entry in ipairs(swarm) do ${use} end`, 'table.insert(swarm, { mo = self })')}`;

testRule(staleObject, {
  setup: { className: 'AHuman' },
  valid: [
    script(`if MovableMan:ValidMO(self.foe) then ${USE} end`),
    script(`if not MovableMan:IsActor(self.foe) then self.foe = nil end if self.foe then ${USE} end`),
    script(`local foe = self.foe if MovableMan:IsActor(foe) then ${USE} end`),
    script(`if self.foe.ID ~= rte.NoMOID then ${USE} end`),
    script(`if MovableMan:FindObjectByUniqueID(self.foeID) then ${USE} end`),
    script(
      `if self.foeID then if not MovableMan:FindObjectByUniqueID(self.foeID) then self.foe = nil end end if self.foe then ${USE} end`,
    ),
    `local function isThere(mo) return MovableMan:ValidMO(mo) end\n${script(`if isThere(self.foe) then ${USE} end`)}`,
    script(`self.foe = ${CLOSEST} if self.foe then ${USE} end`, ''),
    script(
      `self.found = false for actor in MovableMan.Actors do self.foe = actor self.found = true end if self.found then ${USE} end`,
      '',
    ),
    `${script(`if self.foe then ${USE} self.foe = nil end`, '')}function OnCollideWithMO(self, mo) self.foe = mo end`,
    `${script(USE, '')}function ThreadedUpdate(self) self.foe = ${CLOSEST} end`,
    script('', `self.foe = ${CLOSEST} ${USE}`),
    script('print(self.foe.note)'),
    ...[
      'self.ID == self.RootID',
      'not self:IsAttached()',
      'self:GetParent() == nil',
      'self.RootID == 255 or self.RootID == self.ID',
    ].map((test) => held(test)),
    script(
      `if self.stage == 1 then if self.HFlipped then self.foe = ${CLOSEST} end if self.foe then ${USE} end self.stage = 2 end`,
      'self.stage = 1',
    ),
    script(
      'for i, mo in ipairs(self.all) do if not MovableMan:ValidMO(mo) then self.all[i] = nil end end for _, mo in pairs(self.all) do print(mo.Health) end',
      `self.all = {} table.insert(self.all, ${CLOSEST})`,
    ),
    `${swarm('print(entry.mo.Pos)')}function Destroy(self) swarm = {} end`,
    swarm('if MovableMan:ValidMO(entry.mo) then print(entry.mo.Pos) end'),
    script(USE, 'self.foe = self'),
    script(USE, 'self.foe = MovableMan:GetMOFromID(self.ID)'),
    script(USE, `self.foe = ${CLOSEST} self.foe.MissionCritical = true`),
    script(USE, `local foe = ${CLOSEST} MovableMan:RemoveActor(foe) self.foe = foe`),
    activity('for mo in MovableMan.AddedActors do if mo.PresetName == "Gate" then self.foe = mo end end'),
    script('self.spark.Pos = self.Pos', 'self.spark = CreateMOPixel("Spark")'),
    cache('if MovableMan:IsActor(actor) and actor.Health < 75 then print(1) end'),
    job(`local foe = ${CLOSEST} coroutine.yield() if MovableMan:ValidMO(foe) then print(foe.Health) end`),
    job(`while true do local foe = ${CLOSEST} print(foe.Health) coroutine.yield() end`),
    job(
      `local foe = ${CLOSEST} while true do print(foe.Health) coroutine.yield() if not MovableMan:ValidMO(foe) then break end end`,
    ),
  ],
  invalid: [
    { code: script(`if self.foe ~= nil then ${USE} ${USE} end`), findings: ['self.foe is kept from an earlier frame'] },
    script(`if IsActor(self.foe) then print(ToActor(self.foe).Health) end`),
    script(`if self.foe.Health > 0 and MovableMan:IsActor(self.foe) then print(1) end`),
    script('local foe = self.foe print(foe.Pos)'),
    held('self.ID ~= self.RootID and self.HFlipped'),
    swarm('print(entry.mo.Pos)'),
    `${script(USE, '')}function OnMessage(self, text, sent) self.foe = ToActor(sent.from) end`,
    script(`if MovableMan:ValidMO(self.foe) then self.Frame = 1 end ${USE}`),
    `local function pick(self) self.foe = ${CLOSEST} end\n${script(`if not self.foe then pick(self) end if self.foe then ${USE} end`, '')}`,
    `${script(USE, '')}function OnMessage(self, text, mo) if MovableMan:IsActor(mo) then self.foe = mo end end`,
    job(`local foe = ${CLOSEST} if MovableMan:ValidMO(foe) then coroutine.yield() print(foe.Health) end`),
    activity('for mo in MovableMan.AddedActors do if mo.Team == 1 then self.foe = mo end end'),
    activity('self.foe = CreateACrab("Crab") MovableMan:AddActor(self.foe)'),
    script(`if not self.foe then self.foe = ${CLOSEST} end if self.foe then ${USE} end`, ''),
    script(`if self.foe then ${USE} else self.foe = ${CLOSEST} end`, ''),
    script('print(foe.Health)', `foe = ${CLOSEST}`),
    script(USE, 'local crab = CreateACrab("Crab") MovableMan:AddActor(crab) self.foe = crab'),
    `local function chase(self) ${USE} end\n${script('chase(self)')}`,
    `${script(`if self.foe then ${USE} end`, '')}function OnCollideWithMO(self, mo) self.foe = mo end`,
    {
      code: cache('if actor and actor.Health < 75 and MovableMan:IsActor(actor) then print(1) end'),
      findings: [{ text: 'actor.Health' }],
    },
    {
      code: job(`local foe = ${CLOSEST}\ncoroutine.yield()\nprint(foe.Health)`),
      findings: ['during the yield on line 3'],
    },
    job(`local foe = ${CLOSEST} while true do print(foe.Health) coroutine.yield() end`),
  ],
});

describe.each([
  ['a field', 'self.foe', script],
  ['a local', 'foe', (code) => script(`local foe = self.foe ${code}`)],
  ['a local across a yield', 'foe', (code) => job(`local foe = ${CLOSEST} coroutine.yield() ${code}`)],
])('guards of %s', (_, foe, around) => {
  const tests = (object) => [`MovableMan:ValidMO(${object})`, `not MovableMan:ValidMO(${object})`];
  const { right, wrong } = guardedUses(tests(foe), tests('self.friend'), `print(${foe}.Health)`);
  const [valid, invalid] = [right, wrong].map((uses) => uses.map((use) => around(use)));
  testRule(staleObject, { setup: { className: 'AHuman' }, valid, invalid });
});
