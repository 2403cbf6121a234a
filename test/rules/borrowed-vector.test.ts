import { borrowedVector } from '../../rules/borrowed-vector.js';
import { testRule } from '../support/rule-tester.js';

const script = (create, update = 'self.Vel = self.v') =>
  `function Create(self) ${create} end\nfunction Update(self) ${update} end`;
const fixed = (before, after, update?) => ({ code: script(before, update), output: script(after, update) });
const copied = (create, update, message) => ({
  code: script(create.replace('@', ''), update.replace('@', '')),
  unsafeOutput: script(create.replace('@', ' * 1'), update.replace('@', ' * 1')),
  findings: [message],
});
const TURNED = 'Vector(1, 0):RadRotate(2)';
const COPY = 'Vector(1, 0):GetRadRotatedCopy(2)';
const RAY = 'SceneMan:CastMORay(self.Pos, self.Vel, self.ID, self.Team, 0, false, 2)';
const HIT = 'SceneMan:GetLastRayHitPos()';

testRule(borrowedVector, {
  setup: { className: 'MOSRotating' },
  valid: [
    { code: script('self.v = Vector(1, 0):FlipX(true)'), game: 'classic' },
    script(`self.v = ${COPY}`),
    script(`self.v = self.Pos + ${TURNED}`),
    script(`self.v = ${TURNED} self.Pos = self.v`, ''),
    script(`self.v = ${TURNED} self.v = self.v + self.Pos`),
    script(`self.v = ${TURNED}`, 'if self.v then print(1) end'),
    script('', `if self.on then self.v = ${TURNED} end if self.on then self.Vel = self.v end`),
    `local function push(self) self.Vel = self.v end ${script('', `self.v = ${TURNED} push(self)`)}`,
    `local function aim(self) self.v = ${TURNED} end ${script('', 'aim(self) self.Vel = self.v')}`,
    script('', `self.list = {} for i = 1, self.n do self.list[i] = ${TURNED} end self.Vel = self.list[1]`),
    script('', `local shot = {} if self.on then shot.v = ${TURNED} end print(shot.v)`),
    `local function set(ai) ai.ctrl.AnalogAim = ${TURNED} end ${script('', 'set(self.ai) print(self.ai.ctrl.AnalogAim)')}`,
    'function f() local v = Vector(1, 0) local w = v:RadRotate(2) coroutine.yield() print(w) end',
    `function f() while true do local v = ${TURNED} print(v) coroutine.yield() end end`,
    script('', `${RAY} local hit = ${HIT} self.Pos = hit ${RAY}`),
    script('', `local hit = ${HIT} ${RAY} self.Pos = hit`),
    script('', `for i = 1, 3 do ${RAY} local hit = ${HIT} print(hit) end`),
    script('self.pos = self.Pos', 'self.Pos = self.pos + self.Vel'),
    script('self.lastPos = self.Pos', 'print(self.Pos - self.lastPos) self.lastPos = self.Pos * 1'),
    script('', 'local pos = self.Pos pos.Y = pos.Y - 1'),
    script('', 'local pos = self.Pos pos.Y = pos.Y - 1 self.Pos = pos'),
    script(
      'for a in MovableMan.Actors do self.foe = a self.v = a.Pos end',
      'if MovableMan:ValidMO(self.foe) then print(self.v) end',
    ),
  ],
  invalid: [
    { ...fixed(`self.v = ${TURNED}`, `self.v = ${COPY}`), findings: ['use GetRadRotatedCopy'] },
    { ...fixed(`self.v = ${TURNED}`, `self.v = ${TURNED} * 1`), game: 'classic' },
    fixed(
      'self.v = self.Vel.Perpendicular:Normalize() or nil',
      'self.v = self.Vel.Perpendicular:Normalize() * 1 or nil',
    ),
    fixed(
      'self.v = Vector(1, 0):SetMagnitude(3):RadRotate(2)',
      'self.v = (Vector(1, 0):SetMagnitude(3) * 1):GetRadRotatedCopy(2)',
    ),
    fixed(`local v = ${TURNED} self.v = v`, `local v = ${COPY} self.v = v`),
    fixed(`drift = ${TURNED}`, `drift = ${COPY}`, 'self.Vel = drift'),
    fixed(`self.s = { v = ${TURNED} }`, `self.s = { v = ${COPY} }`, 'self.Vel = self.s.v'),
    fixed(
      `self.all = {} table.insert(self.all, ${TURNED})`,
      `self.all = {} table.insert(self.all, ${COPY})`,
      'for _, v in ipairs(self.all) do print(v) end',
    ),
    fixed('self.v = Vector(1, 0) self.v = self.v:Normalize()', 'self.v = Vector(1, 0) self.v:Normalize()'),
    {
      code: `local UP = ${TURNED}\n${script('', 'print(UP)')}`,
      output: `local UP = ${COPY}\n${script('', 'print(UP)')}`,
    },
    {
      code: `local function aim() return ${TURNED} end ${script('self.v = aim()')}`,
      output: `local function aim() return ${COPY} end ${script('self.v = aim()')}`,
    },
    {
      code: `local function keep(self, v) self.v = v end ${script(`keep(self, ${TURNED})`)}`,
      output: `local function keep(self, v) self.v = v end ${script(`keep(self, ${COPY})`)}`,
    },
    {
      name: 'a local that is changed again, with no safe fix',
      code: script('local v = Vector(1, 0) self.v = v:RadRotate(2) v.X = 3'),
      unsafeOutput: script('local v = Vector(1, 0) self.v = v:RadRotate(2) * 1 v.X = 3'),
    },
    copied('', `${RAY} local hit = ${HIT}@ ${RAY} print(hit)`, { text: 'hit' }),
    copied('', `local function cast() ${RAY} end cast() local hit = ${HIT}@ cast() print(hit)`, 'a later ray'),
    copied(`${RAY} self.v = ${HIT}@`, 'print(self.v)', 'the next ray'),
    copied('self.anchor = self.Pos@', 'self.Pos = self.anchor', 'present value'),
    copied('self.cruise = self.Vel@', 'self.Vel = self.cruise + Vector(0, 1)', 'present value'),
    copied('', 'local before = self.Vel@ self.Vel = Vector() print(before.X - self.Vel.X)', 'present value'),
    copied('', 'print(self.lastPos) self.lastPos = self.Pos@', 'present value'),
    copied('', 'local above = self.Pos@ above.Y = above.Y - 9 print(above)', 'changes the object'),
    copied('for a in MovableMan.Actors do self.v = a.Pos@ end', 'print(self.v)', 'once a is deleted'),
  ],
});
