import { constantCondition } from '../../rules/constant-condition.js';
import { testRule } from '../support/rule-tester.js';
import { activity, indexWith, object, update } from '../support/scripts.js';

const when = (test) => update(`if ${test} then self.Frame = 1 end`);
const create = (body) => `function Create(self) ${body} end\n`;
const expecting = (code, message) => ({ code, findings: [message] });

testRule(constantCondition, {
  setup: { className: 'HDFirearm' },
  valid: [
    when('#self.queue > 0'),
    when('self:GetNumberValue("Heat") ~= 0'),
    when('self:NumberValueExists("Heat")'),
    update(
      'self.save.lit = "false" if self.save.lit == "false" then self.save.lit = nil end if self.save.lit then print(1) end',
    ),
    when('false'),
    create('self.step = 0') + update('if self.step == 0 or self.step == 2 then self.step = 1 end'),
    create('self.mode = 0') + when('self.mode == 1'),
    update('while true do break end'),
    `local DEBUG = false ${when('DEBUG')}`,
    create('self.useLaser = false') + when('not self.useLaser'),
    create('self.heavy = false') + when('self.heavy'),
    create('self.warned = false') + update('if not self.warned then self.warned = true end'),
    create('self.warned = false self[key] = true') + when('not self.warned'),
    `function OnFire(self) self.fired = true end ${when('self.fired')}`,
    {
      name: 'a flag that a companion sets',
      code: create('self.warned = false') + when('not self.warned'),
      files: {
        'Index.ini': indexWith(object('HDFirearm', 'Script.lua', 'Other.lua')),
        'Other.lua': update('self.warned = true'),
      },
    },
    when('self.Age > 1 and self.Age < 5'),
    when('self.Age < 1 or self.Age > 5'),
    when('math.random() < 0.2 and math.random() > 0.5'),
    when('self.a or self.a'),
    when('self.Team == 0 and self.Team == Activity.TEAM_1'),
    update('if self.Age > 5 then print(1) elseif self.Age <= 5 then print(2) end'),
    update('if self.mode == 1 then self.mode = 2 if self.mode == 2 then print(1) end end'),
    update('if self.mode == 1 then advance(self) if self.mode == 2 then print(1) end end'),
    update('local v = Vector() if v.Magnitude < 1 then v.X = 9 if v.Magnitude > 5 then print(1) end end'),
    update('local n = 0 if n == 0 then while n < 3 do if n == 2 then print(1) end n = n + 1 end end'),
    when('self:GetRootParent().ClassName == "Actor"'),
    when('self.target.ClassName == "Entity"'),
    when('SceneMan.Scene.PresetName == "Tutorial Bunker"'),
    when('MovableMan:ValidMO(self.target)'),
    when('MovableMan:IsDevice(ToAHuman(self:GetRootParent()).ItemInReach)'),
    update('local mag = self.Magazine self:Reload() if MovableMan:ValidMO(mag) then print(1) end'),
    when('self.Vel.Magnitude <= 0'),
    update('for i = 5, 1, -1 do print(i) end for i = 1, #list do print(i) end'),
  ],
  invalid: [
    expecting(when('#self.queue'), '#self.queue always counts as true'),
    expecting(when('self.Age % 2'), 'always counts as true'),
    expecting(when('not PresetMan:GetModuleID("Tanks.rte")'), 'always counts as true'),
    expecting(
      update(
        'self.save.lit = "false" if self.save.lit == "false" then self.save.lit = "true" end if self.save.lit then print(1) end',
      ),
      'even "false" counts as true',
    ),
    expecting(
      create('self.step = "idle"') + update('if self.step == "aming" then self.step = "aiming" end'),
      'never set to "aming"',
    ),
    expecting(when('self.RotAngle > math.pi / 2 and self.RotAngle < -math.pi / 2'), 'never pass together'),
    expecting(create('self.warned = false') + when('self.Age > 9 and not self.warned'), 'never set to true'),
    expecting(create('self.open = false') + update('if self.open == false then print(1) end'), 'self.open'),
    expecting(create('self.loaded = true') + when('self.loaded'), 'never set to false'),
    expecting(create('self.go = false') + update('if self.go then self.go = false end'), 'self.go'),
    expecting(update('local found = false for i = 1, 3 do print(i) end if found then print(1) end'), 'found is never'),
    expecting(when('self.Vel.X < -5 and self.Vel.X > 5'), 'never pass together'),
    expecting(update('local x = self.Age self.Frame = 1 < x and x < 0 and 1 or 2'), 'never pass together'),
    expecting(when('self.Status == Actor.DYING and self.Status == Actor.DEAD'), 'never pass together'),
    expecting(when('self.PresetName ~= "A" or self.PresetName ~= "B"'), 'always passes'),
    expecting(update('if self.Age > 5 then print(1) elseif self.Age > 9 then print(2) end'), 'never passes'),
    expecting(update('if self.a and self.b then print(1) elseif self.a and self.b then print(2) end'), 'never passes'),
    expecting(update('if self.Age > 5 then return end if self.Age > 9 then print(2) end'), 'never passes'),
    expecting(when('self:GetRootParent().ClassName ~= "ACraft"'), 'always true: use IsACraft'),
    expecting(update('local class = self.target.ClassName print("ACDropship" == class)'), '"ACDropShip"'),
    expecting(when('type(self.x) == "Number"'), '"number"'),
    expecting(when('ActivityMan:GetActivity().SceneName == "Tutorial Bunker"'), 'SceneMan.Scene.PresetName'),
    {
      code: 'function Outpost:StartActivity() if self.SceneName ~= "Hills" then print(1) end end',
      files: { 'Index.ini': indexWith(activity('Outpost')) },
    },
    expecting(when('MovableMan:ValidMO(self.Magazine)'), 'always false'),
    when('not MovableMan:IsDevice(ToAHuman(self:GetRootParent()).EquippedItem)'),
    update('for part in self.Attachables do if MovableMan:ValidMO(part) then part.Mass = 1 end end'),
    expecting(update('local speed = self.Vel.Magnitude print(speed < -1)'), 'speed is never below 0'),
    expecting(when('math.random() > 50'), 'never above 1'),
    expecting(update('for i = 5, 1 do print(i) end'), 'step of -1'),
    update('for i = #list, 1 do print(i) end'),
  ],
});
