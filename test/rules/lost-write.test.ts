import { lostWrite } from '../../rules/lost-write.js';
import { indexIni, testRule } from '../support/rule-tester.js';

const update = (body) => `function Update(self) ${body} end`;
const withOther = (code, other) => ({
  code: update(code),
  files: {
    'Index.ini': `${indexIni('HDFirearm')}\tAddEffect = MOPixel\n\t\tPresetName = Mote\n\t\tScriptPath = Example.rte/Other.lua\n`,
    'Other.lua': update(other),
  },
});
const MAKE = 'local mote = CreateMOPixel("Mote")';

testRule(lostWrite, {
  setup: { className: 'HDFirearm' },
  valid: [
    update('self.range = self.range'),
    update('local mo = self:GetRootParent() mo.Vel = self.Vel'),
    update('self.Pos.X = 1 self.MuzzleOffset = Vector(1, 0)'),
    update('local offset = self.MuzzleOffset offset.X = 1 self.MuzzleOffset = offset'),
    update('local at = self.MuzzlePos at:FlipX(true) print(at.X)'),
    update('local at = self.MuzzlePos self.at = at at.X = 1'),
    update('local gun = { MuzzlePos = Vector() } gun.MuzzlePos.X = 1'),
    update('for wound in self.Wounds do wound.Throttle = 1 end'),
    update('for gib in self.Gibs do gib.Count = 1 print(gib.Count) end'),
    update(`${MAKE} mote.power = 2 mote.Mass = mote.power`),
    update(`${MAKE} mote.unread = 2 MovableMan:AddParticle(mote)`),
    update(`${MAKE} mote.power = 2 print(self.last.power) self.last = mote`),
    update('for a in MovableMan.Actors do a.rank = 1 table.insert(self.all, a) end print(self.all[1].rank)'),
    update('SceneMan.mark = 1 print(SceneMan.mark)'),
    withOther('_G.alarm = true', 'if alarm then print(1) end'),
    withOther('gap = 4', 'gap = self.Age print(gap)'),
    withOther('count = (count or 0) + 1 print(count)', 'count = count or 0 print(count)'),
    withOther('list = list or {} list[1] = 2', '_G.list = {} print(list[1])'),
    { ...withOther('alarm = true', 'if alarm then print(1) end'), game: 'classic' },
  ],
  invalid: [
    { code: update('self.Vel = self.Vel'), findings: ['Vel is assigned to itself'] },
    { code: update('self.MuzzleOffset.X = 1'), findings: ['assign a whole Vector to self.MuzzleOffset'] },
    { code: update('self.MuzzlePos.Y = 1'), findings: ['what the game works it out from'] },
    update('self.SpriteOffset:SetXY(1, 2)'),
    'function aim(actor) actor:GetController().AnalogAim.X = 1 end',
    update('local offset = self.StanceOffset offset.X = offset.X + 1'),
    { code: update('for gib in self.Gibs do gib.Count = gib.Count * 2 end'), findings: ['Gibs gives copies'] },
    update('for gib in self.Gibs do gib.Offset.X = 2 end'),
    withOther(`${MAKE} mote.slow = true MovableMan:AddParticle(mote)`, 'print(self.slow)'),
    withOther('self.mote = CreateMOPixel("Mote") self.mote.slow = true', 'print(self.slow)'),
    update('for a in MovableMan.Actors do if not a.seen then a.seen = true end end'),
    update('ToActor(self:GetRootParent()).armed = true print(ToActor(self:GetRootParent()).armed)'),
    'function OnCollideWithMO(self, mo) mo.hits = (mo.hits or 0) + 1 end',
    { ...withOther('alarm = true', 'if alarm then print(1) end'), findings: ['Other.lua will never see this alarm'] },
    withOther('kills = (kills or 0) + 1', 'kills = kills or 0 print(kills)'),
    withOther('if not list then list = {} end list[#list + 1] = 2', 'if not list then list = {} end print(#list)'),
  ],
});
