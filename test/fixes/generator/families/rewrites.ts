import { anyChange, bystander, inCoroutine, mutation } from '../changes.js';
import type { Dice, Template } from '../dice.js';
import { lines } from '../layout.js';
import { distance } from '../operands.js';

/** Statements that mention one expression several times, in the places where a rewrite could go wrong. */
function usesOf(dice: Dice, value: string, between: () => string): string {
  const use = () =>
    dice.pick(
      `print(${value})`,
      `print(self.armed and ${value})`,
      `record(math.random(9), ${value}, ${value})`,
      `if(${value})and self.armed then print(${value}) end`,
      lines('if self.armed then', 'print(1)', `elseif ${value} then`, `print(${value})`, 'end'),
      lines('record(1,', `${value})`),
      `record(tally(self), ${value})`,
    );
  const part = (depth: number): string => {
    const inner = () => lines(...dice.repeat(1, 2, () => (depth > 0 ? part(depth - 1) : use())));
    return dice.run(
      use,
      use,
      between,
      () => lines('if self.armed then', inner(), 'else', inner(), 'end'),
      () => lines('if self.ticks % 3 == 0 then', inner(), 'end'),
      () => lines('for pass = 1, self.ticks % 3 do', inner(), 'end'),
      () => lines('for actor in MovableMan.Actors do', inner(), 'if actor.Team == 0 then break end', 'end'),
      () => lines('for pass = 1, 3 do', 'if pass == 2 then goto skip end', inner(), '::skip::', 'end'),
    );
  };
  return lines(...dice.repeat(2, 4, () => part(1)));
}

const positions: Template = (dice) => {
  const { prepare, pos, change } = anyChange(dice);
  const value = dice.pick(`${distance(pos)}.X`, `(self.Pos + ${pos}).Y`, 'self.Pos.Y', `(${pos}).X`, 'self.Pos');
  const between = () => dice.pick(bystander(dice), change);
  return lines(prepare, usesOf(dice, value, between));
};

const properties: Template = (dice) => {
  const [value, change] = dice.pick(
    ['self.Sharpness', 'self.Sharpness = self.Sharpness + 1'],
    ['self.Sharpness', 'ToMOSRotating(self).Sharpness = self.ticks'],
    ['self.count', 'self.count = self.count + 1'],
    ['self.count', 'tally(self)'],
    ['self.count', 'self["co" .. "unt"] = self.count + 1'],
    ['self.lap.ElapsedSimTimeMS', 'self.lap:Reset()'],
    ['self.lap:IsPastSimMS(5)', 'lapNear(self, self.goal)'],
    ['self.Vel.X', 'self.Vel = self.Vel * 0.5'],
    ['self.Vel.Magnitude', 'self.Vel.X = self.Vel.X + 1'],
    ['self.spot', 'self.spot = nil'],
    ['self.maybe', 'self.maybe = not self.maybe'],
    ['SceneMan.SceneWrapsX', 'print(Controller.WEAPON_FIRE)'],
    ['MovableMan:GetMOFromID(3).Health', 'MovableMan:GetMOFromID(3).Health = self.ticks'],
    ['self.spot and self.spot.X', 'print("between")'],
    ['self.target.Pos.X', 'print(MovableMan:ValidMO(self.target))'],
    ['PosRand()', 'print("between")'],
  );
  return usesOf(dice, value, () => dice.pick(bystander(dice), change));
};

const acrossYields: Template = (dice) =>
  inCoroutine(dice, (pause) => usesOf(dice, dice.pick('self.Pos.X', 'self.ticks', 'self.Age'), () => pause));

/** A new Vector that must stay new if it is changed or kept. */
const vectors: Template = (dice) => {
  const made = dice.pick('Vector(3, -4)', 'Vector()', 'Vector(self.Vel.X, self.Vel.Y)', '(self.Vel * 2)');
  const fate = () =>
    dice.run(
      () => `print(self.Pos + ${made})`,
      () => `print(${distance(made)}.X)`,
      () => `self.Vel = ${made}`,
      () => lines(`self.kept = ${made}`, mutation(dice, 'self.kept')),
      () => lines(`local fresh = ${made}`, mutation(dice, 'fresh'), 'print(fresh)'),
      () => lines(`local fresh = ${made}`, 'self.Vel = self.Vel + Vector(1, 0)', 'print(fresh)'),
      () => `print(${made}:RadRotate(1).X)`,
      () => `keep(self, ${made})`,
      () => `print(${made} * (nudge(self) and 2))`,
      () => `print(SceneMan:CastObstacleRay(self.Pos, Vector(120, 0), ${made}, Vector(), 1, 0, 0, 2))`,
    );
  return lines(...dice.repeat(2, 3, fate));
};

export const rewrites: Template[] = [positions, properties, acrossYields, vectors];
