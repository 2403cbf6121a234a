import { loopInvariantCall } from '../../rules/loop-invariant-call.js';
import { testRule } from '../support/rule-tester.js';

const ALTITUDE = 'SceneMan:FindAltitude(self.Pos, 90, 4)';
const RAY = 'SceneMan:CastMORay(self.Pos, Vector(40, 0), self.ID, self.Team, rte.airID, false, 2)';
const TO_GOAL = 'SceneMan:ShortestDistance(self.Pos, self.goal, true)';

const update = (...lines) =>
  `function Create(self) self.goal = Vector() end\nfunction Update(self)\n${lines.join('\n')}\nend\n`;
const loop = (...lines) => ['for actor in MovableMan.Actors do', ...lines, 'end'].join('\n');
const hoists = (call, name, body) => ({
  code: update(loop(body(call))),
  output: update(`local ${name} = ${call}`, loop(body(name))),
});

testRule(loopInvariantCall, {
  setup: { className: 'AHuman' },
  valid: [
    update(loop('print(SceneMan:FindAltitude(actor.Pos, 90, 4))')),
    update(loop(`print(${ALTITUDE})`, 'self.Pos = actor.Pos')),
    update(loop(`print(${ALTITUDE})`, 'coroutine.yield()')),
    update(loop(`print(${ALTITUDE})`, 'actor:EraseFromTerrain()')),
    update(loop(`print(${RAY})`, 'actor.GetsHitByMOs = false')),
    update(loop(`print(${RAY}, SceneMan:GetLastRayHitPos())`)),
    update(loop(`actor.Vel = ${TO_GOAL}:RadRotate(1)`)),
    update(loop(`if actor.Team == 1 then print(${ALTITUDE}) break end`)),
    update(loop(`if actor.ID == self.wanted then print(${ALTITUDE}) end`)),
    update('local height', loop(`if not height then height = ${ALTITUDE} end`)),
    update(loop('for mo in MovableMan:GetMOsInRadius(self.Pos, 9) do print(mo.ID) end')),
    update(loop('MovableMan:AddParticle(CreateMOPixel("Spark", "Example.rte"))')),
    update(loop('print(self:GetAimAngle(true))')),
    update(`for height = 1, ${ALTITUDE} do print(height) end`),
  ],
  invalid: [
    {
      ...hoists(ALTITUDE, 'altitude', (value) => `actor.Health = ${value}`),
      findings: ['FindAltitude gives the same result on every turn of the loop on line 3'],
    },
    hoists(RAY, 'rayResult', (value) => `if ${value} == actor.ID then actor:FlashWhite(9) end`),
    hoists(TO_GOAL, 'distance', (value) => `actor.Vel = actor.Vel + ${value} * 0.1`),
    {
      code: update(loop('print(SceneMan:FindAltitude(self.spot, 90, 4))')),
      output: update(
        'local altitude',
        loop('altitude = altitude or SceneMan:FindAltitude(self.spot, 90, 4)', 'print(altitude)'),
      ),
    },
    ...['for actor in MovableMan.Actors do\nif actor.Health > 97 then', 'for i = 1, self.count do\ndo'].map((head) => ({
      code: update(head, 'print(SceneMan:FindAltitude(self.Pos, 90, 4))', 'end end'),
      output: update(
        'local altitude',
        head,
        'altitude = altitude or SceneMan:FindAltitude(self.Pos, 90, 4)',
        'print(altitude)',
        'end end',
      ),
    })),
    {
      code: update(loop('print(actor.Health > 97 and SceneMan:FindAltitude(self.Pos, 90, 4))')),
      findings: ['keep the first result in a local'],
    },
    {
      name: 'a call that one loop repeats inside another that changes it',
      code: update(loop('for pass = 1, 3 do', 'print(actor:GetAltitude(90, 4))', 'end')),
      output: update(loop('local altitude = actor:GetAltitude(90, 4)', 'for pass = 1, 3 do', 'print(altitude)', 'end')),
    },
  ],
});
