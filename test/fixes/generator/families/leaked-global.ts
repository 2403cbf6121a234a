import type { Template } from '../dice.js';
import { lines } from '../layout.js';

const VALUES = ['self.ticks', 'self.ticks * 2', 'self.maybe', '"a" .. self.ticks', 'shoot()', 'nil'];

const setThenRead: Template = (dice) => {
  const value = () => dice.pick(...VALUES);
  return dice.pick(
    lines(`leak = ${value()}`, 'print(leak)'),
    lines(`leak, spill = ${value()}, ${value()}`, 'print(leak, spill)'),
    lines('if self.armed then', `leak = ${value()}`, 'else', `leak = ${value()}`, 'end', 'print(leak)'),
    lines('for i = 1, 3 do', 'leak = i', 'leak = leak * 2', 'print(leak)', 'end'),
    lines('for i = 1, 2 do', 'if i == 1 then leak = 5 else leak = 6 end', 'end', 'print(leak)'),
    lines('repeat', `leak = ${value()}`, 'until leak or true'),
    lines('do', 'leak = 0', '::again::', 'leak = leak + 1', 'if leak < 3 then goto again end', 'print(leak)', 'end'),
    lines('function relay(n) return n end', 'print(relay(self.ticks))'),
  );
};

/** The value of an earlier call or turn is read. */
const carried: Template = (dice) =>
  dice.pick(
    lines('if self.ticks == 1 then kept = 7 end', 'print(kept)'),
    lines('print(kept)', 'kept = self.ticks'),
    lines('for i = 1, 2 do', 'if i == 2 then print(kept) end', 'kept = i', 'end'),
    lines('kept = (kept or 0) + 1', 'print(kept)'),
  );

/** Other code sets or reads the global between the write and the read. */
const interrupted: Template = (dice) => {
  const other = dice.pick('held = 9 print(held)', 'held = 9', 'print(held)', 'print(_G.held, getfenv(1).held)');
  const call = dice.pick(
    'other()',
    'pcall(other)',
    'local via = { run = other } via.run()',
    'local trap = setmetatable({}, { __index = other }) print(trap.x)',
    'for _ in other do end',
  );
  return dice.pick(
    lines(`local function other() ${other} end`, 'held = 1', call, 'print(held)'),
    lines('local function deep(n)', 'level = n', 'if n > 0 then deep(n - 1) end', 'print(level)', 'end', 'deep(2)'),
    lines(
      'local function walk(n) turn = n coroutine.yield() print(turn) end',
      'local one, two = coroutine.wrap(walk), coroutine.wrap(walk)',
      'one(1) two(2) one() two()',
    ),
  );
};

export const leakedGlobal = [setThenRead, setThenRead, setThenRead, setThenRead, carried, interrupted];
