import type { Dice, Template } from '../dice.js';
import { chain, lines } from '../layout.js';
import { falseUnseen, nilOrTruthy, sometimesFalse } from '../values.js';

function nilCheck(dice: Dice, value: string): string {
  return dice.pick(`${value} ~= nil`, `${value} ~= nil`, `nil ~= ${value}`, `(${value})~=nil`, `${value} == nil`);
}

function branchOn(dice: Dice, check: string): string {
  const condition = dice.run(
    () => check,
    () => chain(dice, dice.pick('and', 'or'), dice.pick([check, 'self.Age > 30'], ['self.Age > 30', check])),
    () => `not (${check})`,
  );
  return dice.pick(
    lines(`if ${condition} then`, 'print("yes")', 'end'),
    lines(`while ${condition} do`, 'print("yes")', 'break', 'end'),
  );
}

const inCondition: Template = (dice) => {
  const [prepare, value] = dice.pick(nilOrTruthy, nilOrTruthy, sometimesFalse, falseUnseen)(dice);
  return lines(prepare, branchOn(dice, nilCheck(dice, value)));
};

const onParameter: Template = (dice) => {
  const check = branchOn(dice, nilCheck(dice, 'option'));
  return lines('local function check(option)', check, 'end', 'check(1)', `check(${dice.pick('nil', 'self.maybe')})`);
};

const asValue: Template = (dice) => {
  const [prepare, value] = nilOrTruthy(dice);
  const check = nilCheck(dice, value);
  const use = dice.pick(
    `print(${check})`,
    `print(self.armed and ${check})`,
    `print(${check} and 5)`,
    lines('local function has()', `return ${check}`, 'end', 'print(has())'),
    branchOn(dice, `(${check}) == true`),
    branchOn(dice, `${check} == self.armed`),
    branchOn(dice, `not ${value} ~= nil`),
  );
  return lines(prepare, use);
};

const tightOrCommented: Template = (dice) => {
  const [prepare, value] = nilOrTruthy(dice);
  const header = dice.pick(
    `if ${value}~=(nil)then`,
    `if(nil)~=${value} then`,
    `if ${value} --[[ note 900. ]] ~= nil then`,
  );
  return lines(prepare, header, 'print("yes")', 'end');
};

export const redundantNilCheck = [
  inCondition,
  inCondition,
  inCondition,
  inCondition,
  onParameter,
  asValue,
  tightOrCommented,
];
