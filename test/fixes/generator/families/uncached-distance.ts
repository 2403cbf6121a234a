import { anyChange, bystander, inCoroutine, mutation } from '../changes.js';
import type { Dice, Template } from '../dice.js';
import { chain, lines, NOTE } from '../layout.js';
import { anySubject, cheap, distance, rayTest, takenNames } from '../operands.js';

const read = (dice: Dice, call: string) => `${call}.${dice.pick('Magnitude', 'X', 'AbsRadAngle', 'Y')}`;
const show = (dice: Dice, call: string) => `print(${read(dice, call)})`;

/** The call twice, with `between` on at least one path from the first to the second. */
function twice(dice: Dice, call: string, between: string): string {
  const [first, second] = [show(dice, call), show(dice, call)];
  return dice.pick(
    lines(first, between, second),
    lines(`local span = ${call}`, 'print(span.X)', between, second),
    lines(`if ${call}.Magnitude > 30 then`, between, second, 'end'),
    lines(first, 'if self.armed then', between, 'end', second),
    lines(first, 'for pass = 1, 2 do', second, between, 'end'),
    lines(first, 'if self.armed then', between, 'else', second, 'end', second),
    lines(
      `local span = ${call}.Magnitude`,
      between,
      `if span > 30 and ${call}.Magnitude == span then`,
      'print(span)',
      'end',
    ),
  );
}

const harmless: Template = (dice) => {
  const subject = anySubject(dice);
  return subject.around(twice(dice, distance(subject.pos), bystander(dice)));
};

const changedBetween: Template = (dice) => {
  const { prepare, pos, change } = anyChange(dice);
  return lines(prepare, twice(dice, distance(pos), change));
};

/** Neither argument shows that it follows an object. */
const liveAlias: Template = (dice) =>
  lines('local live = self.Pos', twice(dice, distance('live', 'self.goal'), 'self.Pos = self.Pos + Vector(0, -2)'));

const changedInOneStatement: Template = (dice) => {
  const call = distance('self.aim');
  const change = dice.pick('stretch(self.aim)', 'nudge(self)', 'self.aim:RadRotate(0.1)');
  return dice.pick(
    `print({ ${call}.X, ${change}, ${call}.Y })`,
    lines(`if ${change} and ${call}.Magnitude > 5 then`, show(dice, call), 'end'),
    lines(`self.aim = self.aim + ${call} * 0.1`, show(dice, call)),
  );
};

const resultMutated: Template = (dice) => {
  const subject = anySubject(dice);
  const call = distance(subject.pos);
  const again = show(dice, call);
  const change = (vector: string) => mutation(dice, vector);
  return subject.around(
    dice.run(
      () => lines(`print(${call}:${dice.pick('SetMagnitude(5)', 'RadRotate(1)', 'Normalize()')}.X)`, again),
      () => lines(`local span = ${call}`, change('span'), again),
      () =>
        lines(`local span = ${call}`, `local push = ${call}`, change(dice.pick('push', 'span')), 'print(span - push)'),
      () => lines(`local span = ${call}`, `print(${call}:FlipX(true).X)`, 'print(span.X)'),
      () => lines(`local span = ${call}`, 'local alias = span', change('alias'), again),
      () => lines(`local span = ${call}`, 'span = span * 2', again),
      () => lines(`self.kept = ${call}`, change('self.kept'), again),
      () => lines(`self.kept = ${call}`, `print(${call}:FlipX(true).X)`),
      () => lines(`keep(self, ${call})`, change('self.kept'), again),
      () => lines(`local box = { ${call}, ${call} }`, change('box[1]'), 'print(box[2])'),
      () => lines(`stretch(${call})`, again),
      () => lines(again, 'for pass = 1, 2 do', `print(${call}:RadRotate(1).X)`, 'end'),
      () =>
        lines(
          lines('local function both()', `return ${call}, ${call}`, 'end'),
          lines('local left, right = both()', change('left'), 'print(right)'),
        ),
    ),
  );
};

/** The first call is not reached on every path, and would throw on the others. */
const firstCallGuarded: Template = (dice) => {
  const [guard, pos] = dice.pick(
    ['self.spot', 'self.spot'],
    ['MovableMan:ValidMO(self.target)', 'self.target.Pos'],
    ['self.loaded', 'Vector(self.shell.size, 9)'],
  );
  const call = distance(pos);
  const again = show(dice, call);
  return dice.pick(
    lines(`if ${guard} and ${call}.Magnitude > 20 then`, again, 'end'),
    lines(`if not ${guard} then`, 'print("none")', `elseif ${call}.Magnitude > 20 then`, again, 'end'),
    lines(`if not ${guard} or ${call}.Magnitude < 20 then`, 'print("none")', 'else', again, 'end'),
    `print(${guard} and ${call}.X + ${call}.Y)`,
    lines(`while ${guard} and ${call}.Magnitude > 20 do`, again, 'break', 'end'),
    lines(`if ${guard} then`, again, 'end', `if ${guard} then`, again, 'end'),
    lines(`if ${guard} then ${again} ${again} end`),
  );
};

const oddControlFlow: Template = (dice) => {
  const subject = anySubject(dice);
  const call = distance(subject.pos);
  const [again, test] = [show(dice, call), cheap(dice, subject)];
  const rise = 'self.Pos.Y = self.Pos.Y - 2';
  const counted = (...body: string[]) => lines('local pass = 0', ...body);
  const step = 'pass = pass + 1';
  const shape = dice.pick(
    lines(`if ${test} then goto skip end`, again, again, '::skip::', 'print("after")'),
    lines('do', `if ${test} then goto skip end`, again, '::skip::', again, 'end'),
    counted(again, '::retry::', again, rise, step, 'if pass < 2 then goto retry end'),
    counted(`while ${call}.Magnitude > 5 and pass < 2 do`, again, rise, step, 'end'),
    counted('repeat', rise, step, `until ${call}.X + ${call}.Y > 900 or pass > 1`, again),
    lines('do', `local span = ${call}`, 'print(span.X)', 'end', again),
    lines(again, `print(${call.replace('(', `( --[[ ${NOTE} ]] `)}.X)`),
    lines(again, 'local function later()', again, 'end', rise, 'later()'),
    lines(`if ${test} then`, again, `elseif ${call}.X > 0 then`, again, 'end'),
  );
  return subject.around(lines('do', shape, 'end'));
};

const acrossYield: Template = (dice) => inCoroutine(dice, (pause) => twice(dice, distance('self.goal'), pause));

const shadowed: Template = (dice) => {
  const call = distance('point');
  const again = show(dice, call);
  const names = takenNames(dice);
  const shape = dice.pick(
    lines(again, 'local point = Vector(20, 20)', again),
    lines(again, 'for _, point in ipairs({ Vector(20, 20) }) do', again, 'end'),
    lines(`local span = ${call}`, 'print(span.X)', 'do', 'local span = Vector(1, 2)', again, 'print(span)', 'end'),
    lines(again, show(dice, distance('self.Pos', 'point'))),
    lines(names.declare, again, again, names.show),
    lines(again, names.declare, again, names.show),
  );
  return lines('local point = Vector(60, 80)', shape);
};

const inLoopHeader: Template = (dice) => {
  const call = distance('point');
  const body = dice.pick(
    lines(show(dice, call), 'point = point + Vector(9, 0)'),
    lines(`local link = ${call}`, mutation(dice, 'link'), 'print(link)'),
    show(dice, call),
  );
  return lines('local point = Vector(60, 80)', `for pass = 1, ${call}.Magnitude / 15 do`, body, 'end');
};

const reachedByKey: Template = () => {
  const call = distance('self.goal');
  return lines(
    `self.thrust = ${call}`,
    `self.route = ${call}`,
    'byKey(self, "thrust"):FlipX(true)',
    'print(self.route.X)',
  );
};

const behindAnd: Template = (dice) => {
  const subject = anySubject(dice);
  const call = distance(subject.pos);
  const head = dice.pick('if', 'if self.Age < 10 then\nprint("young")\nelseif');
  const tests = [dice.pick(cheap(dice, subject), 'nudge(self)'), `${call}.Magnitude > 30`];
  const rest = dice.pick('', 'else\nprint("no")', lines('else', show(dice, call)));
  return subject.around(
    lines(`${head} ${chain(dice, 'and', tests)} then`, bystander(dice), show(dice, call), rest, 'end'),
  );
};

const otherQuery: Template = (dice) => {
  const { prepare, pos, change } = anyChange(dice);
  const call = dice.pick(
    `SceneMan:FindAltitude(${pos}, 0, 2)`,
    `SceneMan:CastStrengthSumRay(self.Pos, ${pos}, 2, 0)`,
    `isNear(self, ${pos})`,
    `countNear(self, ${pos})`,
    rayTest(dice, dice.pick('Vector()', 'self.hit')),
  );
  const between = dice.pick(
    change,
    bystander(dice),
    'SceneMan:FindAltitude(Vector(9, 9), 0, 0)',
    'self.hit:SetXY(1, 1)',
  );
  return lines(prepare, `print(${call})`, between, `print(${call})`, dice.pick('', 'print(hitX())'));
};

export const uncachedDistance = [
  inLoopHeader,
  reachedByKey,
  behindAnd,
  otherQuery,
  otherQuery,
  harmless,
  harmless,
  changedBetween,
  changedBetween,
  changedBetween,
  liveAlias,
  changedInOneStatement,
  resultMutated,
  resultMutated,
  firstCallGuarded,
  oddControlFlow,
  acrossYield,
  shadowed,
];
