import { unknownMember } from '../../rules/unknown-member.js';
import { indexIni, testRule } from '../support/rule-tester.js';

const update = (body) => `function Update(self) ${body} end`;
const scan = (body) => `for actor in MovableMan.Actors do ${body} end`;
const hit = (body) => `local mo = MovableMan:GetMOFromID(id) ${body}`;
const kept = (first, second, test = 'MovableMan:IsActor(self.foe)') =>
  `function Create(self) ${scan(`if actor.Team == 0 then ${first} else ${second} end`)} end
  ${update(`if ${test} then self.foe:EquipFirearm(true) end`)}`;
const error = (message) => [{ message, severity: 'error' as const }];
const warning = (message) => [{ message, severity: 'warn' as const }];

testRule(unknownMember, {
  valid: [
    update('self.team = 1'),
    { code: 'if ToACDropShip(craft).LThruster then end', game: 'classic' },
    scan('actor:FlashWhite(5) actor.Health = actor.Mass + Actor.DYING + AHuman.DYING'),
    'unknown:Frobnicate() print(unknown.Helth)',
    'local SceneMan = {} SceneMan:Anything()',
    'Vector.SetMagnitude(v, 1)',
    'local next = MovableMan.Actors() print(next)',
    { name: 'what the development branch adds', code: scan('actor.CanRun = actor.JumpHeight > Controller.BODY_PRONE') },

    update('self:Reload() self.Health = 3 self.Charge = 0 print(self.mine)'),
    update('self.fire = function() end self:fire()'),
    update('self.Healthy = true if self.Healthy then end'),
    update('self.InheritedRotAngleTarget = 0'),
    { code: update('self.Capacity = 5'), className: 'AHuman' },
    { code: update('if IsHDFirearm(self) then self:Reload() end'), className: 'AHuman' },
    { code: update('if self.ClassName == "HDFirearm" then self:Reload() end'), className: 'AHuman' },
    { code: `dofile("Other.rte/Lib.lua") ${update('self:Frobnicate()')}`, className: 'AHuman' },
    {
      code: update('self:Charge()'),
      files: { 'Index.ini': indexIni('AHuman', ['Script.lua', 'B.lua']), 'B.lua': update('self.Charge = print') },
    },
    {
      code: update('Siege:AddAlert(self)'),
      files: { 'Game.lua': 'function Siege:StartActivity() end function Siege:AddAlert() end' },
    },
    scan('actor.marked = true if actor.marked then end'),
    scan('if actor.isBoss then end actor.hits = (actor.hits or 0) + 1'),

    hit('if mo.Health then print(mo.Health) end'),
    hit('if mo.Health and mo.Health > 0 then end'),
    hit('if mo.GetController ~= nil then mo:GetController() end'),
    hit('if not mo.AddHealth then return end mo:AddHealth(1)'),
    hit('mo = ToActor(mo) mo:AddHealth(1)'),
    hit('if IsActor(mo) then mo = ToActor(mo) end mo:AddHealth(1)'),
    'function OnCollideWithMO(self, mo) if IsActor(mo) then mo:AddHealth(1) end end',
    'function OnCollideWithMO(self, mo, root) if root.Health then root:AddHealth(1) end print(mo.Health) end',
    'print(Key["K_7"], SceneMan["SceneWidth"])',
    kept('self.foe = ToAHuman(actor)', 'self.foe = actor self.foe = ToAHuman(self.foe)'),
    kept('self.foe = ToAHuman(actor)', 'self.foe = actor', 'IsAHuman(self.foe)'),
    { code: hit('mo:AddHealth(1)'), game: 'classic' },
    { code: scan('print(actor.DYING)'), game: 'portable' },

    'print(math.floor(1), math.pi, table.getn(t), ("a"):upper(), rte.NoMOID)',
    'local unpack = table.unpack or unpack',
    'if table.pack then table.pack(1) end',
    'function math.clamp() end math.clamp()',
    'local m = math m.clamp = f math.clamp()',
    'for name, f in pairs(extras) do math[name] = f end math.clamp()',
    'local math = require("Maths") math.clamp()',
    { code: '("a"):trim() print(rte.Mine)', files: { 'Lib.lua': 'function string.trim() end rte.Mine = 1' } },
    { code: 'math.mod(1, 2)', game: 'portable' },

    { name: 'what removed-api reports', code: scan('print(actor.MaxMass, FrameMan.PPM, rte.MOIDCountMax)') },
    { code: update('self.ReloadTime = 5'), className: 'HDFirearm' },
    { code: 'print(FrameMan.PPM, Vector():GetRadRotated(1), Vector().SqrMagnitude)', game: 'portable' },
    { code: 'function Siege:StartActivity() self.ModuleName = "A" end', game: 'portable' },
  ],
  invalid: [
    { code: 'print(Key["7"])', findings: error('Did you mean "K_7"?') },
    { code: 'print(SceneMan:GetTerrain())', findings: error('crashes the game') },
    {
      code: 'function OnCollideWithMO(self, mo) if mo.Team ~= 0 then mo:AddHealth(1) mo:FlashWhite(9) end end',
      findings: warning('test IsActor(mo) first'),
    },
    { code: kept('self.foe = ToAHuman(actor)', 'self.foe = actor'), findings: warning('cast it there with ToAHuman') },
    {
      code: 'require("Absent") function Outpost:Spawn() end function Outpost:UpdateActivity() self:Spwan() end',
      findings: error('Did you mean "Spawn"?'),
    },
    {
      code: `function Create(self) self.burst = print loadstring(text)() end ${update('self:brust()')}`,
      className: 'HDFirearm',
      findings: error('Did you mean "burst"?'),
    },
    { code: scan('actor.health = 0'), findings: warning('Did you mean "Health"?') },
    { code: update('self.Vel.x = 0'), findings: warning('Did you mean "X"?') },
    { code: scan('actor.Helth = actor.Helth + 1\nactor.Helth = actor.Helth * 2'), findings: [1, 2] },
    { name: 'a fault once in a line', code: scan('print(actor.Helth * actor.Helth)') },
    {
      code: 'SceneMan:GetTerrMater(1, 2)',
      findings: error('SceneMan has no method GetTerrMater, so the script fails here. Did you mean "GetTerrMatter"?'),
    },
    { code: 'SceneMan:GetMOFromID(1)', findings: error('it belongs to MovableMan.') },
    {
      code: 'ToAHuman(mo):Frobnicate()',
      findings: error('AHuman has no method Frobnicate, so the script fails here.'),
    },
    { code: scan('print(actor.pos)'), findings: [{ text: 'pos', message: 'Did you mean "Pos"?' }] },
    { code: scan('if actor.Helth then end'), findings: ['"Health"'] },
    { code: scan('actor.Helth = actor.Helth - 1'), findings: error('no property Helth') },
    { code: 'if ToACDropShip(a).LThruster then end', findings: warning('"LeftThruster"') },
    { code: 'print(SceneMan.Width)', findings: ['SceneMan has no property Width'] },
    { code: 'print(Actor.DYNG)', findings: error('Actor has no constant DYNG, so it is nil. Did you mean "DYING"?') },
    { code: update('self:GibThiss()'), findings: ['self has no method GibThiss'] },
    { code: update('self:Reload()'), className: 'AHuman', findings: ['AHuman has no method Reload'] },
    { code: update('print(self.Pos.x)'), findings: ['Vector has no property x'] },
    { code: 'function Siege:StartActivity() self:SetTeamFund(1, 2) end', findings: ['"SetTeamFunds"'] },
    {
      code: `function Create(self) self.t = Timer() end ${update('self.t:IsPastSimMs(5)')}`,
      findings: error('"IsPastSimMS"'),
    },
    { code: 'local all = { Timer() } all[i]:IsPastSimMs(5)', findings: warning('"IsPastSimMS"') },
    { code: 'SceneMan:GetTerrMater(1, 2)', game: 'portable' },
    { code: 'Vector():MagnitudeIsLessThan(1)', game: 'classic' },

    { code: hit('if IsActor(mo) and mo.Health > 0 then end'), findings: error('cast the object with ToActor') },
    { code: 'ActivityMan:GetActivity():GetBanner(0, 0)', findings: error('ToGameActivity') },
    { code: hit('mo.Health = 0'), findings: warning('setting it here does nothing') },
    { code: update('self.LifeTime = 5'), findings: warning('Did you mean "Lifetime"?') },
    { code: 'local v = Vector() v.Magnitude = 3', findings: warning('read-only') },
    { code: 'print(Vector():Magnitude())', findings: error('is a property of Vector, not a method') },
    { code: scan('print(actor.DYING)'), findings: error('write Actor.DYING') },
    { code: 'print(Actor.Health)', findings: error('read it from an object') },

    { code: 'math.clamp(x, 0, 1)', findings: error('math.max(low') },
    { code: 'table.unpack(t)', findings: error('use unpack.') },
    { code: 'local t = { clamp = 1 } math.clamp(x)' },
    { code: 'math.flor(x)', findings: ['"floor"'] },
    { code: 'print(rte.NoMoid)', findings: ['"NoMOID"'] },
    { code: update('self.PresetName:startsWith("a")'), findings: ['string.startsWith'] },
  ],
});
