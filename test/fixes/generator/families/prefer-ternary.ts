import type { Dice, Template } from '../dice.js';
import { chain, lines } from '../layout.js';
import { anySubject, cheap, negate } from '../operands.js';
import { falseUnseen, nilOrTruthy, sometimesFalse, type Value } from '../values.js';

const TRUTHY = ['1', '"left"', '-1', 'self.ticks + 1', 'Vector(1, 2)', '{ 1 }', 'true', '"n" .. self.ticks', '0'];
const LOOSELY_BOUND = ['self.spot or 5', 'self.maybe or 5', 'self.armed and 2 or 3', 'self.maybe and 2'];
const ODD = ['false', 'nil', 'self.ticks > 2', 'not self.armed', 'twoValues()', 'noValue()', 'shoot()', 'same(nil)'];

function value(dice: Dice): Value {
  const oneOf = (expressions: string[]) => (): Value => ['', dice.pick(...expressions)];
  const truthy = oneOf(TRUTHY);
  return dice.run(truthy, truthy, truthy, oneOf(LOOSELY_BOUND), oneOf(ODD), () =>
    dice.pick(nilOrTruthy, sometimesFalse, falseUnseen)(dice),
  );
}

const choosing: Template = (dice) => {
  const subject = anySubject(dice);
  const test = () => cheap(dice, subject);
  const condition = dice.run(
    test,
    test,
    () => chain(dice, dice.pick('or', 'and'), [test(), test()]),
    () => negate(test()),
    () => 'tally(self)',
  );
  const [[prepare, first], [prepareSecond, second]] = [value(dice), value(dice)];
  const [declare, target, show] = dice.pick(
    ['local side', 'side', 'side'],
    ['local side = 9', 'side', 'side'],
    ['', 'self.side', 'self.side'],
    ['local side, rest', 'side, rest', '{ side, rest }'],
    ['local sides = {}', 'sides[self.count]', 'sides'],
  );
  const otherwise = dice.oneIn(4)
    ? dice.pick(
        lines('else', `self.spare = ${second}`),
        lines('else', `local side = ${second}`),
        lines('else', `${target} = ${second}`, 'print("extra")'),
        lines(`elseif ${test()} then`, `${target} = ${second}`),
        lines(`elseif ${test()} then`, `${target} = ${second}`, 'else', `${target} = 7`),
      )
    : lines('else', `${target} = ${second}`);
  const choice = lines(`if ${condition} then`, `${target} = ${first}`, otherwise, 'end');
  return subject.around(lines(prepareSecond, prepare, declare, choice, `print(${show})`));
};

/** Merging the declaration into the assignment would make the name mean the outer variable. */
const readsItself: Template = (dice) => {
  const choice = lines('if self.armed then', 'side = 1', 'else', `side = ${dice.pick('side', 'side or 2')}`, 'end');
  return lines('local side = 5', 'do', 'local side', choice, 'print(side)', 'end');
};

const ifElse = (test: string, target: string, first: string, second: string) =>
  lines(`if ${test} then`, `${target} = ${first}`, 'else', `${target} = ${second}`, 'end');

/** An `if` works out its target after its test, and an assignment before its value. */
const targetOrder: Template = (dice) =>
  lines(
    'local sides, cursor = {}, 1',
    'local function advance() cursor = cursor + 1 return true end',
    dice.pick(
      ifElse('tally(self)', 'sides[self.count]', '1', '2'),
      ifElse('shots % 2 == 0', 'sides[shoot() + 1]', '1', '2'),
      lines('local function mark()', ifElse('advance()', 'sides[cursor]', '1', '2'), 'end', 'mark()'),
    ),
    'print(sides)',
  );

/** Shapes that are written without `and`, and others that only look like them. */
const shortened: Template = (dice) => {
  const [test, first, second] = dice.pick(
    ['self.ticks > 2', 'true', 'false'],
    ['self.maybe', 'true', 'false'],
    ['self.ticks > 2 and self.maybe', 'true', 'false'],
    ['self.maybe', 'self.maybe', '7'],
    ['shoot()', 'shoot()', '7'],
    ['list[shoot()]', 'list[shoot()]', '7'],
    ['self.armed', '1, shoot()', '2'],
    ['self.armed', 'self.maybe or 5', '7'],
    ['self.armed', 'self.late', '7'],
  );
  return lines('local list = { 10, 20 }', 'local side', ifElse(test, 'side', first, second), 'print(side)');
};

const amongOthers: Template = (dice) => {
  const choice = ifElse('self.armed', 'side', '1', '2');
  const [before, middle] = dice.pick(
    [lines('local side', 'print("between")'), choice],
    ['local side --[[ note 901. ]]', choice],
    ['local side = shoot()', choice],
    ['local side', lines('do', choice, 'end')],
    ['local side', lines(ifElse('self.armed', 'side', '1', 'self.ticks'), '(print)("next")')],
    ['local side', ifElse('self.armed', 'side', 'function() side = 3 end', 'print') + '\nside()\nside = side == 3'],
    [lines('local side = {}', 'local alias = side'), ifElse('self.armed', '(alias).x', '1', '2')],
  );
  return lines(before, middle, 'print(side)');
};

export const preferTernary = [
  choosing,
  choosing,
  choosing,
  choosing,
  choosing,
  readsItself,
  targetOrder,
  shortened,
  amongOthers,
];
