import { threadMisuse } from '../../rules/thread-misuse.js';
import { indexIni, testRule } from '../support/rule-tester.js';

const threaded = (body) => `function ThreadedUpdate(self) ${body} end`;
const forActors = (body) => threaded(`for actor in MovableMan.Actors do ${body} end`);
const SYNCED = 'function SyncedUpdate(self) self:GibThis() end';
const FORCED = { 'Index.ini': `${indexIni('MOSRotating')}\t\tForceIntoMasterLuaState = 1\n` };

testRule(threadMisuse, {
  setup: { className: 'MOSRotating' },
  valid: [
    `${threaded('self:RequestSyncedUpdate()')} ${SYNCED}`,
    `${SYNCED} function Update(self) SyncedUpdate(self) end`,
    {
      name: 'a request from another script of the preset',
      code: SYNCED,
      files: {
        'Index.ini': indexIni('MOSRotating', ['Script.lua', 'Other.lua']),
        'Other.lua': threaded('self:RequestSyncedUpdate()'),
      },
    },
    { code: SYNCED, files: { 'Other.lua': 'function OnCollideWithMO(self, mo) mo:RequestSyncedUpdate() end' } },
    { code: 'function Update(self) self:GibThis() end', files: FORCED },
    forActors('self.Vel = actor.Vel actor:SendMessage("hello") actor:IsDead()'),
    forActors('local gap = actor.Pos - self.Pos gap.X = 0 gap:Normalize()'),
    threaded('self:GetRootParent().Vel = Vector() MovableMan:GetMOFromID(self.RootID):GibThis()'),
    threaded('local mote = CreateMOPixel("Mote") mote.Pos = self.Pos MovableMan:AddParticle(mote)'),
    `${threaded('')} function Update(self) for actor in MovableMan.Actors do actor.Health = 1 end end`,
  ],
  invalid: [
    { code: SYNCED, findings: [{ text: 'SyncedUpdate', message: 'nothing asks for it' }] },
    'function SyncedUpdate(self) self:RequestSyncedUpdate() end',
    { code: threaded('self:GibThis()'), files: FORCED, findings: ['ForceIntoMasterLuaState'] },
    { code: forActors('actor.Health = 1 actor:FlashWhite(9)'), findings: [{ text: 'actor.Health' }] },
    forActors('actor.Vel.X = 1'),
    `function OnCollideWithMO(self, mo) self.hit = mo end ${threaded('self.hit.ToDelete = true')}`,
    threaded('ActivityMan:GetActivity():ChangeTeamFunds(5, self.Team)'),
    forActors('ToAHuman(actor).Head:GibThis()'),
    forActors('MovableMan:RemoveActor(actor)'),
    `local function push(mo) mo.Vel = Vector() end ${forActors('push(actor)')}`,
    `function Create(self) self.foe = MovableMan:GetClosestActor(self.Pos, 9, Vector(), nil) end
    function ThreadedUpdateAI(self) self.foe:SetNumberValue("Seen", 1) end`,
  ],
});
