/** Scripts far larger or deeper than any real one, each of one shape. `size` is how often the shape repeats. */

const DISTANCE = 'SceneMan:ShortestDistance(self.Pos, self.goal, true)';
const RAY = 'SceneMan:CastObstacleRay(self.Pos, self.Vel, hit, Vector(), self.ID, self.Team, 0, 3)';
const SCAN = 'for actor in MovableMan.Actors do self.foe = actor end';

const times = (count, part, separator = '\n') =>
  Array.from({ length: count }, (_, index) => part(index)).join(separator);
const update = (body) =>
  `function Create(self) self.goal = Vector() self.clock = Timer() end\nfunction Update(self)\nlocal hit = Vector()\n${body}\nend\n`;

/** As deep as the game, or rtelint, allows. */
const DEPTH = 180;
const CHAIN = 900;

export const ODD_SCRIPTS = {
  'nested brackets': (size) => `x = ${'('.repeat(size)}1${')'.repeat(size)}`,
  'nested tables': (size) => `x = ${'{'.repeat(size)}${'}'.repeat(size)}`,
  'too long a chain': (size) => update(`if ${times(size * 10, () => 'self.Age > 1', ' and ')} then end`),
  'the longest chain': () =>
    update(`if ${times(CHAIN, (n) => (n % 2 ? `self.a${n} ~= nil` : `${DISTANCE}.X > ${n}`), ' and ')} then end`),
  'the longest sum': () => update(`${RAY}\nself.Pos = ${times(CHAIN, (n) => (n % 2 ? 'hit' : 'self.Pos'), ' - ')}`),
  'nested groups': () =>
    update(
      `if ${times(DEPTH / 2, (n) => `(${DISTANCE}.X > 1 ${n % 2 ? 'and' : 'or'}`, ' ')} self.Age > 1${')'.repeat(DEPTH / 2)} then end`,
    ),
  'nested ifs': () =>
    update(
      `${times(DEPTH, (n) => `if self.flag${n} then self.flag${n + 1} = ${RAY} > 0`)}\n${SCAN}\n${'end '.repeat(DEPTH)}`,
    ),
  'nested loops': () =>
    update(
      `${times(45, (n) => `for mo${n} in MovableMan.Actors do print(${DISTANCE}.X, ${RAY})`)}\n${'end '.repeat(45)}`,
    ),
  'nested functions': () =>
    `${times(DEPTH / 2, (n) => `function f${n}(self) f${n + 1}(self)`)}\n${SCAN}\n${'end '.repeat(DEPTH / 2)}\n${update('f0(self)')}`,
  'branches in a row': (size) =>
    update(times(size, (n) => `if ${DISTANCE}.X > ${n} and self.Age > 1 then self.mode = ${n} else self.mode = 0 end`)),
  'branches of one if': (size) =>
    update(`if self.mode == -1 then return\n${times(size, (n) => `elseif self.mode == ${n} then return ${n}`)}\nend`),
  'early exits and scans': (size) =>
    update(times(size, (n) => `if self.clock:IsPastSimMS(${n}) then return end\n${SCAN}`)),
  'rays and their hits': (size) => update(times(size, () => `if ${RAY} > 5 then self.Pos = hit - self.Pos end`)),
  'writes of one local': (size) =>
    update(times(size, (n) => `if self.Age > ${n} then hit = hit + self.Vel end print(hit.X)`)),
  'objects across yields': (size) => update(`${SCAN}\n${times(size, () => 'coroutine.yield() print(self.foe.Pos)')}`),
  'unknown names': (size) =>
    update(times(size, (n) => `leak${n} = missing${n} + self.unset${n} + SceneMan:Nothing${n}()`)),
  'a chain of fields': (size) =>
    update(times(size, (n) => `self.link${n} = self.link${n + 1} if ${DISTANCE}.X > 1 and self.link${n} > 1 then end`)),
  'functions in a ring': (size) =>
    `${times(size, (n) => `function f${n}(self, mo) if f${(n + 1) % size}(self, mo) and mo.Team == 1 then ${SCAN} end return ${DISTANCE} end`)}\n${update('f0(self, self)')}`,
  'functions that each call two more': (size) =>
    `${times(size, (n) => `function f${n}(self) if f${n + 1}(self) then return f${n + 2}(self) end ${SCAN} end`)}\n${update('f0(self)')}`,
};
