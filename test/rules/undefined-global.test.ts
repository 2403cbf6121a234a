import { undefinedGlobal } from '../../rules/undefined-global.js';
import { testRule } from '../support/rule-tester.js';
import { activity, globalScript, indexWith, object, update } from '../support/scripts.js';

const useShared = update('shared.hits = 1');
const beside = (other, ...presets) => ({
  'Index.ini': indexWith(object('MOPixel', 'Script.lua'), ...presets),
  'Other.lua': other,
});
const otherObject = beside(`shared = {} ${update('')}`, object('MOPixel', 'Other.lua'));
const needsMod = { 'Index.ini': indexWith(['Require = Tools.rte'], object('MOPixel', 'Script.lua')) };
const toolsMod = { '../Tools.rte/Index.ini': 'DataModule\n', '../Tools.rte/Lib.lua': 'shared = {}' };
const error = (message) => ({ severity: 'error', message });
const warning = (message) => ({ severity: 'warn', message });

testRule(undefinedGlobal, {
  valid: [
    'Host_Names[1] = "Otters" Host_Prices[1] = HOST_BASE_PRICE table.insert(Host_Factions, "Otters")',
    update('local isThere = OtherMod ~= nil if isThere then OtherMod.Register(self) end'),
    `function Create(self) self.hasOther = OtherMod ~= nil end ${update('if self.hasOther then OtherMod.Tick() end')}`,
    update('if type(OtherMod) ~= "table" then goto done end OtherMod.Register(self) ::done::'),
    update('if self.target ~= null then self.target = NULL end'),
    'dofile("Absent.rte/Names.lua") require(libraryName)',
    update('print(SceneMan, Vector(), math.pi, _G, _VERSION, ToActor(self), rte.NoMOID, TestScene)'),
    update('tracy.ZoneBeginN("a") MusicMan:ResetMusicState() print(bit.band(1, 2), os.time(), DrawDepth)'),
    `function Create(self) count = 0 end ${update('count = count + 1')}`,
    update('count = (count or 0) + 1'),
    `_G.shared = {} ${useShared}`,
    { name: 'a configured global', code: useShared, globals: ['shared'] },
    { name: 'a removed global', code: update('local s = Sound() print(Slice.UP)') },
    { name: 'a classic global, for any version', code: update('print(Slice.UP, CameraMan)'), game: 'portable' },
    update('if OtherMod then OtherMod.Register(self) end'),
    update('if OtherMod == nil then return end OtherMod.Register(self)'),
    update('local mod = OtherMod if mod then mod.Register(self) end'),
    update('local range = range or 5 print(range, type(Hook))'),
    update('if DebugMode then DebugDraw(self) end'),
    update('if false then missing() end'),
    `teamListA = {} ${update('if teamListB then print(1) end')}`,
    `require("AI/NativeHumanAI") ${update('NativeHumanAI:Create(self)')}`,
    `dofile("Base.rte/AI/PathFinder.lua") ${update('print(#gWaypoints)')}`,
    'function Outpost:StartActivity() Outpost.wave = 1 end function Outpost:Spawn() end',
    { code: 'function Outpost:Spawn() end', files: { 'Index.ini': indexWith(activity('Outpost')) } },
    { name: 'a global of a required file', code: `require("Other") ${useShared}`, files: beside('shared = {}') },
    {
      name: 'a global of an activity',
      code: useShared,
      files: beside('shared = {}', activity('Outpost', 'Other.lua')),
    },
    { name: 'a global set through _G', code: useShared, files: beside(update('_G["shared"] = {}')) },
    { name: 'a global of a broken script', code: useShared, files: beside('shared = {') },
    { name: "another object's global in the classic builds", code: useShared, files: otherObject, game: 'classic' },
    { name: "another object's global in an unknown version", code: useShared, files: otherObject, game: 'portable' },
    `require("Absent/Library") ${useShared}`,
    `dofile("Absent.rte/Library.lua") ${useShared}`,
    `pcall(require, "Library") ${useShared}`,
    `dofile(path()) function path() end ${useShared}`,
    `for name, value in pairs({}) do _G[name] = value end ${useShared}`,
    { name: 'a mod that needs an absent one', code: useShared, files: needsMod },
    { name: 'a global of a needed mod', code: useShared, files: { ...needsMod, ...toolsMod } },
    {
      name: 'a global of the game on disk',
      code: useShared,
      files: { '../Base.rte/Index.ini': 'DataModule\n', '../Base.rte/Lib.lua': 'shared = {}' },
    },
  ],
  invalid: [
    update('if OtherMod then print("found") end OtherMod.Register(self)'),
    update('if not OtherMod then OtherMod.Register(self) end'),
    {
      name: 'only the first of very many names',
      code: update(Array.from({ length: 300 }, (_, i) => `missing${i}()`).join('\n')),
      findings: Array.from({ length: 200 }, (_, i) => i + 2),
    },
    { code: update('local speed = 1 print(sped * 2, sped)'), findings: [error('Did you mean "speed"?')] },
    { code: update('CreateMoPixel("Spark")'), findings: [error('Did you mean "CreateMOPixel"?')] },
    { code: update('self.Vel = vector(1, 0)'), findings: [error('Did you mean "Vector"?')] },
    { code: update('self.ToDelete = True'), findings: [warning('Did you mean "true"?')] },
    { code: update('null.X = 1'), findings: [error('"null" is not defined')] },
    { code: 'require(Helpers)', findings: ['Put the name in quotes'] },
    {
      code: update('print(NoMOID, WEAPON_FIRE, floor(1))'),
      findings: ['"rte.NoMOID"', '"Controller.WEAPON_FIRE"', '"math.floor"'],
    },
    { code: 'local Pool = {} function Pool:Drain() end function Pool:Stop() Drain() end', findings: ['"self:Drain"'] },
    { code: update('print(actor.Health)'), findings: [error('Define it')] },
    { code: update('print(missing)\nmissing()\nmissing()'), findings: [{ line: 3, severity: 'error' }] },
    { code: update('print(PresetName)'), findings: ['"self.PresetName"'] },
    { code: update('self.ammo = 1 if ammo then print(1) end'), findings: [warning('"self.ammo"')] },
    { code: update('local armed = true if armde then print(1) end'), findings: [warning('"armed"')] },
    { code: update('shots = shots + 1'), findings: [error('only ever updated')] },
    { code: update('do local brain = self end\nbrain:GibThis()'), findings: [error('line 2 ends with its block')] },
    { code: update('for i = 1, 2 do end print(i)'), findings: ['ends with its block'] },
    { code: `${update('helper()')} local function helper() end`, findings: [error('declared later')] },
    { code: 'local again = function() again() end', findings: ['only after its own statement'] },
    { code: `function Create(self) local on = 1 end ${update('if on then end')}`, findings: ['another function'] },
    { code: 'function Update() self.Age = 0 self.Mass = 1 end', findings: [error('no such parameter')] },
    { code: 'self.range = 5', findings: [error('outside a function')] },
    { code: `require("Absent") function Update() self.Age = 0 end`, findings: [error('no such parameter')] },
    { code: `require("Absent") ${update('local speed = 1 print(speeed + 1)')}`, findings: [warning('"speed"')] },
    { code: `require("AI/PID") ${update('RegulatorPDI:New()')}`, findings: [error('"RegulatorPID"')] },
    { code: update('CameraMan:GetOffset(0)'), game: 'classic', findings: [error('classic builds')] },
    { name: "another object's global", code: useShared, files: otherObject, findings: [error('Other.lua sets it')] },
    {
      name: "a global script's global",
      code: useShared,
      files: beside('shared = {}', globalScript('Weather', 'Other.lua')),
      findings: ['Other.lua sets it'],
    },
    { name: 'a global of a mod that is only beside it', code: useShared, files: toolsMod },
    {
      name: 'a class that the INI names otherwise',
      code: 'function Outpots:StartActivity() end function Outpots:UpdateActivity() end',
      files: { 'Index.ini': indexWith(activity('Outpost')) },
      findings: [error('"Outpost"')],
    },
  ],
});
