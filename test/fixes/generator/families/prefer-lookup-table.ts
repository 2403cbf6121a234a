import type { Dice, Template } from '../dice.js';
import { lines } from '../layout.js';
import { takenNames } from '../operands.js';

const NUMBER_KEYS = ['1', '2', '3', '-1', '0.5', '6', '7', '8'];
const STRING_KEYS = ['"idle"', '"Heavy Rifle"', '"end"', "'walk'", '"2"', '"a\\"b"', '[[dig]]', '"fly"'];
/** Keys that a table cannot hold, or that equal an earlier key in another spelling. */
const ODD_KEYS = ['1', '1.0', '0x2', "'idle'", '"\\105dle"', 'nil', 'false', 'self.ticks'];
const ODD_RESULTS = ['false', 'nil', '{}', 'self.ticks', 'shoot()', 'Vector(1, 2)'];

/** An elseif chain on `key` in which each branch is `deliver(result)`. At most one thing about it is irregular. */
function ladder(dice: Dice, keys: string[], deliver: (result: string) => string): string {
  const branches = dice.repeat(4, keys.length, (index) => ({
    test: `key == ${keys[index]}`,
    body: deliver(dice.pick(`${index + 10}`, `"r${index}"`)),
  }));
  const odd = branches[dice.below(branches.length)];
  if (dice.oneIn(2)) {
    dice.run(
      () => (odd.body = deliver(dice.pick('false', 'nil'))),
      () => (odd.body = deliver(dice.pick(...ODD_RESULTS))),
      () => (odd.test = `key == ${dice.pick(...ODD_KEYS)}`),
      () => (branches[branches.length - 1].test = branches[0].test),
      () => (odd.test = dice.pick(`${keys[7]} == key`, 'key ~= 3', 'slot == 3', `${odd.test} or key == 9`)),
      () => (odd.body = dice.pick(lines('print("extra")', odd.body), 'self.count = 4', '', `${odd.body}, 2`)),
    );
  }
  const fallback =
    dice.oneIn(2) && lines('else', deliver(dice.pick('0', '"none"', 'false', 'nil', 'shoot()', 'twoValues()')));
  const arms = branches.map(({ test, body }, index) => lines(`${index ? 'elseif' : 'if'} ${test} then`, body));
  return lines(...arms, fallback, 'end');
}

/** Runs `body` with `key` set to each of the keys, to one that no branch has, to false and to nil. */
function forEachKey(keys: string[], body: string): string {
  const header = lines(`local keys = { ${keys.join(', ')}, 9, false }`, `for slot = 1, ${keys.length + 3} do`);
  return lines('if self.Age < 20 then', header, 'local key = keys[slot]', body, 'end', 'end');
}

const assigning: Template = (dice) => {
  const keys = dice.pick(NUMBER_KEYS, STRING_KEYS);
  const [declare, target] = dice.pick(
    ['local speed', 'speed'],
    ['local speed = 1', 'speed'],
    ['', 'self.speed'],
    ['', 'key'],
  );
  const names = dice.oneIn(5) ? takenNames(dice) : undefined;
  const body = ladder(dice, keys, (result) => `${target} = ${result}`);
  return forEachKey(keys, lines(names?.declare, declare, body, `print(${target})`, names?.show));
};

const returning: Template = (dice) => {
  const keys = dice.pick(NUMBER_KEYS, STRING_KEYS);
  const body = lines(
    ladder(dice, keys, (result) => `return ${result}`),
    dice.pick('', 'return "rest"'),
  );
  const call = dice.pick('print(speedOf(key, slot))', 'print(select("#", speedOf(key, slot)))');
  return lines('local function speedOf(key, slot)', body, 'end', forEachKey(keys, call));
};

/** The chain's subject is read once a branch, and its target is touched only on a match. */
const withEffects: Template = (dice) => {
  const [subject, target] = dice.pick(
    ['shoot()', 'self.speed'],
    ['math.random(6)', 'self.speed'],
    ['self.ticks', 'self.Sharpness'],
    ['self.ticks + 50', 'self.rare.speed'],
  );
  const arms = [1, 2, 3, 4, 5].map((key) => lines(`if ${subject} == ${key} then`, `${target} = ${key * 10}`));
  return lines(arms.join('\nelse'), 'end', 'print(self.speed)');
};

function plainLadder(subject: string, deliver: string, ending: string, keys = ['1', '2', '3', '4']): string {
  const arms = keys.map((key, index) => lines(`if ${subject} == ${key} then`, `${deliver} ${index + 10}`));
  return lines(arms.join('\nelse'), ending);
}

const surroundings: Template = (dice) => {
  const upvalues = Array.from({ length: 60 }, (_, index) => `u${index}`).join(', ');
  const inFunction = (...body: string[]) =>
    lines('local function speedOf(key)', ...body, 'end', 'print(speedOf(self.ticks))');
  const returns = (fallback: string) => plainLadder('key', 'return', lines('else', `return ${fallback}`, 'end'));
  const body = dice.pick(
    lines(
      'local slots = {}',
      plainLadder('shots', 'slots[shoot()] =', lines('else', 'slots[shoot()] = 0', 'end')),
      'print(slots)',
    ),
    lines('local speedByTicks, speed = 5', plainLadder('self.ticks', 'speed =', 'end'), 'print(speed, speedByTicks)'),
    lines(`local ${upvalues}`, inFunction(`print(${upvalues})`, returns('0'))),
    inFunction(returns('0'), 'print("never")'),
    inFunction(returns('twoValues()')),
    inFunction(plainLadder('key', 'return', lines('else', 'self.count = 7', 'end'))),
    inFunction(returns('--[[ note 902. ]] 0')),
    inFunction(plainLadder('key', 'return', 'end', ['1', '2', '3', '4', '1.0'])),
    inFunction(plainLadder('key', 'return', 'end', ['1', '2', '3', '--[[ note 903. ]] --[[ note 904. ]] 4'])),
    lines(
      plainLadder('self.ticks + 50', 'self.rare.speed =', 'end'),
      plainLadder('self.ticks + 50', 'self.Sharpness =', 'end'),
    ),
  );
  return lines('do', body, 'end');
};

export const preferLookupTable = [assigning, assigning, assigning, returning, withEffects, surroundings];
