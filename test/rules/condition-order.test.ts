import { conditionOrder } from '../../rules/condition-order.js';
import { testRule } from '../support/rule-tester.js';

const NEAR = 'SceneMan:ShortestDistance(self.Pos, actor.Pos, true).Magnitude < 40';
const CLEAR = 'SceneMan:CastStrengthSumRay(self.Pos, self.EyePos, 2, 0) < 5';
const FOE = 'actor.Team ~= self.Team';
const rayInto = (out) => `SceneMan:CastStrengthRay(self.Pos, Vector(9, 0), 5, ${out}, 0, 0, true)`;

const update = (body, create = '') => `function Create(self) ${create} end\nfunction Update(self)\n${body}\nend\n`;
const scan = (body, create = '') => update(`for actor in MovableMan.Actors do\n${body}\nend`, create);
const when = (condition) => `if ${condition} then self:GibThis() end`;

const safely = (wrap, before, after) => ({ code: wrap(before), output: wrap(after) });
const unsafely = (wrap, before, after) => ({ code: wrap(before), unsafeOutput: wrap(after) });
const inScan = (condition) => scan(when(condition));
/** `test` moves before a ray, in a script that `wrap` makes of the statement. */
const moving = (how, test, wrap) =>
  how((condition) => wrap(when(condition)), `${CLEAR} and ${test}`, `${test} and ${CLEAR}`);

testRule(conditionOrder, {
  setup: { className: 'AHuman' },
  valid: [
    inScan(`${FOE} and ${NEAR}`),
    inScan(`${CLEAR} or ${rayInto('Vector()')}`),
    inScan(`actor:IsPlayerControlled() and ${FOE}`),
    scan(`self.seen = ${NEAR} and ${FOE}`),
    scan(`print(${NEAR} or actor.Health)`),
    inScan(`${NEAR} and math.random() < 0.5`),
    inScan(`${NEAR} and self:EquipDiggingTool(true)`),
    inScan(`${NEAR} and self:EquipDiggingTool(true) and ${FOE}`),
    update(`local hit = Vector()\n${when(`${rayInto('hit')} and hit.Y > 4`)}`),
    update(`local hit = Vector()\n${when(`${rayInto('hit')} and self.Age > 4`)}\nself.Pos = hit`),
    update(`${when(`${rayInto('Vector()')} and self.Age > 4`)}\nself.Pos = SceneMan:GetLastRayHitPos()`),
    update(when(`(self.foe and ${CLEAR} or ${CLEAR}) and self.foe.Health > 0`)),
    `local function sees(self, mo) return MovableMan:ValidMO(mo) and ${CLEAR} end\n${update(when('sees(self, self.foe) and self.foe.Health > 0'))}`,
    `local function sees(self) self.looks = self.looks + 1 return ${CLEAR} end\n${update(when('sees(self) and self.Age > 4'))}`,
    update(`if false then ${when(`${CLEAR} and self.Age > 4`)} end`),
    `local function unused(self) ${when(`${CLEAR} and self.Age > 4`)} end`,
  ],
  invalid: [
    {
      ...safely(inScan, `${NEAR} and ${FOE}`, `${FOE} and ${NEAR}`),
      findings: [{ text: NEAR, message: `SceneMan:ShortestDistance runs before the cheaper test ${FOE}` }],
    },
    safely(
      inScan,
      `self.Age > 9 and ${NEAR} and ${FOE} and actor.Health > 0`,
      `self.Age > 9 and ${FOE} and actor.Health > 0 and ${NEAR}`,
    ),
    safely(inScan, `(${FOE} and ${NEAR}) or actor.Age > 900`, `actor.Age > 900 or (${FOE} and ${NEAR})`),
    safely(inScan, `not (${NEAR} or ${FOE})`, `not (${FOE} or ${NEAR})`),
    safely(
      inScan,
      `${CLEAR} and actor.AIMode == Actor.AIMODE_SENTRY`,
      `actor.AIMode == Actor.AIMODE_SENTRY and ${CLEAR}`,
    ),
    {
      ...safely(inScan, `(${NEAR} or ${FOE}) and self.Age > 9`, `self.Age > 9 and (${FOE} or ${NEAR})`),
      findings: [4, 4],
    },
    safely(
      (condition) => update(`local hit = Vector()\n${when(condition)}`),
      `${rayInto('hit')} and self.Age > 4`,
      `self.Age > 4 and ${rayInto('hit')}`,
    ),
    {
      name: 'a helper in another file',
      files: { 'Lib.lua': `Lib = {}\nLib["near"] = function(self, actor) return ${NEAR} end` },
      ...safely(
        (condition) => `require("Lib")\n${inScan(condition)}`,
        `Lib.near(self, actor) and ${FOE}`,
        `${FOE} and Lib.near(self, actor)`,
      ),
    },
    safely(
      (condition) => `local measure = SceneMan.ShortestDistance\n${inScan(condition)}`,
      `measure(SceneMan, self.Pos, actor.Pos, true).X > 0 and ${FOE}`,
      `${FOE} and measure(SceneMan, self.Pos, actor.Pos, true).X > 0`,
    ),

    moving(safely, 'self.ammo > 0', (body) => update(body, 'self.ammo = 3')),
    moving(safely, 'self.clock:IsPastSimMS(50)', (body) => update(body, 'self.clock = Timer()')),
    moving(safely, 'self.ammo > 0', (body) =>
      update(body, 'if self.Team == 0 then self.ammo = 1 else self.ammo = 2 end'),
    ),
    moving(
      safely,
      'self.ammo > 0',
      (body) => `local function load(self) self.ammo = 3 end\n${update(body, 'load(self)')}`,
    ),
    moving(
      safely,
      'self.ammo > 0',
      (body) => `local function look(self) ${body} end\n${update('look(self)', 'self.ammo = 3')}`,
    ),
    moving(safely, 'self.Age > LIMIT', (body) => `LIMIT = 5\n${update(body)}`),
    moving(safely, 'self.Age > config.limit', (body) => `local config = { limit = 5 }\n${update(body)}`),
    moving(safely, 'self.anything', update),
    moving(safely, 'self.foe.Team == 1', (body) => update(`if MovableMan:ValidMO(self.foe) then ${body} end`)),
    moving(safely, 'self.ammo > 0', (body) => update(`if type(self.ammo) ~= "number" then return end\n${body}`)),
    moving(safely, 'ToAHuman(actor).Health > 0', (body) => scan(`if IsAHuman(actor) then ${body} end`)),

    { ...moving(unsafely, 'self.ammo > 0', update), findings: ['if it cannot fail there'] },
    moving(unsafely, 'self.ammo > 0', (body) => update(body, 'if self.Team == 0 then self.ammo = 1 end')),
    moving(unsafely, 'self.ammo > 0', (body) => update(`${body} self.ammo = nil`, 'self.ammo = 3')),
    moving(unsafely, 'ammo > 0', (body) => `local ammo = 3\n${update(`${body} ammo = nil`)}`),
    moving(
      unsafely,
      'self.ammo > 0',
      (body) => `local function look(self) ${body} end\n${update('', 'look(self) self.ammo = 3')}`,
    ),
    moving(unsafely, 'self.foe.Team == 1', (body) => update(body, 'self.foe = ToActor(MovableMan:GetMOFromID(4))')),
    moving(unsafely, 'self.foe.Team == 1', (body) =>
      update(`if MovableMan:ValidMO(self.foe) then coroutine.yield() ${body} end`),
    ),
    moving(unsafely, 'ToAHuman(actor).Health > 0', scan),
    { ...moving(unsafely, 'self.Vel:MagnitudeIsLessThan(3)', update), game: 'classic' },
    {
      name: 'a proven move beside a doubtful one',
      code: update(when(`${CLEAR} and self.ammo > 0 and self.Age > 4`)),
      output: update(when(`self.Age > 4 and ${CLEAR} and self.ammo > 0`)),
      unsafeOutput: update(when(`self.Age > 4 and self.ammo > 0 and ${CLEAR}`)),
    },
    safely(
      (condition) => update(when(condition)),
      `${CLEAR} and self.foe ~= nil and MovableMan:ValidMO(self) and self.Age > 1`,
      `self.foe ~= nil and MovableMan:ValidMO(self) and self.Age > 1 and ${CLEAR}`,
    ),

    safely(scan, `if(${NEAR})and ${FOE} then end`, `if ${FOE} and (${NEAR}) then end`),
    safely(
      scan,
      `if ${NEAR} --[[ both ]] and ${FOE} then end -- all`,
      `if ${FOE} --[[ both ]] and ${NEAR} then end -- all`,
    ),
    safely(
      scan,
      `if ${NEAR} -- close\n\tand ${FOE}\t-- foe\nthen end`,
      `if ${FOE} -- foe\n\tand ${NEAR}\t-- close\nthen end`,
    ),
    safely(scan, `if ${NEAR} and -- close\r\n\t${FOE} then\r\nend`, `if ${FOE} and\r\n\t${NEAR} then -- close\r\nend`),
    safely(
      scan,
      `if ${NEAR} -- close\nand ${FOE} then print([[a\nb]]) end`,
      `if ${FOE} -- close\nand ${NEAR} then print([[a\nb]]) end`,
    ),
  ],
});
