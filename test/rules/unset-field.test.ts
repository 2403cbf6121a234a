import { unsetField } from '../../rules/unset-field.js';
import { testRule } from '../support/rule-tester.js';
import { activity, indexWith, object, update } from '../support/scripts.js';

const create = (body) => `function Create(self) ${body} end `;
const useFuse = update('self.fuse:Reset()');
const setFuse = create('self.fuse = Timer()');
const alone = object('HDFirearm', 'Script.lua');
const withOther = (other, ...presets) => ({ 'Index.ini': indexWith(...presets), 'Other.lua': other });
const copyOfAbsent = { 'Index.ini': indexWith([alone[0], 'CopyOf = Absent.rte/Gun', ...alone.slice(1)]) };
const twoActivities = withOther(
  'function Raid:StartActivity() self.wave = 1 end',
  activity('Outpost'),
  activity('Raid', 'Other.lua'),
);
const copyOfSoldier = {
  'Index.ini': indexWith([
    'AddActor = AHuman',
    'CopyOf = Coalition.rte/Soldier Light',
    'ScriptPath = Example.rte/Script.lua',
  ]),
};
const error = (message) => ({ severity: 'error', message });
const warning = (message) => ({ severity: 'warn', message });

testRule(unsetField, {
  setup: { className: 'HDFirearm' },
  valid: [
    update('self.slots = {} self.slots.size = 2 print(self.slots[1].size, self.slots.size)'),
    update('self.slots = { size = 2 } print(self.slots[1].size, self.slots.size)'),
    update('self.save = Load() print(self.save.wave1, self.save.wave2)'),
    'local Tank = {} function Tank:new(o) return setmetatable(o, self) end function Tank:fill() return 1 / self.size end Tank:new({ size = 2 }):fill()',
    {
      name: 'a call that unknown-member reports',
      code: create('self.burst = print loadstring(text)()') + update('self:brust()'),
    },
    setFuse + useFuse,
    create('self["fuse"] = Timer()') + useFuse,
    `local function arm(gun) gun.fuse = Timer() end ${create('arm(self)')}${useFuse}`,
    update('self.shots = (self.shots or 0) + 1'),
    update('print(self.Pos.X, self.RateOfFire + 1, self.PieMenuActor.Pos)'),
    update('if self.Health then print(self.Health + 1) end'),
    update('if IsActor(self) then print(self.Health + 1) end'),
    update('if self.boosted then print(self.boosted + self.boostTime) end'),
    update('if not self.fuse then return end self.fuse:Reset()'),
    update('if false then self.fuse:Reset() end'),
    create('self.gun1 = 1 self.posX = 1') + update('if self.gun2 or self.posY then end'),
    create('for key, value in pairs(settings) do self[key] = value end') + useFuse,
    { code: `require("AI/NativeHumanAI") ${useFuse}`, game: 'portable' },
    { name: "a field of the game's script", code: update('print(self.AI.Target)'), files: copyOfSoldier },
    `require("Absent") ${useFuse}`,
    'local Gun = {} function Gun:fire() return self.range + 1 end',
    'local Gun = { range = 1 } function Gun:fire() self.ranges = 2 return self.range + 1 end',
    { name: 'a call, which is for unknown-member', code: update('self:Explode()') },
    {
      name: 'a field of a companion',
      code: useFuse,
      files: withOther(setFuse, object('HDFirearm', 'Script.lua', 'Other.lua')),
    },
    {
      name: 'a field of a broken companion',
      code: useFuse,
      files: withOther(`${setFuse} end`, object('HDFirearm', 'Script.lua', 'Other.lua')),
    },
    {
      name: 'a field that a loaded file sets',
      code: `require("Other") ${useFuse}`,
      files: withOther('function Arm(gun) gun.fuse = Timer() end', alone),
    },
    {
      name: 'a field of an added script',
      code: create('self:AddScript("Example.rte/Other.lua")') + useFuse,
      files: withOther(setFuse, alone),
    },
    {
      name: 'a field set on a stored self',
      code: create('table.insert(Guns, self)') + useFuse,
      files: withOther(update('Guns[1].fuse = Timer()'), alone),
    },
    { name: 'a copy of a preset that is not on disk', code: useFuse, files: copyOfAbsent },
    { name: 'a script that no preset names', code: useFuse, files: { 'Index.ini': indexWith() } },
    {
      name: "a field that another of the activity's files sets",
      code: 'function Outpost:UpdateActivity() print(self.wave + 1) end',
      files: withOther('function Outpost:Setup() self.wave = 1 end', activity('Outpost')),
    },
  ],
  invalid: [
    {
      code: update('self.slots = { { size = 2 } } print(self.slots[1].size, self.slots.size)'),
      findings: [warning('The elements of self.slots have size')],
    },
    {
      code: update('self.save = { } self.save["Credits"] = 5 print(self.save["Credist"])'),
      findings: [warning('Did you mean "Credits"')],
    },
    { code: update('self.bossHasKey = true if self.HasKey then print(1) end'), findings: [warning('self.bossHasKey')] },
    { name: "a field that the game's scripts do not set", code: useFuse, files: copyOfSoldier },
    `require("AI/NativeHumanAI") ${useFuse}`,
    {
      name: "a field that only a table given to the mod's class has",
      code: 'local Tank = {} function Tank:fill(spec) self.spec = spec return 1 / self.size end Tank:fill({ size = 2 })',
      findings: [warning('self.size')],
    },
    {
      name: "a member in a copy of the game's preset",
      code: update('print(self.TravelImpulse.X)'),
      files: {
        'Index.ini': indexWith([
          'AddEffect = MOSParticle',
          'CopyOf = Tiny Smoke Ball 1',
          'ScriptPath = Example.rte/Script.lua',
        ]),
      },
    },
    {
      name: 'a field that is named like a method, without suggesting that',
      code: update('print(self.gibThis + 1)'),
      findings: ['set it first'],
    },
    {
      code: create('self.timer = Timer()') + update('self.tiemr:Reset() self.tiemr:Reset()'),
      findings: [error('"self.timer"')],
    },
    { code: create('self.armed = true') + update('if self.armde then end'), findings: [warning('"self.armed"')] },
    { code: useFuse, findings: [error('self.fuse is never set')] },
    { code: `require("Constants") ${useFuse}`, findings: [error('self.fuse')] },
    { code: update('local shell = { fuse = 1 } print(self.fuse + 1)'), findings: [error('self.fuse')] },
    { code: update('self.shots = self.shots + 1'), findings: [error('only ever updated')] },
    { code: update('if self.mode == 1 then print(#self.queue) end'), findings: [warning('self.mode')] },
    { code: update('if MovableMan:ValidMO(self.lamp) then self.lamp.Age = 0 end'), findings: [warning('self.lamp')] },
    { code: update('print(self.RateOfFrie * 2)'), findings: [error('"self.RateOfFire"')] },
    { code: update('print(self.vel.X)'), findings: [error('"self.Vel"')] },
    { code: update('self.Health = self.Health - 1'), findings: [error('HDFirearm has no such member')] },
    {
      code: 'local Gun = {} function Gun:reload() end function Gun:fire() self:relaod() end',
      findings: ['"self.reload"'],
    },
    { name: 'a field in a lone script', code: useFuse, className: undefined, findings: [warning('self.fuse')] },
    {
      name: 'a misspelling in a lone script',
      code: create('self.timer = 1') + update('print(self.tiemr + 1)'),
      className: undefined,
      findings: [error('"self.timer"')],
    },
    {
      name: 'a misspelling in a copy',
      code: create('self.timer = 1') + update('print(self.tiemr)'),
      files: copyOfAbsent,
    },
    {
      name: 'a field of another preset',
      code: useFuse,
      files: withOther(setFuse, alone, object('HDFirearm', 'Other.lua')),
    },
    {
      name: 'a field of another activity',
      code: 'function Outpost:UpdateActivity() print(self.wave + 1) end',
      files: twoActivities,
      findings: [error('self.wave')],
    },
  ],
});
