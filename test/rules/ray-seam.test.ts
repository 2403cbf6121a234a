import { raySeam } from '../../rules/ray-seam.js';
import { LAST_HIT, MATERIAL, MATERIAL_LENGTH, OBJECT, OBSTACLE, obstacle, STRENGTH, update } from '../support/rays.js';
import { testRule } from '../support/rule-tester.js';

const onHit = (body: string) => update(`if ${MATERIAL} then ${body} end`);
const distance = (from: string, to: string) => `SceneMan:ShortestDistance(${from}, ${to}, true)`;
const GAP = distance('self.Pos', 'hit');

/** The script with `bad` in place of its `@`, and with `good` there after the fix. */
const fixing = (script: string, bad: string, good: string) => ({
  code: script.replace('@', bad),
  findings: [{ fix: 'unsafe' as const }],
  unsafeOutput: script.replace('@', good),
});

testRule(raySeam, {
  valid: [
    ...[
      `self.Vel = ${GAP}`,
      'self.Vel = SceneMan:ShortestDistance(self.Pos, hit, false)',
      'self.Pos = hit - trace.Normalized * 2',
      'self.Pos = hit - trace + self.Vel - Vector(0, 3)',
      'self.Pos = hit - self.nudge',
      'self.Pos = hit - self:RotateOffset(Vector(4, 0))',
      'self.Mass = hit.X - self.Radius',
      'self.Mass = hit.Y - self.Pos.Y',
      `self.Mass = trace.Magnitude - ${GAP}.Magnitude`,
      `self.Vel = self.Vel - ${GAP}`,
      `self.Pos = self.Pos + ${GAP} / 2`,
      `local tip = self.Pos + ${GAP} self.Vel = tip - self.Pos`,
      `local tip = self.Pos + ${GAP} self.Vel = tip - self.EyePos`,
      'if hit.X > SceneMan.SceneWidth - 10 or hit == Vector(0, 0) then self.Frame = 1 end',
      'self:AddAbsForce(trace, hit)',
      'hit = self.EyePos self.Vel = hit - self.Pos',
      `hit = ${GAP} self.Pos = self.Pos - hit`,
      'local dx = hit.X - self.Pos.X if dx < -SceneMan.SceneWidth / 2 then dx = dx + SceneMan.SceneWidth end',
      'local width = SceneMan.SceneWidth local gap = hit - self.Pos if gap.X < 0 then gap.X = gap.X + width end',
      'if not SceneMan.SceneWrapsX then self.Vel = hit - self.Pos end',
    ].map(onHit),
    ...[
      `hit = self.Pos + trace self.Vel = hit - self.Pos ${OBSTACLE}`,
      `if self.HFlipped then ${OBSTACLE} else self.Vel = hit - self.Pos end`,
      `local free = Vector() ${obstacle('hit', 'free')} self.Vel = hit - free`,
      `${obstacle('hit', 'Vector()', 'Vector(0, 50)')} self.Vel = hit - self.Pos`,
      'SceneMan:CastStrengthRay(self.Pos, trace, 5, hit, 0, 0, false) self.Vel = hit - self.Pos',
      `if ${MATERIAL_LENGTH} >= 0 then self.Frame = 1 end`,
      `local length = ${MATERIAL_LENGTH} if length == -1 or length > 0 then self.Frame = 1 end print(length)`,
      `local length = ${MATERIAL_LENGTH} length = 5 self.Mass = length * 2`,
      `self.Mass = ${OBSTACLE} * 2`,
    ].map(update),
    { code: update(`self.Mass = ${OBSTACLE} * 2`), game: 'portable' },
    { code: update(`if ${OBSTACLE} < 0 then self.Frame = 1 end`), game: 'classic' },
    {
      code: update(
        `local length = ${OBSTACLE} if length > 100 then length = ${GAP}.Magnitude end self.Mass = length * 2`,
      ),
      game: 'classic',
    },
  ],
  invalid: [
    fixing(onHit('self.Vel = @'), 'hit - self.Pos', GAP),
    fixing(onHit('self.Vel = @'), 'self.MuzzlePos - hit', distance('hit', 'self.MuzzlePos')),
    fixing(onHit('self.Mass = @.Magnitude'), '(hit - self.Pos)', GAP),
    fixing(onHit('return@.Magnitude'), '(hit - self.Pos)', ` ${GAP}`),
    fixing(onHit('self.Vel = (@) * 2'), 'hit - self.Pos', GAP),
    fixing(onHit('self.Mass = math.abs(@)'), 'hit.X - self.Pos.X', `${GAP}.X`),
    fixing(
      onHit('self.Vel = @'),
      '(hit + self.nudge) - (self.Pos + trace)',
      distance('self.Pos + trace', 'hit + self.nudge'),
    ),
    fixing(onHit('self.Vel = @'), 'hit - self.nudge - self.Pos', distance('self.Pos', 'hit - self.nudge')),
    fixing(onHit('self.Pos = @'), '(self.Pos + hit) / 2', `self.Pos + ${GAP} / 2`),
    fixing(onHit('self.Pos = trace + @'), '(self.Pos + hit) * 0.5', `(self.Pos + ${GAP} * 0.5)`),
    fixing(onHit('local at = Vector(hit.X, hit.Y).Floored self.Vel = @'), 'at - self.Pos', distance('self.Pos', 'at')),
    fixing(onHit(`local tip = self.Pos + ${GAP} self.Vel = @`), 'tip - self.foe.Pos', distance('self.foe.Pos', 'tip')),
    fixing(update(`${STRENGTH} self.Vel = @`), 'hit - self.Pos', GAP),
    fixing(update(`${obstacle('Vector()', 'hit')} self.Vel = @`), 'hit - self.Pos', GAP),
    fixing(update(`hit = self.Pos + trace ${OBSTACLE} self.Vel = @`), 'hit - self.Pos', GAP),
    fixing(update(`${obstacle('trace')} self.Vel = @`), 'trace - self.Pos', distance('self.Pos', 'trace')),
    fixing(
      update(`if ${OBJECT} ~= 255 then self.Vel = @ end`),
      `${LAST_HIT} - self.Pos`,
      distance('self.Pos', LAST_HIT),
    ),
    fixing(
      update('local cast = SceneMan.CastStrengthRay cast(SceneMan, self.Pos, trace, 5, hit, 0, 0, true) self.Vel = @'),
      'hit - self.Pos',
      GAP,
    ),
    fixing(
      `function Create(self) self.hit = Vector() end\n${update(obstacle('self.hit'))}function OnFire(self) self.Vel = @ end`,
      'self.hit - self.Pos',
      distance('self.Pos', 'self.hit'),
    ),
    fixing(
      'function reach(from, trace) local hit = Vector() SceneMan:CastStrengthRay(from, trace, 5, hit, 0, 0, true) return @ end',
      'hit - from',
      distance('from', 'hit'),
    ),
    fixing(
      `local function gap(a, b) return @ end\n${onHit('self.Vel = gap(self.Pos, hit)')}`,
      'b - a',
      distance('a', 'b'),
    ),
    fixing(
      `local function probe(self, trace) local hit = Vector() return ${STRENGTH}, hit end\n${update('local _, at = probe(self, trace) self.Vel = @')}`,
      'at - self.Pos',
      distance('self.Pos', 'at'),
    ),
    fixing(
      `local function fill(self, trace, hit) ${STRENGTH} end\n${update('fill(self, trace, hit) self.Vel = @')}`,
      'hit - self.Pos',
      GAP,
    ),
    fixing(
      onHit('table.insert(self.marks, hit) for _, mark in ipairs(self.marks) do self.Vel = @ end'),
      'mark - self.Pos',
      distance('self.Pos', 'mark'),
    ),
    ...[
      'self.Vel = hit -- the wall\n - self.Pos',
      'local x, ownX = hit.X, self.Pos.X self.Mass = x - ownX',
      'self.Pos = hit * 0.25 + self.Pos * 0.75',
      'self.HFlipped = hit.X < self.Pos.X',
    ].map((body) => ({ code: onHit(body), findings: [{ fix: undefined, message: "is a ray's hit" }] })),
    ...[
      `self.Mass = 100 - ${MATERIAL_LENGTH}`,
      `local length = ${MATERIAL_LENGTH} if length >= 0 and length < 30 then self.Mass = length * 2 end`,
      `local length = ${MATERIAL_LENGTH} if length >= 0 then trace:SetMagnitude(length) end`,
      `local length = ${MATERIAL_LENGTH} if length >= 0 then self.range = length end`,
      `local length = ${MATERIAL_LENGTH} if length < 0 then length = 100 end self.Mass = length`,
      `self.length = ${MATERIAL_LENGTH} for i = 1, self.length do self:FlashWhite(1) end`,
      'self.Mass = math.sqrt(SceneMan:CastNotMaterialRay(self.Pos, trace, 0, 2, false))',
    ].map((body) => ({ code: update(body), findings: ["MaterialRay's length"] })),
    {
      code: `local function depth(self, trace) return ${MATERIAL_LENGTH} end\n${update('self.Mass = depth(self, trace) / 2')}`,
      findings: [{ text: 'depth(self, trace)' }],
    },
    {
      code: update(`local length = ${OBSTACLE} if length > 30 then self.Frame = 1 end`),
      game: 'classic',
      findings: ["CastObstacleRay's length"],
    },
  ],
});
