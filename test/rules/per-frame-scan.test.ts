import { perFrameScan } from '../../rules/per-frame-scan.js';
import { indexIni, testRule } from '../support/rule-tester.js';
import { EVERY_FRAME, LOOP, script, THROTTLED } from './per-frame-scan.cases.js';

const everyTenth = { 'Index.ini': `${indexIni('AHuman')}\t\tSimUpdatesBetweenScriptedUpdates = 10\n` };
const activity = (body) => `function Game:UpdateActivity() ${body} end`;

testRule(perFrameScan, {
  valid: [
    ...THROTTLED.map(([name, code]) => ({ name, code })),
    LOOP,
    `function OnFire(self) ${LOOP} end function Destroy(self) ${LOOP} end`,
    `local function unused() ${LOOP} end ${script('')}`,
    `function SyncedUpdate(self) ${LOOP} end`,
    script(`if false then ${LOOP} end`),
    script(`if not self.mode == 2 then ${LOOP} end`),
    script('for actor in MovableMan.AddedActors do end'),
    script(`local MovableMan = self.registry ${LOOP}`),
    script(`if self.FiredFrame then ${LOOP} end`),
    script(`if self.Age < 500 then ${LOOP} end`),
    script(`if not self.wait:IsPastSimMS(500) then ${LOOP} end`),
    script(`if self.Magazine then ${LOOP} self:Reload() end`),
    script(`if self:NumberValueExists("Go") then self:RemoveNumberValue("Go") ${LOOP} end`),
    script(`if self.wait:IsPastSimMS(100) then Elsewhere.restart(self.wait) ${LOOP} end`),
    script(LOOP, { create: 'self.SimUpdatesBetweenScriptedUpdates = 10' }),
    { name: 'a preset that skips updates', code: script(LOOP), files: everyTenth },
    activity(`if self.won then ${LOOP} ActivityMan:EndActivity() end`),
    activity(`local p = self:LoadNumber("Swap") - 1 if p >= 0 then self:SaveNumber("Swap", 0) ${LOOP} end`),
  ],
  invalid: [
    ...EVERY_FRAME.map(([name, code, message]) => ({ name, code, findings: [message] })),
    { code: script(LOOP), findings: [{ line: 3, text: 'MovableMan.Actors' }] },
    { code: `function WhilePieMenuOpen(self) ${LOOP} end`, findings: ['(WhilePieMenuOpen)'] },
    { code: `function Rules:UpdateScript() ${LOOP} end`, findings: ['(UpdateScript)'] },
    { code: script(`if self.wait:AlternateSim(500) then ${LOOP} end`), findings: ['self.wait alternates'] },
    script(`if self:GetController():IsState(Controller.WEAPON_FIRE) then ${LOOP} end`),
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
