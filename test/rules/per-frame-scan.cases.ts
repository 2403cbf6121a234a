/** Scripts that the rule's tests lint and that its proofs run. */

export const LOOP = 'for actor in MovableMan.Actors do end';
/** Finds nothing in a scene without enemies. */
const search = (found) => `for actor in MovableMan.Actors do if actor.Team == 3 then ${found} end end`;

export function script(update, { create = '', top = '' } = {}) {
  return `${top}\nfunction Create(self) self.wait = Timer() ${create} end\nfunction Update(self) ${update} end`;
}

const SCAN = `local function scan(self) ${LOOP} end`;
const DUE = 'self.wait:IsPastSimMS(100)';
const RESET = 'self.wait:Reset()';
const resumed = (body) =>
  script('coroutine.resume(self.job, self)', {
    top: `local function work(self) ${body} end`,
    create: 'self.job = coroutine.create(work)',
  });

/** What each is, the script, and a part of the message. */
export const EVERY_FRAME = [
  ['no condition', script(LOOP), 'MovableMan.Actors is scanned every frame (Update): put it behind a timer'],
  ['particles', script('for p in MovableMan.Particles do end'), 'MovableMan.Particles'],
  ['a cached manager', script('for i in mm.Items do end', { top: 'local mm = MovableMan' }), 'MovableMan.Items'],
  ['ThreadedUpdate', `function ThreadedUpdate(self) ${LOOP} end`, '(ThreadedUpdate)'],
  ['UpdateAI', `function UpdateAI(self) ${LOOP} end`, '(UpdateAI)'],
  ['a SyncedUpdate that is always requested', `function ThreadedUpdate(self) self:RequestSyncedUpdate() end function SyncedUpdate(self) ${LOOP} end`, '(ThreadedUpdate → SyncedUpdate)'],
  ['helpers', script('think(self)', { top: `${SCAN} local function think(self) scan(self) end` }), '(Update → think → scan)'],
  ['a table of functions', script('modes[self.mode](self)', { top: `local modes = { hunt = function(self) ${LOOP} end }`, create: 'self.mode = "hunt"' }), '(Update → hunt)'],
  ['pcall', script('pcall(scan, self)', { top: SCAN }), '(Update → scan)'],
  ['a function that is handed to a helper', script('run(scan)', { top: `${SCAN} local function run(f) f() end` }), '(Update → run → scan)'],
  ['one throttled call of two', script(`if ${DUE} then ${RESET} scan(self) end scan(self)`, { top: SCAN }), '(Update → scan)'],
  ['a resumed loop', resumed(`while true do ${LOOP} coroutine.yield() end`), '(Update → work)'],
  ['a wrapped loop', script('self.step()', { create: `self.step = coroutine.wrap(function() while true do ${LOOP} coroutine.yield() end end)` }), '(Update)'],
  ['a coroutine made on each frame', script('coroutine.resume(coroutine.create(scan))', { top: SCAN }), '(Update → scan)'],
  ['lasting state', script(`if self.Health > 0 and self.charge > 1 then ${LOOP} end`, { create: 'self.charge = 5' }), 'put it behind'],
  ['a store that drains slowly', script(`if self.fuel > 0 then self.fuel = self.fuel - 1 ${LOOP} end`, { create: 'self.fuel = 600' }), 'put it behind'],
  ['a timer that is never reset', script(`if ${DUE} then ${LOOP} end`), 'self.wait is never reset'],
  ['a timer that is reset at the start', script(`if ${DUE} then ${LOOP} end`, { create: RESET }), 'self.wait is not reset here'],
  ['the reset of another timer', script(`if ${DUE} then self.other:Reset() ${LOOP} end`, { create: 'self.other = Timer()' }), 'self.wait is never reset'],
  ['a reset on success', script(`if ${DUE} then ${search(RESET)} end`), 'self.wait is reset only on some paths'],
  ['a reset on success, in a callee', script(`if ${DUE} then find(self) end`, { top: `local function find(self) ${search(RESET)} end` }), 'self.wait is reset only on some paths'],
  ['a reset on the result', script(`if ${DUE} then if find() then ${RESET} end end`, { top: `local function find() ${search('return true')} return false end` }), 'self.wait is reset only on some paths'],
  ['a return before the reset', script(`if ${DUE} then ${LOOP} if not self.foe then return end ${RESET} end`), 'self.wait is reset only on some paths'],
  ['a timer beside the scan', script(`${LOOP} if ${DUE} then ${RESET} end`), 'self.wait does not cover it'],
  ['a wait shorter than a frame', script(`if self.wait:IsPastSimMS(10) then ${RESET} ${LOOP} end`), 'self.wait waits 10 ms, which is less than a frame'],
  ['a timer or a lasting state', script(`if not self.foe or ${DUE} then ${RESET} ${LOOP} end`), 'put it behind'],
  ['an exit that never happens', script(`if not self.mode == HOME and not ${DUE} then return end ${RESET} ${LOOP}`, { create: 'self.mode = 1', top: 'HOME = 2' }), "'not a == b', which is never true"],
  ['a flag that is set on success', script(`if not self.found then ${search('self.found = true')} end`), 'self.found is set only on some paths'],
  ['a target that may stay nil', script('if not self.foe then self.foe = find() end', { top: `local function find() ${search('return actor')} end` }), 'self.foe is set only on some paths'],
  ['a target that is cleared first', script(`if not MovableMan:IsActor(self.foe) then self.foe = nil ${search('self.foe = actor')} end`), 'self.foe is set only on some paths'],
  ['a flag that keeps its value', script(`if self.on then self.on = true ${LOOP} end`, { create: 'self.on = true' }), 'put it behind'],
  ['a counter that is never reset', script(`self.n = self.n + 1 if self.n > 5 then ${LOOP} end`, { create: 'self.n = 0' }), 'self.n is never reset'],
  ['a timestamp that is never moved', script(`if self.Age > self.last + 100 then ${LOOP} end`, { create: 'self.last = 0' }), 'put it behind'],
  ['a flag in a local', script(`local done = false if not done then ${LOOP} done = true end`), 'put it behind'],
];

export const THROTTLED = [
  ['Create', script('', { create: LOOP })],
  ['a timer', script(`if ${DUE} then ${RESET} ${LOOP} end`)],
  ['a reset after the scan', script(`if ${DUE} then ${LOOP} ${RESET} end`)],
  ['a new timer', script(`if ${DUE} then self.wait = Timer() ${LOOP} end`)],
  ['an early return', script(`if not ${DUE} then return end ${RESET} scan(self)`, { top: SCAN })],
  ['a nested early return', script(`if self.wait then if not ${DUE} then return end end ${RESET} ${LOOP}`)],
  ['elapsed time', script(`if self.wait.ElapsedSimTimeMS > 100 then self.wait.ElapsedSimTimeMS = 0 ${LOOP} end`)],
  ['a timer in a table', script(`if self.ai[1].tick:IsPastSimTimeLimit() then ${LOOP} self.ai[1].tick:Reset() end`, { create: 'self.ai = { { tick = Timer(100) } }' })],
  ['a timer and its test in locals', script(`local timer = self.wait local due = timer:IsPastSimMS(100) if due then ${RESET} ${LOOP} end`)],
  ['a reset in a callee', script(`if ${DUE} then restart(self.wait) ${LOOP} end`, { top: 'local function restart(timer) timer:Reset() end' })],
  ['a reset beside the scan in a callee', script(`if ${DUE} then find(self) end`, { top: `local function find(self) if self.Health > 0 then ${RESET} ${LOOP} end end` })],
  ['a reset in each branch', script(`if ${DUE} then ${LOOP} if self.foe then ${RESET} else ${RESET} end end`)],
  ['a reset in a second, equal test', script(`if ${DUE} then ${LOOP} end if ${DUE} then ${RESET} end`)],
  ['a reset on a result that is always true', script(`if ${DUE} then if find() then ${RESET} end end`, { top: `local function find() ${LOOP} return true end` })],
  ['a reset or a flag', script(`if ${DUE} and not self.found then local n = 0 ${search('n = 1')} if n > 0 then self.found = true else ${RESET} end end`)],
  ['a helper that tests and resets', script(`if due(self.wait, 100) then ${LOOP} end`, { top: 'local function due(timer, ms) if timer:IsPastSimMS(ms) then timer:Reset() return true end return false end' })],
  ['a helper that throttles a function', script('every(self, scan)', { top: `${SCAN} local function every(self, f) if ${DUE} then ${RESET} f() end end` })],
  ['a flag that a timer raises', script(`local go = false if ${DUE} then ${RESET} go = true end if go then ${LOOP} end`)],
  ['a deadline that moves', script(`if self.wait:IsPastSimMS(self.next) then self.next = self.next + 100 ${LOOP} end`, { create: 'self.next = 0' })],
  ['a timestamp', script(`if self.Age > self.last + 100 then self.last = self.Age ${LOOP} end`, { create: 'self.last = 0' })],
  ['a due time', script(`if self.due < self.Age then self.due = self.Age + 100 ${LOOP} end`, { create: 'self.due = 0' })],
  ['a counter', script(`self.n = self.n + 1 if self.n >= 6 then self.n = 0 ${LOOP} end`, { create: 'self.n = 0' })],
  ['a countdown', script(`if self.n > 0 then self.n = self.n - 1 return end self.n = 6 ${LOOP}`, { create: 'self.n = 0' })],
  ['a remainder', script(`n = n + 1 if n % 6 == 0 then ${LOOP} end`, { top: 'local n = 0' })],
  ['a counter that wraps', script(`self.n = (self.n + 1) % 6 if self.n == 0 then ${LOOP} end`, { create: 'self.n = 0' })],
  ['a one-shot flag', script(`if not self.done then ${LOOP} self.done = true end`)],
  ['a one-shot number', script(`if self.spent == 0 then ${LOOP} self.spent = 1 end`, { create: 'self.spent = 0' })],
  ['a flag that is cleared later', script(`if self.first then ${LOOP} end self.first = false`, { create: 'self.first = true' })],
  ['a cached result', script('self.list = self.list or collect()', { top: `local function collect() ${LOOP} return {} end` })],
  ['a callee that sets the flag', script('if not self.ready then setUp(self) end', { top: `local function setUp(self) ${LOOP} self.ready = true end` })],
  ['a flag that an argument picks', script('if not self.left then fill(self, 1) end', { top: `local function fill(self, side) ${LOOP} if side == 1 then self.left = true elseif side == 2 then self.right = true end end` })],
  ['an outer test that is shut', script(`if self.stage == LIVE then if self.Health > 0 then self.stage = DONE ${LOOP} end end`, { top: 'local LIVE, DONE = 1, 2', create: 'self.stage = LIVE' })],
  ['a handler that moves the stage on', script('stages[self.stage](self)', { top: `local stages = { function(self) self.stage = 2 ${LOOP} end, function() end }`, create: 'self.stage = 1' })],
  ['a latch', script(`if self:GetController():IsState(Controller.WEAPON_FIRE) then if not held[1] then held[1] = true ${LOOP} end else held[1] = false end`, { top: 'local held = {}' })],
  ['an edge', script(`local down = self:GetController():IsState(Controller.WEAPON_FIRE) if down and not self.was then ${LOOP} end self.was = down`)],
  ['a change of value', script(`if self.Team ~= self.lastTeam then self.lastTeam = self.Team ${LOOP} end`)],
  ['a press', script(`if self:GetController():IsState(Controller.PRESS_PRIMARY) then ${LOOP} end`)],
  ['a key', script(`if UInputMan:KeyPressed(3) == true then ${LOOP} end`)],
  ['the last frame', script(`if self.Age > 100 then ${LOOP} self.ToDelete = true end`)],
  ['a rare draw', script(`if math.random() < 0.05 then ${LOOP} end`)],
  ['a throttled SyncedUpdate', `${script(`if ${DUE} then ${RESET} self:RequestSyncedUpdate() end`).replace('function Update', 'function ThreadedUpdate')} function SyncedUpdate(self) ${LOOP} end`],
  ['the top of a coroutine', resumed(`${LOOP} while true do coroutine.yield() end`)],
  ['a coroutine that waits', resumed(`while true do ${LOOP} for i = 1, 6 do coroutine.yield() end end`)],
  ['a scan that yields', resumed('while true do for actor in MovableMan.Actors do coroutine.yield() end end')],
];
