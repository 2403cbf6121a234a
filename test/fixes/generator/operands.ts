import type { Dice } from './dice.js';
import { lines } from './layout.js';

/** Something to measure to: its position, its object if it has one, and the statements that bring it into scope. */
export interface Subject {
  pos: string;
  object?: string;
  isActor?: boolean;
  around: (body: string) => string;
}

const loopOver = (list: string, object: string, isActor = false): Subject => ({
  pos: `${object}.Pos`,
  object,
  isActor,
  around: (body) => lines(`for ${object} in ${list} do`, body, 'end'),
});

export const ACTORS = loopOver('MovableMan.Actors', 'actor', true);
export const NEARBY = loopOver('MovableMan:GetMOsInRadius(self.Pos, 90)', 'mo');

export function anySubject(dice: Dice): Subject {
  return dice.pick<Subject>(
    { pos: 'self.goal', around: (body) => body },
    { pos: 'point', around: (body) => lines('local point = Vector(60, 80)', body) },
    ACTORS,
    ACTORS,
    loopOver('MovableMan.Particles', 'particle'),
    {
      pos: 'self.target.Pos',
      object: 'self.target',
      around: (body) => lines('if MovableMan:ValidMO(self.target) then', body, 'end'),
    },
  );
}

export function distance(to: string, from = 'self.Pos'): string {
  return `SceneMan:ShortestDistance(${from}, ${to}, true)`;
}

/** A ray from `self` that hits on some frames of the arena and misses on others, and that writes to `out`. */
export function rayTest(dice: Dice, out = 'Vector()'): string {
  return dice.pick(
    `SceneMan:CastStrengthRay(self.Pos, Vector(60, 0), 10, ${out}, 0, 0, true)`,
    `SceneMan:CastObstacleRay(self.Pos, Vector(60, 10), ${out}, Vector(), self.ID, self.Team, 0, 2) >= 0`,
    `SceneMan:CastObstacleRay(self.Pos, Vector(55, 0), Vector(), ${out}, self.ID, self.Team, 0, 2) < 0`,
    `SceneMan:CastMaterialRay(self.Pos, Vector(70, 0), 12, ${out}, 1, true)`,
    `SceneMan:CastFindMORay(self.Pos, Vector(0, 45), 2, ${out}, 0, false, 1)`,
  );
}

/** A costly test with no effect but on the last hit, true on some frames. */
export function dear(dice: Dice, { pos }: Subject): string {
  const limit = () => dice.pick('70', '45', '100', 'self.range', 'RANGE');
  return dice.run(
    () => `${distance(pos)}.Magnitude < ${limit()}`,
    () => `${distance(pos)}.${dice.pick('Largest', 'Magnitude')} > ${limit()}`,
    () => `${distance(pos)}:MagnitudeIsLessThan(${limit()})`,
    () => rayTest(dice),
    () =>
      dice.pick(
        `SceneMan:CastStrengthSumRay(self.Pos, ${pos}, 2, 0) < 10`,
        'SceneMan:CastMORay(self.Pos, Vector(0, 45), self.ID, -1, 0, false, 1) ~= rte.NoMOID',
        'MovableMan:GetClosestEnemyActor(self.Team, self.Pos, 50, Vector())',
        `measure(SceneMan, self.Pos, ${pos}, true).Magnitude < 70`,
      ),
    () => `${dice.pick('isNear', 'Lib.isFar', 'canSee', 'isInReach')}(self, ${pos})`,
  );
}

/** A costly test that never holds in the arena, so that it shields whatever follows it. */
export function dearAndFalse(dice: Dice, { pos }: Subject): string {
  return dice.pick(
    `${distance(pos)}.Magnitude > 900`,
    'SceneMan:CastStrengthRay(self.Pos, Vector(0, -30), 10, Vector(), 0, 0, true)',
    'isNear(self, Vector(300, 10))',
  );
}

/** A cheap test with no effect that cannot throw, true on some frames or for some subjects. */
export function cheap(dice: Dice, { object, isActor }: Subject): string {
  const own = ['self.armed', 'self.Age > 30', 'self.ticks % 3 == 0', 'self.ticks < 4', 'self.clock:IsPastSimMS(40)'];
  const theirs = object
    ? [`${object}.Team ~= self.Team`, `${object}.ClassName == "AHuman"`, `${object}.Vel.X > 0`]
    : [];
  return dice.pick(...own, 'self.maybe', ...theirs, ...(isActor ? [`${object}.Health > 50`] : []));
}

const OPPOSITES: Record<string, string> = { '<': '>=', '>=': '<', '>': '<=', '<=': '>', '==': '~=', '~=': '==' };

export function negate(test: string): string {
  if (/\b(and|or|not)\b/.test(test)) return `not (${test})`;
  const flipped = test.replace(/(?<= )([<>]=?|[=~]=)(?= )/, (operator) => OPPOSITES[operator]);
  return flipped === test ? `not ${test}` : flipped;
}

/** Names that a fix might choose for a new local. */
const LIKELY_NAMES = ['dist', 'distance', 'offset', 'gap', 'delta', 'diff', 'result', 'lookup', 'cached', 'altitude'];

/** Statements that give every likely name a meaning, and one that shows whether any of them has been captured. */
export function takenNames(dice: Dice): { declare: string; show: string } {
  const names = [...LIKELY_NAMES, ...(dice.oneIn(2) ? LIKELY_NAMES.map((name) => `${name}2`) : [])].join(', ');
  return { declare: dice.pick(`local ${names} = 1, 2, 3`, `${names} = 1, 2, 3`, ''), show: `print({ ${names} })` };
}
