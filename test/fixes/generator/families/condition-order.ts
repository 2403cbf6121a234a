import { anyChange, bystander } from '../changes.js';
import type { Dice, Template } from '../dice.js';
import { chain, lines, type Operator } from '../layout.js';
import { anySubject, cheap, dear, dearAndFalse, distance, NEARBY, negate, rayTest, type Subject } from '../operands.js';

/** The `and` of the tests, or its negation as an `or`, in which each test still guards the next. */
function allOf(dice: Dice, tests: string[]): string {
  return dice.oneIn(3) ? chain(dice, 'or', tests.map(negate)) : chain(dice, 'and', tests);
}

/** A statement that uses only the truth of `condition`. */
function branchOn(dice: Dice, condition: string, inside = 'print("yes")'): string {
  const plain = lines(`if ${condition} then`, inside, 'end');
  return dice.pick(
    plain,
    plain,
    lines(`if ${condition} then`, inside, 'else', 'print("no")', 'end'),
    lines('if self.Age < 10 then', 'print("young")', `elseif ${condition} then`, inside, 'end'),
    lines(`if not (${condition}) then`, inside, 'end'),
    lines(`while ${condition} do`, inside, 'break', 'end'),
    lines('local tries = 0', 'repeat', 'tries = tries + 1', `until tries > 1 or (${condition})`, 'print(tries)'),
  );
}

function group(dice: Dice, subject: Subject, operator: Operator, depth: number): string {
  const inner = operator === 'and' ? 'or' : 'and';
  const operand = (plain: typeof dear) => {
    if (depth === 0 || !dice.oneIn(4)) return dice.oneIn(6) ? negate(plain(dice, subject)) : plain(dice, subject);
    const nested = group(dice, subject, inner, depth - 1);
    return dice.pick(`(${nested})`, `not (${nested})`, inner === 'and' ? nested : `(${nested})`);
  };
  const extras = () => dice.repeat(0, 1, () => operand(dice.pick(cheap, dear)));
  return chain(dice, operator, [...extras(), operand(dear), operand(cheap), ...extras()]);
}

/** Throws once the target is deleted. That ends the run, so it is rare. */
const UNGUARDED: Subject = { pos: 'self.target.Pos', around: (body) => body };

const harmless: Template = (dice) => {
  const subject = dice.oneIn(20) ? UNGUARDED : anySubject(dice);
  return subject.around(branchOn(dice, group(dice, subject, dice.pick('and', 'or'), 2)));
};

const helperMoves: Template = (dice) => {
  const subject = anySubject(dice);
  const test = dice.pick('isEven(self.ticks)', 'isOver(self.Age, 40)', 'isOver(self.ticks)', 'isFoe(self)');
  return subject.around(branchOn(dice, allOf(dice, [dear(dice, subject), test])));
};

const valueUsed: Template = (dice) => {
  const subject = anySubject(dice);
  const operands = [dear(dice, subject), dice.pick('self.maybe', 'self.ticks', 'self.spot', cheap(dice, subject))];
  const value = chain(dice, dice.pick('and', 'or'), operands);
  return subject.around(
    dice.pick(
      `print(${value})`,
      lines(`local answer = ${value}`, 'print(answer)'),
      lines('local function answer()', `return ${value}`, 'end', 'print(answer())'),
      lines(`if (${value}) == ${dice.pick('false', 'true', 'nil')} then`, 'print("equal")', 'end'),
      lines(`if same(${value}) == true then`, 'print("equal")', 'end'),
      `print(${value} and "near" or "far")`,
      `print(not (${value}))`,
      lines(`local answer = ${value}`, branchOn(dice, 'answer')),
      lines(
        'local function answer()',
        `return ${value}`,
        'end',
        branchOn(dice, 'answer()'),
        dice.pick('', 'print(answer())'),
      ),
    ),
  );
};

const THROWING_TESTS = [
  ...[
    'rare',
    'other',
    'looped',
    'copied',
    'fuse',
    'label',
    'late',
    'ammo',
    'keyed',
    'wiped',
    'skipped',
    'maybe',
    'flag',
  ].map((field) => `self.${field} > 1`),
  'self.Health > 0',
  'self.target.Team == 1',
  'self.target.UniqueID ~= 0',
  'IsActor(self.target)',
  'self.spot.X > 0',
  'self.goal < 10',
  'self.fuse + 1 == 6',
  '-self.late == 1',
  '#self.rare == 0',
  'self.PresetName .. self.rare == "x"',
  'self.clock:IsPastSimMS(self.rare)',
  'self:IsActivated()',
  'math.abs(self.rare) == 2',
  'isEven(self.fuse)',
  'isOver(self.fuse, 1)',
  'isOver(1, self.label)',
  'isFoe(self.target)',
  'halfOfEven(self.ticks) > 1',
  'self.gauge > 1',
  'Tuning.limit > 1',
  'Settings.late > 1',
  'self.PresetName:find("(")',
  'lastSeen > 1',
  'Missing.value',
  'self.stale > 1',
  'self.target == self',
  'self.Vel:MagnitudeIsLessThan(self.goal)',
  'ToActor(self).Health > 0',
];

const shieldedThrow: Template = (dice) => {
  const subject = anySubject(dice);
  const tests = [
    dearAndFalse(dice, subject),
    ...dice.repeat(0, 1, () => cheap(dice, subject)),
    dice.pick(...THROWING_TESTS),
  ];
  return subject.around(branchOn(dice, allOf(dice, tests)));
};

/** The costly test holds exactly when a local has been given a value. */
const setOnOnePath: Template = (dice) => {
  const subject = anySubject(dice);
  const test = dear(dice, subject);
  const prepare = dice.pick(
    lines('local bonus', `if ${test} then`, 'bonus = 4', 'end'),
    lines('local bonus = 4', `if ${negate(test)} then`, 'bonus = nil', 'end'),
    `local bonus = ${test} and 4`,
    lines('local bonus = 4', 'local function forget()', 'bonus = nil', 'end', `if ${negate(test)} then forget() end`),
  );
  return subject.around(lines(prepare, branchOn(dice, allOf(dice, [test, 'bonus > 1']))));
};

const plainly = (body: string) => body;
const withHit = (body: string) =>
  lines('local struck = MovableMan:GetMOFromID(SceneMan:GetMOIDPixel(self.Pos.X, 125))', body);
const withParameter = (body: string) =>
  lines('local function check(size)', body, 'end', 'check(self.ticks)', 'check(nil)');

/** A guard, a test that throws without it, and what brings both into scope. */
const GUARDS: [string, string, Subject['around']][] = [
  ['self.spot', 'self.spot.X > 100', plainly],
  ['self.fuse ~= nil', 'self.fuse > 1', plainly],
  ['self.maybe', 'self.maybe > 1', plainly],
  ['self.loaded', 'self.shell.size > 2', plainly],
  ['type(self.label) == "number"', 'self.label > 1', plainly],
  ['MovableMan:ValidMO(self.target)', 'self.target.Team == 1', plainly],
  ['MovableMan:IsActor(self.target)', 'self.target.Health > 0', plainly],
  ['isLiveAndNear(self, self.target)', 'self.target.Team == 1', plainly],
  ['mo.ClassName == "AHuman"', 'ToAHuman(mo).Health > 50', NEARBY.around],
  ['IsActor(mo)', 'ToActor(mo).Status == 0', NEARBY.around],
  ['mo.Health', 'mo.Health > 0', NEARBY.around],
  ['struck', 'struck.Team == 1', withHit],
  ['size', 'size > 2', withParameter],
];

const guarded: Template = (dice) => {
  const [guard, test, around] = dice.pick(...GUARDS);
  const subject = { pos: 'self.goal', around };
  const [costly, other] = [dear(dice, subject), cheap(dice, subject)];
  const tests = dice.pick(
    [guard, costly, test],
    [costly, guard, test],
    [guard, costly, test, other],
    [`(${guard} and ${costly})`, test],
    [`(${guard} and ${costly} or ${dearAndFalse(dice, subject)})`, test],
    [`(${guard} or self.Age >= 0)`, dearAndFalse(dice, subject), test],
  );
  return around(branchOn(dice, allOf(dice, tests)));
};

/** The guard has been passed, but what it tested has changed since. */
const staleGuard: Template = (dice) => {
  const test = branchOn(dice, allOf(dice, [dearAndFalse(dice, { pos: 'self.goal', around: plainly }), 'held.X > 0']));
  return lines('local held = self.spot', 'if held then', 'if self.ticks > 2 then held = nil end', test, 'end');
};

/** A deleted object is not nil. */
const nilTestOnly: Template = (dice) =>
  branchOn(
    dice,
    allOf(dice, ['self.target', dearAndFalse(dice, { pos: 'self.goal', around: plainly }), 'self.target.Team == 1']),
  );

/** The costly test uses the value too, but only on the frames on which it is there. */
const sometimesUsed: Template = (dice) => {
  const costly = `(self.ticks % 2 == 0 and ${distance('self.spot')}.Magnitude > 5 or ${distance('self.goal')}.X > 900)`;
  return branchOn(dice, allOf(dice, [costly, 'self.spot.X > 0']));
};

const outVector: Template = (dice) => {
  const [prepare, out, read] = dice.pick(
    ['local hit = Vector()', 'hit', 'hit'],
    ['', 'self.hit', 'self.hit'],
    ['local hit = Vector()\nlocal alias = hit', 'hit', 'alias'],
    ['local hit = Vector()\nlocal alias = hit', 'alias', 'hit'],
    ['local hit = Vector()\nlocal box = { hit }', 'hit', 'box[1]'],
    ['local hit = Vector()\nlocal alias = hit:SetXY(1, 1)', 'hit', 'alias'],
    ['local hit = Vector()\nlocal function last()\nreturn hit\nend', 'hit', 'last()'],
    ['local hit = self.hit', 'hit', 'self.hit'],
    ['local hit = Vector()\nself.kept = hit', 'hit', 'self.kept'],
    ['', 'beacon', 'beacon'],
    ['', 'self.dot', 'Unseen.show(self)'],
    ['', 'self.dot', 'byKey(self, "dot")'],
  );
  const subject = anySubject(dice);
  const writer = dice.pick(
    rayTest(dice, out),
    `probe(self, ${out})`,
    `MovableMan:GetClosestActor(self.Pos, 90, ${out}, nil)`,
  );
  const skipping = allOf(dice, [writer, cheap(dice, subject)]);
  const use = dice.run(
    () => lines(branchOn(dice, skipping), `print(${read})`),
    () => branchOn(dice, allOf(dice, [writer, `${read}.Y ~= 0`])),
    () => branchOn(dice, skipping, `print(${read})`),
    () => lines(`if ${skipping} then`, 'print("yes")', 'else', `print(${read})`, 'end'),
    () => lines('for pass = 1, 2 do', `print(${read})`, branchOn(dice, skipping), 'end'),
    // A field that nothing reads may end with another value.
    () => lines(branchOn(dice, skipping), out === 'self.dot' ? `print(${read})` : ''),
  );
  return subject.around(lines(prepare, use));
};

const lastHit: Template = (dice) => {
  const subject = anySubject(dice);
  const ray = dice.pick(rayTest(dice), 'probe(self, Vector())', 'SceneMan:FindAltitude(self.Pos, 90, 2) > 20');
  const read = dice.pick('SceneMan:GetLastRayHitPos().X', 'hitX()');
  const skipping = allOf(dice, [ray, cheap(dice, subject)]);
  return subject.around(
    dice.run(
      () => lines(branchOn(dice, skipping), `print(${read})`),
      () => lines(`print(${read})`, branchOn(dice, skipping)),
      () => branchOn(dice, allOf(dice, [ray, `${read} > 100`])),
      () => branchOn(dice, skipping, `print(${read})`),
      () => lines('local live = SceneMan:GetLastRayHitPos()', branchOn(dice, skipping), 'print(live.X)'),
    ),
  );
};

const withEffect: Template = (dice) => {
  const subject = anySubject(dice);
  const helper = dice.pick('countNear', 'shootNear', 'alarmNear', 'relayNear', 'lapNear', 'logNear', 'luckyNear');
  const dearEffect = dice.pick(
    `${helper}(self, ${subject.pos})`,
    `${helper}(self, ${subject.pos})`,
    `${distance(subject.pos)}.Magnitude < ${dice.pick('math.random(40, 110)', 'RangeRand(40, 110)')}`,
    `${distance('self.aim:RadRotate(0.05)')}.Magnitude < 70`,
  );
  const cheapEffect = dice.pick(
    'math.random() < 0.5',
    'PosRand() < 0.5',
    'math.ceil(self.Age) > 30',
    'Unseen:GetTeam() == 1',
    'Proxy.size == 1',
    'tally(self)',
    'shoot() == 1',
    'nudge(self)',
    'stretch(self.aim)',
    'self.aim:FlipX(true).X > 0',
    'SceneMan:WrapPosition(self.aim:SetXY(self.aim.X + 150, 80))',
  );
  const tests = dice.pick(
    [dearEffect, cheap(dice, subject)],
    [dearEffect, dice.pick('self.count % 2 == 0', 'shots > 2', 'Alarms < 3')],
    [dear(dice, subject), cheapEffect],
    [dear(dice, subject), cheapEffect, cheap(dice, subject)],
    [cheapEffect, dear(dice, subject), cheap(dice, subject)],
  );
  return subject.around(branchOn(dice, allOf(dice, tests)));
};

/** The costly test throws once the target is deleted, and the script can tell. */
const caughtError: Template = (dice) => {
  const body = branchOn(dice, allOf(dice, [`${distance('self.target.Pos')}.Magnitude < 70`, cheap(dice, UNGUARDED)]));
  const run = dice.pick('pcall(attempt)', 'xpcall(attempt, same)', 'coroutine.resume(coroutine.create(attempt))');
  return lines('local function attempt()', body, 'end', `print((${run}))`);
};

/** A second run of the function clears the upvalue between the write and the test. */
const reentered: Template = (dice) => {
  const test = branchOn(dice, allOf(dice, [dearAndFalse(dice, { pos: 'self.goal', around: plainly }), 'wick > 1']));
  const [pause, run] = dice.pick(
    ['coroutine.yield()', 'local a, b = coroutine.wrap(burn), coroutine.wrap(burn) a() b() a() b()'],
    ['if depth then burn() end', 'burn(1)'],
  );
  return lines('local function burn(depth)', 'wick = 9', pause, test, 'wick = nil', 'end', run);
};

const acrossIfs: Template = (dice) => {
  const subject = anySubject(dice);
  const [first, second] = [
    dear(dice, subject),
    dice.pick(cheap(dice, subject), 'self.armed or self.Age > 70', 'tally(self)'),
  ];
  const extra = () => dice.pick('', '', 'print("extra")', 'else\nprint("else")');
  const leave = (test: string, result: string) => lines(`if ${test} then`, `return ${result}`, 'end');
  return subject.around(
    dice.pick(
      lines(`if ${first} then`, `if ${second} then`, 'print("yes")', extra(), 'end', extra(), 'end'),
      lines(
        'local function judge()',
        leave(first, '1'),
        leave(second, dice.pick('1', '2')),
        'return 3',
        'end',
        'print(judge())',
      ),
    ),
  );
};

const keptInList: Template = (dice) => {
  const tests = [
    'MovableMan:IsActor(mate)',
    dearAndFalse(dice, { pos: 'mate.Pos', around: plainly }),
    'mate.Health > 50',
  ];
  const list = dice.pick('self.crew', 'self.mixed');
  return lines(
    `for _, mate in ipairs(${list}) do`,
    branchOn(dice, allOf(dice, tests.slice(dice.below(4) === 3 ? 1 : 0))),
    'end',
  );
};

const costlyLocal: Template = (dice) => {
  const subject = anySubject(dice);
  const { prepare, pos, change } = dice.oneIn(2)
    ? anyChange(dice)
    : { prepare: '', pos: subject.pos, change: bystander(dice) };
  const test = dice.pick(cheap(dice, subject), cheap(dice, subject), 'nudge(self)', 'self.spot and self.spot.X > 0');
  const use = dice.run(
    () => lines(`if ${test} then`, change, 'print(gap.X)', 'end', dice.pick('', 'print(gap.Y)')),
    () => lines(change, branchOn(dice, chain(dice, 'and', [test, 'gap.Magnitude < 70']), 'print(gap.X)')),
    () =>
      branchOn(dice, chain(dice, 'and', ['gap.Magnitude > 900', dice.pick(test, ...THROWING_TESTS)]), 'print(gap.X)'),
    () => lines(`if ${test} then`, 'local point, self = Vector(), nil', 'print(gap.X)', 'end'),
    () =>
      lines(
        `if ${test} then`,
        'goto done',
        'end',
        'do',
        change,
        'end',
        'print(gap.X)',
        '::done::',
        dice.pick('', 'print("done")'),
      ),
  );
  return subject.around(lines('do', prepare, `local gap = ${distance(pos)}`, use, 'end'));
};

export const conditionOrder = [
  caughtError,
  reentered,
  acrossIfs,
  keptInList,
  costlyLocal,
  costlyLocal,
  harmless,
  harmless,
  helperMoves,
  valueUsed,
  shieldedThrow,
  shieldedThrow,
  setOnOnePath,
  guarded,
  staleGuard,
  sometimesUsed,
  nilTestOnly,
  outVector,
  lastHit,
  withEffect,
];
