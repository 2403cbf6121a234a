import { conditionOrder } from '../../rules/condition-order.js';
import { indexIni, testRule } from '../support/rule-tester.js';

const NEAR = 'SceneMan:ShortestDistance(self.Pos, actor.Pos, true).Magnitude < 40';
const CLEAR = 'SceneMan:CastStrengthSumRay(self.Pos, self.EyePos, 2, 0) < 5';
const GAP = 'local gap = SceneMan:ShortestDistance(self.Pos, actor.Pos, true)';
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

const withAmmo =
  (rest, create = '') =>
  (body) =>
    `${update(body, `self.ammo = 3 ${create}`)}${rest}`;
const LONG_RAY = 'SceneMan:CastMORay(self.Pos, Vector(900, 0), 255, 0, 0, false, 0) == 4';
const ROOT_IS_OLD = `self${':GetRootParent()'.repeat(30)}.Age > 4`;
const DISARM = 'function Update(self) self.ammo = nil end';
const SEES = 'function sees(self) sum = SceneMan:CastStrengthSumRay(self.Pos, Vector(), 2, 0) return sum < 5 end\n';
const HELPERS = `local function isOver(number, limit) if not limit then return false end return number > limit end
local Lib = {}
function Lib.isFoe(self, mo) local team = mo.Team return team ~= self.Team end
local function half(number) if number % 2 == 0 then return number / 2 end end
local function isOdd(number) return number > 0 and not isOdd(number - 1) end
`;
const withHelpers = (body) => HELPERS + scan(body);

testRule(conditionOrder, {
  setup: { className: 'AHuman' },
  valid: [
    inScan(`${FOE} and ${NEAR}`),
    inScan(`${NEAR} and actor.Vel.Magnitude + actor.AngularVel > actor.Radius + actor.Mass`),
    inScan(`${CLEAR} or ${rayInto('Vector()')}`),
    inScan(`actor:IsPlayerControlled() and ${FOE}`),
    scan(`self.seen = ${NEAR} and actor.Sharpness`),
    scan(`local seen = ${NEAR} and self.flag\nprint(seen == false)`),
    scan(`print(${NEAR} or actor.Health)`),
    inScan(`${NEAR} + math.random() and math.random() < 0.5`),
    `function Create(self) ${when(`${CLEAR} and self.Age > 4`)} end`,
    scan(`if ${NEAR} then\nif ${FOE} then print(1) else print(2) end\nend`),
    scan(`if ${NEAR} then\nif ${FOE} then print(1) end\nelse print(2) end`),
    scan(`if ${NEAR} then return 1 end\nif ${FOE} then return 2 end`),
    update(`local hit = Vector()\nif ${rayInto('hit')} and self.Age > 4 then print(1) else print(hit) end`),
    update(`local hit = Vector()\nfor i = 1, 2 do if not ${rayInto('hit')} and self.Age > i then print(hit) end end`),
    update(`if not ${rayInto('Vector()')} and self.Age > 4 then print(SceneMan:GetLastRayHitPos()) end`),
    ...[
      `if ${FOE} then print(gap) else print(gap.X) end`,
      `actor.Pos = self.Pos\nif ${FOE} then print(gap) end`,
      `if ${FOE} then local actor = self print(gap) end`,
      `if gap.X > 0 then print(gap) end`,
      `for i = 1, self.count do print(gap) end`,
      `if nudge(actor) and gap.X > 0 then print(1) end`,
    ].map((rest) => scan(`${GAP}\n${rest}`)),
    inScan(`${NEAR} and self:EquipDiggingTool(true)`),
    inScan(`${NEAR} and self:EquipDiggingTool(true) and ${FOE}`),
    update(`local hit = Vector()\n${when(`${rayInto('hit')} and hit.Y > 4`)}`),
    update(`local hit = Vector()\n${when(`${rayInto('hit')} and self.Age > 4`)}\nself.Pos = hit`),
    update(`${when(`${rayInto('Vector()')} and self.Age > 4`)}\nself.Pos = SceneMan:GetLastRayHitPos()`),
    update(when(`(self.foe and ${CLEAR} or ${CLEAR}) and self.foe.Health > 0`)),
    `local function sees(self, mo) return MovableMan:ValidMO(mo) and ${CLEAR} end\n${update(when('sees(self, self.foe) and self.foe.Health > 0'))}`,
    `local function sees(self) self.looks = self.looks + 1 return ${CLEAR} end\n${update(when('sees(self) and self.Age > 4'))}`,
    update(`if false then ${when(`${CLEAR} and self.Age > 4`)} end`),
    ...['function Update(self) print(sum) end', 'function sees(self) self:GibThis() end function Update(self) end'].map(
      (other) => ({
        code: SEES + update(when('sees(self) and self.Age > 4')),
        files: { 'Other.lua': other },
        game: 'classic',
      }),
    ),
    {
      code: update(when(`${rayInto('Hit')} and self.Age > 4`), 'Hit = Vector()'),
      files: { 'Other.lua': 'function Update(self) print(Hit) end' },
      game: 'classic',
    },
    {
      code: update(
        when(`${rayInto('self.hit')} and self.Age > 4`),
        'self.hit = Vector() self:AddScript("Example.rte/Added.lua")',
      ),
      files: { 'Added.lua': 'function Update(self) print(self.hit) end' },
    },
    `local function sees(self) Looked = true return ${CLEAR} end\n${update(when('sees(self) and self.Age > 4'))}`,
    inScan(`${NEAR} and SceneMan:GetMaterial("Tin")`),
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

    moving(safely, 'isOver(actor.Health, 5)', withHelpers),
    moving(safely, 'Lib.isFoe(self, actor)', withHelpers),
    moving(safely, 'actor.PresetName:find("Drone")', scan),
    moving(safely, 'UInputMan:ElementHeld(Activity.PLAYER_1, 2)', update),
    safely(
      (condition) => `function Push(self, actor) ${when(condition)} end\n${update('Push(self, self.foe)')}`,
      `${NEAR} and ${FOE}`,
      `${FOE} and ${NEAR}`,
    ),
    // The distance throws when there is no foe, and the script can tell.
    ...['pcall(Push, self, self.foe)', 'coroutine.resume(coroutine.create(Push), self, self.foe)'].map((call) =>
      unsafely(
        (condition) => `function Push(self, actor) ${when(condition)} end\n${update(call)}`,
        `${NEAR} and ${FOE}`,
        `${FOE} and ${NEAR}`,
      ),
    ),
    {
      ...safely(
        (condition) => SEES + update(when(condition)),
        'sees(self) and self.Age > 4',
        'self.Age > 4 and sees(self)',
      ),
      files: { 'Copy.lua': SEES + update('print(sees(self))') },
      game: 'classic',
    },

    moving(unsafely, 'isOver(self.ammo, 5)', withHelpers),
    moving(unsafely, 'Lib.isFoe(self, self.foe)', withHelpers),
    moving(unsafely, 'half(actor.Health) > 1', withHelpers),
    moving(unsafely, 'isOdd(actor.Health)', withHelpers),
    moving(unsafely, 'actor.PresetName:find("(")', scan),
    moving(unsafely, 'UInputMan:ElementHeld(self:GetController().Player, 2)', update),
    moving(unsafely, 'Lib.late > 1', (body) => `local Lib = {}\n${update(`${body} Lib.late = 1`)}`),
    moving(
      unsafely,
      'self.ammo > 0',
      withAmmo('function Clear(owner, key) owner[key] = nil end', 'Clear(self, "ammo")'),
    ),
    moving(
      unsafely,
      'config.limit > 0',
      (body) => `local config = { limit = 5 }\n${update(`${body} rawset(config, "limit", nil)`)}`,
    ),
    moving(unsafely, 'LIMIT > 0', (body) => `LIMIT = 5\n${update(`${body} _G[self.PresetName] = nil`)}`),
    moving(
      unsafely,
      'self.ammo > 0',
      (body) =>
        `${update('OnMessage(self)', 'self:SendMessage("Go") self.ammo = 3')}function OnMessage(self) ${body} end`,
    ),
    moving(unsafely, 'self.ammo > 0', (body) =>
      withAmmo('function OnReload(self) self.ammo = nil end')(`if self.ammo then self:ReloadFirearms() ${body} end`),
    ),
    ...[{}, { 'Other.lua': DISARM }, { 'Other.lua': `${DISARM} end` }].map((files) => ({
      ...moving(unsafely, 'self.ammo > 0', withAmmo('')),
      files: { 'Index.ini': indexIni('AHuman', ['Script.lua', 'Other.lua']), ...files },
    })),
    {
      ...moving(unsafely, 'self.ammo > 0', withAmmo('', 'self:AddScript("Example.rte/Added.lua")')),
      files: { 'Added.lua': DISARM },
    },
    {
      ...moving(unsafely, 'self.ammo > 0', withAmmo('', 'Guns[1] = self')),
      files: { 'Rules.lua': 'function Disarm() for _, gun in pairs(Guns) do gun.ammo = nil end end' },
    },
    { ...moving(unsafely, 'self.ammo > 0', update), findings: ['if it cannot fail there'] },
    moving(unsafely, 'self.ammo > 0', (body) => update(body, 'if self.Team == 0 then self.ammo = 1 end')),
    moving(unsafely, 'self.ammo > 0', (body) => update(`${body} self.ammo = nil`, 'self.ammo = 3')),
    moving(unsafely, 'ammo > 0', (body) => `local ammo = 3\n${update(`${body} ammo = nil`)}`),
    moving(
      unsafely,
      'self.ammo > 0',
      (body) => `local function look(self) ${body} end\n${update('look(self)', 'look(self) self.ammo = 3')}`,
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
    {
      name: 'a line that would get too long',
      code: scan(`if self.PresetName ~= "${'x'.repeat(200)}" and ${NEAR}\nand ${FOE} -- ${'é'.repeat(140)}\nthen end`),
    },
    scan(`-- rtelint-disable-next-line ray-seam\nif ${NEAR}\nand ${FOE} then end`),
  ],
});

testRule(conditionOrder, {
  invalid: [
    // With no INI, nothing says what class the script runs on.
    moving(safely, 'self.Age > 4', update),
    ...['self.Health > 0', 'self:IsActivated()'].map((test) => moving(unsafely, test, update)),
    moving(safely, 'self.Health > 0', (body) => update(`print(self.Health < 5) ${body}`)),
    safely(
      (condition) =>
        `function Game:StartActivity() self.clock = Timer() self.delay = 5 end\nfunction Game:UpdateActivity() if ${condition} then print(1) end end`,
      `${CLEAR} and self.clock:IsPastSimMS(self.delay)`,
      `self.clock:IsPastSimMS(self.delay) and ${CLEAR}`,
    ),
    moving(unsafely, 'self.Health > 0', (body) => update(`print(self.Health or 0) ${body}`)),
    moving(unsafely, 'self.Status > 0', (body) => update(`${body} self.Status = "idle"`)),
    {
      name: 'a long chain of calls',
      ...safely(
        (condition) => update(when(condition)),
        `${LONG_RAY} and ${ROOT_IS_OLD}`,
        `${ROOT_IS_OLD} and ${LONG_RAY}`,
      ),
    },
  ],
});

const IS_TARGET = (value) =>
  `local function isTarget(self, actor) return ${value} end\n${inScan('isTarget(self, actor)')}`;
const lines = (before, after) => safely((text) => scan(text.join('\n')), before, after);

testRule(conditionOrder, {
  setup: { className: 'AHuman' },
  invalid: [
    { ...safely(inScan, `${NEAR} and ${FOE}`, `${FOE} and ${NEAR}`), findings: [/wastes about \d+ µs a frame/] },
    safely((value) => scan(`self.seen = ${value}`), `${NEAR} and ${FOE}`, `${FOE} and ${NEAR}`),
    safely((value) => scan(`local seen = ${value}\n${when('seen')}`), `${NEAR} and self.flag`, `self.flag and ${NEAR}`),
    safely(IS_TARGET, `${NEAR} and self.flag`, `self.flag and ${NEAR}`),
    ...[
      [unsafely, 'print(actor)'],
      [safely, 'if not actor then return end'],
    ].map(([how, guard]) =>
      how(
        (condition) =>
          update(
            `local actor = MovableMan:GetClosestEnemyActor(0, self.Pos, 99, Vector()) ${guard}\n${when(condition)}`,
          ),
        `${NEAR} and self.Age > 4`,
        `self.Age > 4 and ${NEAR}`,
      ),
    ),
    unsafely(inScan, `${NEAR} and math.random() < 0.5`, `math.random() < 0.5 and ${NEAR}`),
    lines(
      [`if ${NEAR} and actor.Health > 0 then`, `if ${FOE} or self.flag then print(1) end`, 'end'],
      [`if actor.Health > 0 and (${FOE} or self.flag) then`, `if ${NEAR} then print(1) end`, 'end'],
    ),
    lines(
      [`if ${NEAR} then return end`, `if ${FOE} then return end`],
      [`if ${FOE} then return end`, `if ${NEAR} then return end`],
    ),
    scan(`if ${NEAR} then\n-- Spare friends.\nif ${FOE} then print(1) end\nend`),
    ...[
      (condition) => update(`local hit = Vector()\nif ${condition} then self.Pos = hit end`),
      (condition) => update(`local hit = Vector()\nif ${condition} then self.Pos = SceneMan:GetLastRayHitPos() end`),
    ].map((wrap) => safely(wrap, `${rayInto('hit')} and self.Age > 4`, `self.Age > 4 and ${rayInto('hit')}`)),
    ...[
      [safely, 'MovableMan.Actors'],
      [unsafely, 'MovableMan.Particles'],
    ].map(([how, list]) =>
      how(
        (tests) =>
          update(
            `for _, actor in ipairs(self.crew) do ${when(`MovableMan:IsActor(actor) and ${tests}`)} end`,
            `self.crew = {} for mo in ${list} do table.insert(self.crew, mo) end`,
          ),
        `${NEAR} and actor.Health < 50`,
        `actor.Health < 50 and ${NEAR}`,
      ),
    ),

    lines([GAP, `if ${FOE} then`, 'print(gap)', 'end'], [`if ${FOE} then`, GAP, 'print(gap)', 'end']),
    lines(
      [GAP, `if ${FOE} then goto next end`, 'print(gap)', '::next::'],
      [`if ${FOE} then goto next end`, GAP, 'print(gap)', '::next::'],
    ),
    scan([GAP, `if ${FOE} then goto next end`, 'print(gap)', '::next::', 'print(1)'].join('\n')),
    ...[`${FOE} and gap.X > 0`, `gap.X > 0 and ${FOE}`].map((condition) =>
      lines(
        [`${GAP};`, `if ${condition} then`, '\tprint([[a\nb]]);', 'end'],
        [`if ${FOE} then`, `\t${GAP};`, '\tif gap.X > 0 then', '\t\tprint([[a\nb]]);', '\tend', 'end'],
      ),
    ),
    lines(
      [GAP, `if ${FOE} and gap.X > 0 then print(1) else print(2) end`],
      [GAP.replace('= ', `= ${FOE} and `), 'if gap and gap.X > 0 then print(1) else print(2) end'],
    ),
  ],
});
