import { positionSeam } from '../../rules/position-seam.js';
import { MATERIAL, OBJECT, update } from '../support/rays.js';
import { testRule } from '../support/rule-tester.js';

const scan = (body: string) => update(`for mo in MovableMan.Actors do ${body} end`);
const GAP = 'SceneMan:ShortestDistance(self.Pos, mo.Pos, true)';
const BAD = 'self.Vel = mo.Pos - self.Pos';

const fixing = (code: string, bad = 'mo.Pos - self.Pos', good = GAP) => ({
  code,
  findings: [{ fix: 'unsafe' as const }],
  unsafeOutput: code.replace(bad, good),
});

const MISSION =
  'DataModule\n\tAddActivity = GAScripted\n\t\tPresetName = Raid\n\t\tScriptPath = Example.rte/Script.lua\n\t\tLuaClassName = Raid\n';
const mission = (start: string) =>
  `function Raid:UpdateActivity() ${start} for mo in MovableMan.Actors do mo.Vel = self.boss.Pos - mo.Pos end end`;

testRule(positionSeam, {
  valid: [
    ...[
      `self.Vel = ${GAP}`,
      'self.Vel = SceneMan:ShortestDistance(self.Pos, mo.Pos, false)',
      'self.Pos = mo.Pos - trace',
      'self.reach = 4 if self.reach > (mo.Pos - self.Pos).Magnitude then self.Frame = 1 end',
      'if (mo.Pos - self.Pos):MagnitudeIsLessThan(3) then self.Frame = 1 end',
      'self.Pos = mo.Pos - self.offset',
      'self.Vel = mo.Vel - self.Vel',
      'self.Mass = mo.Pos.Y - self.Pos.Y',
      'self.Mass = mo.Pos.X - mo.Radius',
      'self.Vel = mo.EyePos - mo.Pos',
      'self.Vel = mo.Pos - mo.PrevPos',
      'self.Vel = ToAHuman(mo).Head.Pos - mo.Pos',
      'self.Vel = mo:GetRootParent().Pos - mo.Pos',
      'self.Vel = MovableMan:GetMOFromID(mo.RootID).Pos - mo.Pos',
      'for part in mo.Attachables do self.Vel = part.Pos - mo.Pos end',
      'self.Vel = self.MuzzlePos - self:GetRootParent().Pos',
      `if mo.ID == self.RootID then ${BAD} end`,
      `if mo.ID ~= self.RootID then return end ${BAD}`,
      'if mo.ID == self.RootID then self.owner = ToActor(mo) end self.Vel = self.owner.Pos - self.Pos',
      'if mo.Pos.X > self.Pos.X - 20 and mo.Pos.X < self.Pos.X + 20 then self.Mass = mo.Pos.X - self.Pos.X end',
      'local dx = mo.Pos.X - self.Pos.X if dx > SceneMan.SceneWidth / 2 then dx = dx - SceneMan.SceneWidth end',
      `if ${MATERIAL} then self.Vel = hit - mo.Pos end`,
    ].map(scan),
    update(`local mo = MovableMan:GetMOFromID(self.RootID) ${BAD}`),
    update(`local mo = MovableMan:GetMOFromID(MovableMan:GetRootMOID(self.ID)) ${BAD}`),
    update(`local mo = MovableMan:FindObjectByUniqueID(self.Sharpness) ${BAD}`),
    update(
      `local id = ${OBJECT} self.Vel = MovableMan:GetMOFromID(id).Pos - MovableMan:GetMOFromID(MovableMan:GetRootMOID(id)).Pos`,
    ),
    update(
      `for i = 1, MovableMan:GetMOIDCount() - 1 do local mo = MovableMan:GetMOFromID(i) if mo.RootID == self.RootID then ${BAD} end end`,
    ),
    { code: mission('self.cave = SceneMan.Scene:GetArea("Cave")'), files: { 'Index.ini': MISSION } },
  ],
  invalid: [
    { ...fixing(scan(BAD)), findings: [{ text: 'mo.Pos - self.Pos', message: 'mo.Pos is on an object from a scan' }] },
    fixing(scan('self.Mass = (mo.Pos - self.Pos).Magnitude'), '(mo.Pos - self.Pos)'),
    fixing(
      scan('self.Mass = math.abs(mo.Pos.X - self.Pos.X) + math.abs(mo.Pos.Y - self.Pos.Y)'),
      'mo.Pos.X - self.Pos.X',
      `${GAP}.X`,
    ),
    fixing(scan(`if mo.ID ~= self.ID and mo.Team == self.Team then ${BAD} end`)),
    fixing(scan(`if SceneMan:ShortestDistance(self.Pos, mo.Pos, SceneMan.SceneWrapsX).Magnitude < 50 then ${BAD} end`)),
    fixing(
      scan('local ahead = mo.Pos + mo.Vel self.Vel = ahead - self.MuzzlePos'),
      'ahead - self.MuzzlePos',
      'SceneMan:ShortestDistance(self.MuzzlePos, ahead, true)',
    ),
    fixing(
      scan('for other in MovableMan.Actors do mo.Vel = other.Pos - mo.Pos end'),
      'other.Pos - mo.Pos',
      'SceneMan:ShortestDistance(mo.Pos, other.Pos, true)',
    ),
    ...[
      `for mo in MovableMan:GetMOsInRadius(self.Pos, 50) do ${BAD} end`,
      `for mo in MovableMan.AddedParticles do ${BAD} end`,
      `local mo = MovableMan:GetClosestEnemyActor(self.Team, self.Pos, 300, Vector()) ${BAD}`,
      `local mo = ActivityMan:GetActivity():GetControlledActor(0) ${BAD}`,
      `local mo = ToActor(MovableMan:GetMOFromID(${OBJECT}):GetRootParent()) ${BAD}`,
      `local mo = MovableMan:GetMOFromID(SceneMan:GetMOIDPixel(self.Pos.X + 9, self.Pos.Y)) ${BAD}`,
      `for i = 1, MovableMan:GetMOIDCount() - 1 do local mo = MovableMan:GetMOFromID(i) ${BAD} end`,
      `local fromID = MovableMan.GetMOFromID local mo = fromID(MovableMan, ${OBJECT}) ${BAD}`,
      `local closest = MovableMan.GetClosestActor local mo = closest(MovableMan, self.Pos, 300, Vector(), self) ${BAD}`,
    ].map((body) => fixing(update(body))),
    fixing(`${scan('self.foe = mo')}function OnFire(self) local mo = self.foe ${BAD} end`),
    fixing(
      `${scan('self.foeID = mo.UniqueID')}function OnFire(self) local mo = MovableMan:FindObjectByUniqueID(self.foeID) ${BAD} end`,
    ),
    fixing(
      `${scan('table.insert(self.foes, mo)')}function OnFire(self) for _, mo in ipairs(self.foes) do ${BAD} end end`,
    ),
    fixing(`local function chase(self, mo) ${BAD} end\n${scan('chase(self, mo)')}`),
    fixing(
      `local function find() for mo in MovableMan.Items do return mo end end\n${update(`local mo = find() ${BAD}`)}`,
    ),
    {
      name: 'a plain range test, and its dependants once it is fixed',
      code: scan(`if (mo.Pos - self.Pos).Magnitude < 50 then ${BAD} end`),
      unsafeOutput: scan(`if ${GAP}.Magnitude < 50 then self.Vel = ${GAP} end`),
    },
    {
      ...fixing(mission(''), 'self.boss.Pos - mo.Pos', 'SceneMan:ShortestDistance(mo.Pos, self.boss.Pos, true)'),
      files: { 'Index.ini': MISSION },
    },
  ],
});
