import { perFrameScan } from '../../rules/per-frame-scan.js';
import { indexIni, testRule } from '../support/rule-tester.js';
import { EVERY_FRAME, LOOP, script, THROTTLED } from './per-frame-scan.cases.js';
import { RIGHT_SHAPES, WRONG_SHAPES } from './per-frame-scan.shapes.js';

const everyTenth = { 'Index.ini': `${indexIni('AHuman')}\t\tSimUpdatesBetweenScriptedUpdates = 10\n` };
const activity = (body) => `function Game:UpdateActivity() ${body} end`;
const resetOnFlag = (atFirst) => `if self.wait:IsPastSimMS(500) then
  local go = ${atFirst}
  for actor in MovableMan.Actors do if actor.Team == 1 then go = ${!atFirst} end end
  if go then self.wait:Reset() end
end`;

testRule(perFrameScan, {
  valid: [
    ...[...THROTTLED, ...RIGHT_SHAPES].map(([name, code]) => ({ name, code })),
    LOOP,
    `function OnFire(self) ${LOOP} end function Destroy(self) ${LOOP} end`,
    `local function unused() ${LOOP} end ${script('')}`,
    `function SyncedUpdate(self) ${LOOP} end`,
    script(`if false then ${LOOP} end`),
    script(`if not self.mode == 2 then ${LOOP} end`),
    script('for actor in MovableMan.AddedActors do end'),
    script(`local MovableMan = self.registry ${LOOP}`),
    script(`if self.FiredFrame then ${LOOP} end`),
    ...['self.Lifetime = 1', 'MovableMan:RemoveParticle(self)'].map((end) =>
      script(`if self.lit then ${LOOP} ${end} end`),
    ),
    script(`if self.Age > self.Lifetime - 20 then ${LOOP} end`),
    script('for actor in MovableMan.Actors do self.first = actor break end'),
    script(`for newcomer in MovableMan.AddedActors do ${LOOP} end`),
    script(`for i = #self.jobs, 1, -1 do ${LOOP} table.remove(self.jobs, i) end`),
    script(`for id in pairs(self.jobs) do ${LOOP} self.jobs[id] = nil end`),
    script(`for id in pairs(self.jobs) do ${LOOP} end self.jobs = {}`),
    script('self.step()', { create: `self.step = function() ${LOOP} self.step = function() end end` }),
    script(
      `if self.wait:IsPastSimTimeLimit() then self.wait:SetSimTimeLimitMS(self.wait.ElapsedSimTimeMS + 500) ${LOOP} end`,
    ),
    script(resetOnFlag(true)),
    script(`if not self.done and self.stage == 0 then ${LOOP} if self.stage ~= 1 then self.done = true end end`),
    script(`if not self.flame then ${LOOP} self.flame = CreateMOSParticle("Flame") end`),
    script('if self.wait:IsPastSimMS(500) then local spot = pick(self) if spot then self.wait:Reset() end end', {
      top: `local function weigh(spots) ${LOOP} end local function pick(self) weigh(self.spots) return self.spots[1] end`,
    }),
    script(`if self.Age < 500 then ${LOOP} end`),
    script(`if not self.wait:IsPastSimMS(500) then ${LOOP} end`),
    script(`if self.Magazine then ${LOOP} self:Reload() end`),
    script(`if self:NumberValueExists("Go") then self:RemoveNumberValue("Go") ${LOOP} end`),
    script(`if self.wait:IsPastSimMS(100) then Elsewhere.restart(self.wait) ${LOOP} end`),
    script(LOOP, { create: 'self.SimUpdatesBetweenScriptedUpdates = 10' }),
    { name: 'a preset that skips updates', code: script(LOOP), files: everyTenth },
    activity(`if self.lost then SceneMan:LoadScene(self.level, true) ${LOOP} end`),
    script(`if self.lit then ${LOOP} ToMOSRotating(self):GibThis() end`),
    activity(`if self.won then ${LOOP} ActivityMan:EndActivity() end`),
    activity(`local p = self:LoadNumber("Swap") - 1 if p >= 0 then self:SaveNumber("Swap", 0) ${LOOP} end`),
  ],
  invalid: [
    {
      code: script(`if self.stage == 0 then
        local found = false
        for actor in MovableMan.Actors do if actor.Team == 1 then found = true actor:FlashWhite(50) end end
        if found then self.stage = 1 end
      end`),
      findings: ['is scanned every frame'],
    },
    {
      code: script(
        `if not self.done and self.stage == 0 then ${LOOP} if self.stage ~= 0 then self.done = true end end`,
      ),
      findings: ['is scanned every frame'],
    },
    ...EVERY_FRAME.map(([name, code, message]) => ({ name, code, findings: [message] })),
    ...WRONG_SHAPES.map(([name, code]) => ({ name, code, findings: ['is scanned every frame'] })),
    { code: script(LOOP), findings: [{ line: 3, text: 'MovableMan.Actors' }] },
    { code: `function WhilePieMenuOpen(self) ${LOOP} end`, findings: ['(WhilePieMenuOpen)'] },
    { code: `function Rules:UpdateScript() ${LOOP} end`, findings: ['(UpdateScript)'] },
    { code: script(`if self.wait:AlternateSim(500) then ${LOOP} end`), findings: ['self.wait alternates'] },
    script(`if self:GetController():IsState(Controller.WEAPON_FIRE) then ${LOOP} end`),
    script(`if self.lit then ${LOOP} self.Lifetime = 0 end`),
    script(`if self.Age > self.Lifetime - 5000 then ${LOOP} end`),
    script(`for id, job in pairs(self.jobs) do ${LOOP} if job.done then self.jobs[id] = nil end end`),
    script('for _, list in ipairs({ MovableMan.AddedActors, MovableMan.Actors }) do for actor in list do end end'),
    { code: script(resetOnFlag(false)), findings: ['reset only on some paths'] },
    { code: script(`${LOOP} if self.wait:IsPastSimMS(500) then self.Frame = 0 end`), findings: ['(Update): put it'] },
    script(`if not self.FiredFrame then ${LOOP} end`),
    script(`if self.wait:IsPastSimMS(500) then self.wait:Reset() else ${LOOP} end`),
    {
      name: 'ThreadedUpdate, which skips no updates',
      code: `function ThreadedUpdate(self) ${LOOP} end`,
      files: everyTenth,
    },
    {
      name: 'a method that another file calls',
      code: `function Game:StageTick() ${LOOP} end`,
      files: { 'Main.lua': `dofile("Example.rte/Script.lua") ${activity('self:StageTick()')}` },
      findings: ['(UpdateActivity → StageTick)'],
    },
    {
      name: 'a library that an object requires',
      code: `local Radar = {} function Radar.sweep() ${LOOP} end return Radar`,
      files: { 'Main.lua': script('Radar.sweep()', { top: 'local Radar = require("Script")' }) },
      findings: ['(Update → sweep)'],
    },
  ],
});
