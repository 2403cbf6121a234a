import { anyChange, bystander, inCoroutine, mutation } from '../changes.js';
import type { Dice, Template } from '../dice.js';
import { lines } from '../layout.js';
import { distance, rayTest, takenNames } from '../operands.js';

/** A costly call that gives a number, which depends on both `self.Pos` and `pos`. */
function costly(dice: Dice, pos: string): string {
  return dice.pick(
    `${distance(pos)}.Magnitude`,
    `${distance(pos)}.AbsDegAngle`,
    `SceneMan:CastStrengthSumRay(self.Pos, ${pos} + Vector(0, 90), 0, 0)`,
    `SceneMan:CastMaxStrengthRay(self.Pos, ${pos}, 0)`,
    `SceneMan:FindAltitude((self.Pos + ${pos}) / 2, 0, 0)`,
    `SceneMan:MovePointToGround((self.Pos + ${pos}) / 2, 5, 2).X`,
  );
}

function loop(dice: Dice, ...body: string[]): string {
  return dice.pick(
    lines('for pass = 1, 3 do', ...body, 'end'),
    lines('for actor in MovableMan.Actors do', ...body, 'end'),
    lines('for _, size in ipairs({ 2, 5 }) do', ...body, 'end'),
    lines('local pass = 0', 'while pass < 2 do', 'pass = pass + 1', ...body, 'end'),
    lines('local pass = 0', 'repeat', 'pass = pass + 1', ...body, 'until pass > 1'),
    lines('for row = 1, 2 do', 'for column = 1, 2 do', ...body, 'end', 'end'),
  );
}

function use(dice: Dice, call: string): string {
  return dice.pick(
    `print(${call})`,
    lines(`local amount = ${call}`, 'print(amount)'),
    lines(`local amount = ${call}`, 'amount = amount + 1', 'print(amount)'),
    lines(`if ${call} > 45 then`, 'print("over")', 'end'),
  );
}

const harmless: Template = (dice) => loop(dice, bystander(dice), use(dice, costly(dice, 'self.goal')));

const changedInLoop: Template = (dice) => {
  const { prepare, pos, change } = anyChange(dice);
  const statement = use(dice, costly(dice, pos));
  return lines(prepare, dice.oneIn(2) ? loop(dice, change, statement) : loop(dice, statement, change));
};

/** The arguments stay, but the scene changes. */
const sceneChanges: Template = (dice) =>
  dice.pick(
    loop(dice, `print(${costly(dice, 'self.goal')})`, 'self:MoveOutOfTerrain(0)'),
    lines(
      'for foe in MovableMan.Actors do',
      loop(dice, `print(${distance('foe.EyePos', 'self.goal')}.Y)`, 'foe.Pos = foe.Pos + Vector(0, -2)'),
      'end',
    ),
    lines(
      'local watch = self.lap',
      loop(dice, `print(${distance('Vector(99, watch.ElapsedSimTimeMS)')}.Y)`, 'self.lap:Reset()'),
    ),
  );

const variesWithLoop: Template = (dice) =>
  dice.run(
    () => lines('for pass = 1, 3 do', use(dice, costly(dice, 'Vector(pass * 70, 80)')), 'end'),
    () =>
      lines('for actor in MovableMan.Actors do', 'local point = actor.Pos', use(dice, costly(dice, 'point')), 'end'),
    () => inCoroutine(dice, (pause) => lines('for pass = 1, 3 do', use(dice, costly(dice, 'self.goal')), pause, 'end')),
    () =>
      lines(
        lines('local pass = 0', `while pass < 3 and ${distance('self.aim')}.Y < -8 do`),
        lines('self.aim.Y = self.aim.Y + 7', 'pass = pass + 1', 'end'),
      ),
  );

/** The arguments would throw on the frames on which the call is not reached. */
const notAlwaysReached: Template = (dice) => {
  const [guard, pos] = dice.pick(['self.spot', 'self.spot'], ['MovableMan:ValidMO(self.target)', 'self.target.Pos']);
  const call = costly(dice, pos);
  const statement = use(dice, call);
  return dice.run(
    () => lines(`local passes = ${guard} and 2 or 0`, 'for pass = 1, passes do', statement, 'end'),
    () => lines(`for _, size in ipairs(${guard} and { 2, 5 } or {}) do`, statement, 'end'),
    () => lines('local pass = 0', `while ${guard} and pass < 2 do`, 'pass = pass + 1', statement, 'end'),
    () =>
      lines(
        `for ${dice.pick('actor in MovableMan.AddedActors', 'pass = 3, 1', 'pass = 1, 3, -1')} do`,
        statement,
        'end',
      ),
    () => loop(dice, `if ${guard} then`, statement, 'end'),
    () => loop(dice, `if not ${guard} then`, 'break', 'end', statement),
    () => loop(dice, `print(${guard} and ${call})`),
  );
};

const resultMutated: Template = (dice) => {
  const call = dice.pick(distance('self.goal'), 'SceneMan:MovePointToGround(self.Pos, 5, 2)');
  return dice.run(
    () => loop(dice, `local span = ${call}`, 'print(span)', mutation(dice, 'span')),
    () => loop(dice, `print(${call}:RadRotate(0.5))`),
    () => lines('local all = {}', loop(dice, `all[#all + 1] = ${call}`), mutation(dice, 'all[1]'), 'print(all)'),
  );
};

const notPure: Template = (dice) => {
  const altitude = 'print(SceneMan:FindAltitude(self.Pos, 0, 0))';
  const otherRay = 'SceneMan:FindAltitude(Vector(shoot() * 20, 9), 0, 0)';
  return dice.run(
    () => loop(dice, altitude, 'print(hitX())', otherRay),
    () => lines('for pass = 1, self.ticks % 2 do', altitude, 'end', 'print(SceneMan:GetLastRayHitPos())'),
    () => loop(dice, `print(${rayTest(dice, 'self.hit')})`, 'print(self.hit)', 'self.hit.X = 0'),
    () => loop(dice, 'for mo in MovableMan:GetMOsInRadius(self.Pos, 60) do', 'print(mo.ID)', 'end'),
    () => loop(dice, `print(${dice.pick('countNear', 'luckyNear', 'shootNear')}(self, self.goal))`),
    () =>
      loop(
        dice,
        'local foe = MovableMan:GetClosestEnemyActor(0, self.Pos, 300, Vector())',
        lines('if foe then', 'print(foe.ID)', dice.pick('foe.Team = 0', 'foe.Pos = Vector(300, 10)'), 'end'),
      ),
  );
};

const awkwardScope: Template = (dice) => {
  const statement = use(dice, costly(dice, 'self.goal'));
  const names = takenNames(dice);
  const skippable = lines('for pass = 1, 2 do', statement, 'end');
  return dice.run(
    () => lines(names.declare, loop(dice, statement), names.show),
    () => loop(dice, names.declare, statement, names.show),
    () => lines('local amount = 1', loop(dice, statement), 'print(amount)'),
    () => lines('do', 'if self.armed then goto skip end', skippable, '::skip::', 'print("after")', 'end'),
  );
};

/** Before the loop, the call would run more often than it does. */
const seldomMade: Template = (dice) => {
  const statement = `print(${costly(dice, 'self.goal')})`;
  return dice.pick(
    loop(dice, 'if self.Age > 90 then', statement, 'end'),
    lines('for pass = 1, self.ticks - 4 do', statement, 'end'),
    lines('for newcomer in MovableMan.AddedActors do', statement, 'end'),
  );
};

export const loopInvariantCall = [
  seldomMade,
  harmless,
  harmless,
  changedInLoop,
  changedInLoop,
  sceneChanges,
  variesWithLoop,
  notAlwaysReached,
  resultMutated,
  notPure,
  awkwardScope,
];
