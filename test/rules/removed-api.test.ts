import { removedApi } from '../../rules/removed-api.js';
import { ini } from '../mod/support.js';
import { testRule } from '../support/rule-tester.js';

const update = (body) => `function Update(self) ${body} end`;
const renamed = (code, from, to) => ({ code, output: code.replaceAll(from, to) });
const renamedUnsafely = (code, from, to) => ({ code, unsafeOutput: code.replaceAll(from, to) });

testRule(removedApi, {
  valid: [
    'print("Diggers", RandomHDFirearm("Tools - Diggers")) dofile("Base.rte/AI/CrabAI.lua")',
    { code: 'require("Lib") LERP(1, 2, 3)', files: { 'Lib.lua': 'function LERP(a, b, t) end' } },
    'MovableMan:KillAllEnemyActors(1) print(ToAHuman(a).Jetpack.JetTimeLeft, unknown.JetTimeLeft, rte.NoMOID)',
    { code: 'MovableMan:KillAllActors(1) function OnPieMenu(self) end', game: 'classic' },
    { code: 'MovableMan:KillAllActors(1) LERP(1, 2, 3, 4, 5)', game: 'portable' },
    'local T = { MaxMass = 1 } function T:WithinBox() end function f(unknown) print(T.MaxMass, unknown:WithinBox()) end',
    'function f(unknown) print(unknown.Running, unknown:Detach(), OtherMod:WithinBox()) end',
    'function Siege:StartActivity() self.Running = true print(self.Running) end',
    { code: update('self.MaxMass = 5 print(self.MaxMass)'), className: 'AHuman' },
    { code: update('if self.ReloadFirearm then self:ReloadFirearm() end'), className: 'AHuman' },
    'function fly(pack) return pack.Mass > 0 and pack.JetTimeLeft > 0 end',
    'local lerp = Lerp or LERP',
    'function LERP() end LERP()',
    { code: 'Slice()', globals: ['Slice'] },
    'rte.MOIDCountMax = 200 print(rte.MOIDCountMax)',
    'function OnPieMenu(self) end function WhilePieMenuOpen(self) OnPieMenu(self) end',
    'local function OnPieMenu() end local T = {} function T:OnPieMenu() end',
  ],
  invalid: [
    renamedUnsafely('RandomAHuman("Light Infantry", tech)', 'Light Infantry', 'Actors - Light'),
    renamedUnsafely(update('local all = { "Grenades" } self:IsInGroup(all[i])'), 'Grenades', 'Bombs - Grenades'),
    renamed('CreateSoundContainer("Hum"):IsPlaying()', 'IsPlaying', 'IsBeingPlayed'),
    { code: 'dofile("Base.rte/Actors/AI/CrabAI.lua")', findings: ['use Base.rte/AI/CrabAI.lua'] },
    {
      ...renamed('MovableMan:KillAllActors(1)', 'KillAllActors', 'KillAllEnemyActors'),
      findings: [{ severity: 'error', message: 'KillAllActors was renamed in 4.0.0: use KillAllEnemyActors.' }],
    },
    renamed('FrameMan:DrawLinePrimitive(a, b, 5)', 'FrameMan', 'PrimitiveMan'),
    renamed('print(UInputManager.MOUSE_LEFT)', 'UInputManager', 'MouseButtons'),
    renamed('print(Activity.NOPLAYER)', 'NOPLAYER', 'PLAYER_NONE'),
    renamed('print(ToACrab(a).LFGLeg)', 'LFGLeg', 'LeftFGLeg'),
    ...[
      'if ToACrab(a).LFGLeg then end',
      'local leg = ToACrab(a).LFGLeg\nprint(leg ~= nil)',
      'Old.leg = ToACrab(a).LFGLeg\nprint(not Old.leg)',
      'pcall(function() return ToACrab(a).LFGLeg.Pos end)',
    ].map((code) => ({
      code,
      unsafeOutput: code.replace('LFGLeg', 'LeftFGLeg'),
    })),
    renamed('function Siege:UpdateActivity() self:ActivityOver() end', 'ActivityOver', 'IsOver'),
    renamed(update('self:ReloadFirearm()'), 'ReloadFirearm', 'ReloadFirearms'),
    renamed(update('self.DeleteWithParent = true'), 'DeleteWithParent', 'DeleteWhenRemovedFromParent'),
    renamed('function OnScriptRemoveOrDisable(self) end', 'RemoveOr', ''),
    { ...renamed('LERP(1, 2, 3, 4, 5)', 'LERP', 'Lerp'), findings: [{ severity: 'warn', message: 'deprecated' }] },

    {
      ...renamedUnsafely('function f(box) box:WithinBox(p) end', 'WithinBox', 'IsWithinBox'),
      findings: [{ severity: 'warn' }],
    },
    renamedUnsafely('function OnScriptRemoveOrDisable(self, removed) end', 'RemoveOr', ''),
    renamedUnsafely('for wound in ToActor(a).Emitters do end', 'Emitters', 'Wounds'),
    {
      ...renamedUnsafely(update('self.ReloadTime = 5'), 'ReloadTime', 'BaseReloadTime'),
      className: 'HDFirearm',
      findings: ['became read-only in 5.0.0'],
    },
    {
      ...renamedUnsafely(update('self.IdleOffset = a print(self.IdleOffset)'), 'IdleOffset', 'HandIdleOffset'),
      className: 'Arm',
      findings: [{ severity: 'warn' }, { severity: 'warn' }],
    },

    'local PrimitiveMan = 1 FrameMan:DrawLinePrimitive(a, b, 5)',
    'function Lerp(a, b, t) end LERP(1, 2, 3, 4, 5)',
    'function OnScriptDisable(self) end function OnScriptRemoveOrDisable(self) end',
    { code: 'print(FrameMan.PPM)', findings: ['PPM was removed in 3.0.0: use GetPPM().'] },
    { code: update('print(self.JetTimeLeft)'), className: 'AHuman', findings: ['Jetpack.JetTimeLeft'] },
    { code: update('self.ResX = FrameMan.ResX'), findings: [{ column: 44, severity: 'error' }] },
    {
      code: 'function fly(unit) return unit.Health > 0 and unit.JetTimeLeft > 0 end',
      findings: [{ severity: 'warn' }],
    },
    { code: 'TimerMan:PauseSim(true)', findings: ['PauseSim was removed after the classic builds.'] },
    { code: 'print(Slice.UP)', findings: ['PieSlice'] },
    { code: 'print(rte.MOIDCountMax)', findings: ['rte.MOIDCountMax was removed'] },
    { code: 'function OnPieMenu(self) end', findings: [/5\.0\.0, so the game never calls this: use WhilePieMenuOpen/] },
    { code: 'function Siege:StartActivity() end function Siege:OnPieMenu() end', findings: ["an actor's PieMenu"] },
    {
      code: '',
      name: 'an old key of an INI file',
      files: { 'Index.ini': ini('DataModule', '>AddActivity = GAScripted', '>>ScriptFile = Example.rte/Script.lua') },
      findings: [{ file: 'Index.ini', line: 3, message: 'use ScriptPath' }],
    },
  ],
});
