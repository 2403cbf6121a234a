import type { Dice, Template } from '../dice.js';
import { chain, lines } from '../layout.js';
import { anySubject, cheap, negate } from '../operands.js';
import { nilOrTruthy, sometimesFalse, type Value } from '../values.js';

const TRUTHY = ['1', '"left"', '-1', 'self.ticks + 1', 'Vector(1, 2)', '{ 1 }', 'true', '"n" .. self.ticks', '0'];
const LOOSELY_BOUND = ['self.spot or 5', 'self.maybe or 5', 'self.armed and 2 or 3', 'self.maybe and 2'];
const ODD = ['false', 'nil', 'self.ticks > 2', 'not self.armed', 'twoValues()', 'noValue()', 'shoot()', 'same(nil)'];

function value(dice: Dice): Value {
  const oneOf = (expressions: string[]) => (): Value => ['', dice.pick(...expressions)];
  const truthy = oneOf(TRUTHY);
  return dice.run(truthy, truthy, truthy, oneOf(LOOSELY_BOUND), oneOf(ODD), () =>
    dice.pick(nilOrTruthy, sometimesFalse)(dice),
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

export const preferTernary = [choosing, choosing, choosing, choosing, choosing, readsItself];
