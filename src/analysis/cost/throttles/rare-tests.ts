/** Tests that are seldom true whatever the code behind them does. */
import { AGE_PROPERTY, FRAME_MS, isRandomName, lastsOneFrame, LIFETIME_PROPERTY } from '../../../game/frames.js';
import type { Expression } from '../../../lua/ast.js';
import { isAccess, lastNameOf, withoutCall } from '../../../lua/syntax.js';
import { unaliased } from '../../../lua/variables.js';
import { comparesNegation, foundEqual, orderingOf, sidesOf } from '../../flow/comparisons.js';
import type { Guard } from '../../flow/graph.js';
import { guardsOf } from '../../flow/guards.js';
import { changesInScript, placeOf } from './places.js';
import { numberIn } from './terms.js';
import type { Throttle } from './throttle.js';
import { timerTestOf, waitOf, type TimerTest } from './timer-tests.js';

/** A stretch of time no longer than this, that does not come again, is a moment. */
export const MOMENT_MS = 1000;

export function rarityOf(guard: Guard): Omit<Throttle, 'at'> | undefined {
  const { test, holds } = guard;
  const timerTest = timerTestOf(guard);
  if (timerTest) return rarityOfTimer(timerTest, test);
  if (test.type !== 'BinaryExpression') return holds && isOneFrameEvent(test) ? { kind: 'event' } : undefined;
  if (holds && comparesNegation(test)) return { kind: 'event' };
  const ordering = orderingOf(guard);
  if (!ordering && !foundEqual(guard)) return undefined;
  for (const [written, other] of sidesOf(test)) {
    const side = unaliased(written);
    if (isRandomDraw(side))
      return { kind: 'chance', intervalMs: chanceInterval(side, other, ordering?.lesser === written) };
    if (ordering?.greater === written) {
      if (isAge(side) && isJustBeforeEnd(other)) return { kind: 'once' };
      continue;
    }
    const period = numberIn(periodOf(side));
    if (periodOf(side)) {
      return {
        kind: 'counter',
        intervalMs: period && (side.type === 'BinaryExpression' && isAge(side.left) ? period : period * FRAME_MS),
      };
    }
    if (isAge(side) && (!ordering || (numberIn(other) ?? Infinity) <= MOMENT_MS)) return { kind: 'once' };
    // A clock passes `start + delay` once.
    if (!ordering && side.type === 'BinaryExpression' && side.operator === '+') return { kind: 'event' };
  }
  return undefined;
}

/** A timer that cannot be followed is taken to be reset. One that is not yet up was reset a moment ago, by some event. */
function rarityOfTimer(timerTest: TimerTest, test: Expression): Omit<Throttle, 'at'> | undefined {
  const [place, intervalMs] = [placeOf(timerTest.timer), waitOf(timerTest)];
  if (place === undefined) return timerTest.isUp ? { kind: 'timer', intervalMs } : undefined;
  if (timerTest.isUp || (intervalMs ?? Infinity) > MOMENT_MS) return undefined;
  const isOwn = (guard: Guard) => placeOf(timerTestOf(guard)?.timer ?? guard.test) === place;
  const keepsRestarting = changesInScript(test, place).some(
    ({ at, value }) => !value && at.owner === test.owner && guardsOf(at).some(isOwn),
  );
  return keepsRestarting ? undefined : { kind: 'event' };
}

function isAge(value: Expression): boolean {
  return isAccess(value) && lastNameOf(value) === AGE_PROPERTY;
}

/** `self.Lifetime - 20`. */
function isJustBeforeEnd(age: Expression): boolean {
  if (age.type !== 'BinaryExpression' || age.operator !== '-') return lastNameOf(age) === LIFETIME_PROPERTY;
  return lastNameOf(age.left) === LIFETIME_PROPERTY && (numberIn(age.right) ?? Infinity) <= MOMENT_MS;
}

/** `n` of `x % n`. */
export function periodOf(value: Expression | undefined): Expression | undefined {
  if (value?.type === 'CallExpression')
    return /^f?mod$/.test(lastNameOf(value.base) ?? '') ? value.arguments[1] : undefined;
  return value?.type === 'BinaryExpression' && value.operator === '%' ? value.right : undefined;
}

function isOneFrameEvent(test: Expression): boolean {
  const member = withoutCall(test);
  const state = test.type === 'CallExpression' ? test.arguments[0] : undefined;
  const stateName = state && lastNameOf(unaliased(state));
  return isAccess(member) && lastsOneFrame(lastNameOf(member) ?? '', stateName);
}

function isRandomDraw(value: Expression): boolean {
  const parts = value.type === 'BinaryExpression' ? [value.left, value.right] : [value];
  return parts.some((part) => part.type === 'CallExpression' && isRandomName(lastNameOf(part.base) ?? ''));
}

/** Of `math.random() < p`. */
function chanceInterval(draw: Expression, bound: Expression, isLesser: boolean): number | undefined {
  const chance =
    isLesser && draw.type === 'CallExpression' && draw.arguments.length === 0 ? numberIn(bound) : undefined;
  return chance ? FRAME_MS / chance : undefined;
}
