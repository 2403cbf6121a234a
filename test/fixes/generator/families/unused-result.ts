import type { Dice, Template } from '../dice.js';
import { lines } from '../layout.js';
import { anySubject, distance, rayTest } from '../operands.js';

function costly(dice: Dice, pos: string): string {
  return dice.pick(
    distance(pos),
    `${distance(pos)}.Magnitude`,
    `SceneMan:FindAltitude(${pos}, 0, 2)`,
    `isNear(self, ${pos})`,
    `${dice.pick('countNear', 'logNear', 'luckyNear')}(self, ${pos})`,
    rayTest(dice, dice.pick('Vector()', 'self.hit')),
  );
}

const neverRead: Template = (dice) => {
  const subject = anySubject(dice);
  return subject.around(lines(`local spare = ${costly(dice, subject.pos)}`, dice.pick('print("on")', 'print(hitX())')));
};

const readOnSomePath: Template = (dice) => {
  const value = costly(dice, 'self.goal');
  return dice.pick(
    lines(`local found = ${value}`, 'found = 1', 'print(found)'),
    lines(`local found = ${value}`, 'if self.armed then', 'found = 1', 'end', 'print(found)'),
    lines('local found = 1', 'for pass = 1, 2 do', 'print(found)', `found = ${value}`, 'end'),
    lines('local found = 1', 'print(found)', `found = ${value}`),
    lines('local found', 'local function tell()', 'print(found)', 'end', `found = ${value}`, 'tell()'),
    lines('local found', 'local function find()', `found = ${value}`, 'end', 'find()', 'print(found)'),
    lines(`self.found = ${value}`, dice.pick('', 'print(byKey(self, "found"))')),
  );
};

/** The call is a probe: it throws once the target is deleted. */
const caughtError: Template = () =>
  lines('local function attempt()', `local spare = ${distance('self.target.Pos')}`, 'end', 'print((pcall(attempt)))');

export const unusedResult = [neverRead, neverRead, readOnSomePath, readOnSomePath, caughtError];
