import type { Dice, Template } from '../dice.js';
import { chain, lines } from '../layout.js';
import { anySubject, cheap, dear, negate, type Subject } from '../operands.js';

function condition(dice: Dice, subject: Subject): string {
  const test = () => cheap(dice, subject);
  return dice.run(
    test,
    () => chain(dice, 'or', [test(), test()]),
    () => chain(dice, 'and', [test(), test()]),
    () => `(${test()}) or (${test()})`,
    () => `${test()} and ${test()} or ${test()}`,
    () => negate(test()),
    () => dice.pick(dear(dice, subject), 'tally(self)', 'math.random() < 0.5'),
  );
}

const nested: Template = (dice) => {
  const subject = anySubject(dice);
  const rarely = (text: string) => dice.oneIn(8) && text;
  const otherwise = (label: string) =>
    dice.oneIn(5) && lines(dice.pick('else', `elseif ${cheap(dice, subject)} then`), `print("${label}")`);
  let statement = dice.oneIn(4) ? lines('print([[two', 'lines]])') : 'print("inside")';
  for (let depth = dice.pick(2, 2, 3); depth > 0; depth--) {
    const [before, after] = [rarely('print("before")'), rarely('print("after")')];
    const opening = dice.oneIn(8) ? lines('if self.Age < 20 then', 'print("young")', 'elseif') : 'if';
    const header = `${opening} ${condition(dice, subject)} then`;
    statement = lines(header, before, statement, after, otherwise(`not ${depth}`), 'end');
  }
  return subject.around(statement);
};

const onOneLine: Template = (dice) => {
  const subject = anySubject(dice);
  const [outer, inner] = [condition(dice, subject), condition(dice, subject)];
  return subject.around(`if ${outer} then if ${inner} then print("inside") end${dice.pick('', ';')} end`);
};

const guardOutside: Template = (dice) =>
  lines(
    'if self.spot then',
    `if ${dice.pick('', 'self.armed or ')}self.spot.X > 9 then`,
    'print("inside")',
    'end',
    'end',
  );

export const collapsibleIf = [nested, nested, nested, onOneLine, guardOutside];
