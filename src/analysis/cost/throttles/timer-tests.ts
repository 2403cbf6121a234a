/** Tests of a `Timer`, and how long they make code wait. */
import { TIMER_CLASS, TIMER_MEMBERS, type Clock, type TimerMember } from '../../../game/timers.js';
import type { Access, Chunk, Expression, Node } from '../../../lua/ast.js';
import { callOn } from '../../../lua/functions.js';
import { isAccess, keyOf, withoutCall } from '../../../lua/syntax.js';
import { chunkOf } from '../../../lua/tree.js';
import { isGlobal, unaliased } from '../../../lua/variables.js';
import { orderingOf } from '../../flow/comparisons.js';
import type { Guard } from '../../flow/graph.js';
import { indexOf } from '../../scripts/script-index.js';
import { changesInScript, placeOf } from './places.js';
import { numberIn } from './terms.js';

/** A call or a property that looks at a timer. */
export interface TimerReading {
  timer: Expression;
  member: TimerMember;
  /** The time that it is given, as in `IsPastSimMS(500)`. */
  argument: Expression | undefined;
}

export interface TimerTest extends TimerReading {
  /** Whether the test has found the time to be up. */
  isUp: boolean;
  /** What the time is compared with. */
  bound: Expression | undefined;
}

export function timerReadingOf(expression: Expression): TimerReading | undefined {
  const access = withoutCall(expression);
  if (!isAccess(access)) return undefined;
  const member = TIMER_MEMBERS.get(keyOf(access) ?? '');
  return member && { timer: access.base, member, argument: callOn(access)?.arguments[0] };
}

export function mayReadTimer(chunk: Chunk): boolean {
  const { fieldReads } = indexOf(chunk);
  for (const name of TIMER_MEMBERS.keys()) if (fieldReads.has(name)) return true;
  return false;
}

export function timerTestOf(guard: Guard): TimerTest | undefined {
  const whole = timerReadingOf(guard.test);
  if (whole?.member.role === 'past') return { ...whole, isUp: guard.holds, bound: undefined };
  const ordering = orderingOf(guard);
  if (!ordering) return undefined;
  const { greater, lesser } = ordering;
  for (const isGreater of [true, false]) {
    const [side, bound] = isGreater ? [greater, lesser] : [lesser, greater];
    const value = unaliased(side);
    const isNegated = value.type === 'UnaryExpression' && value.operator === '-';
    const reading = timerReadingOf(isNegated ? value.argument : value);
    if (!reading || !['elapsed', 'progress', 'left'].includes(reading.member.role)) continue;
    const grows = (reading.member.role === 'left') === isNegated;
    return { ...reading, isUp: grows === isGreater, bound };
  }
  return undefined;
}

/** How long a test waits, where its script says. */
export function waitOf({ timer, member, argument, bound }: TimerTest): number | undefined {
  if (member.usesLimit) {
    const limits = limitsOf(timer, member.clock);
    return limits.length === 1 ? limits[0] : undefined;
  }
  const time = numberIn(argument ?? bound);
  if (member.role === 'left') return time || undefined;
  return time === undefined ? undefined : time * member.unit;
}

function limitsOf(timer: Expression, clock: Clock): (number | undefined)[] {
  const place = placeOf(timer);
  if (place === undefined) return [];
  const made = changesInScript(timer, place).flatMap(({ value }) => timerArgumentsOf(value)?.slice(0, 1) ?? []);
  const set = timerMembersIn(timer, (member) => member.role === 'set-limit' && member.clock === clock).flatMap(
    (access) => {
      const reading = placeOf(access.base) === place ? timerReadingOf(access) : undefined;
      const limit = numberIn(reading?.argument);
      return reading ? [limit === undefined ? undefined : limit * reading.member.unit] : [];
    },
  );
  return [...new Set([...(clock === 'Sim' ? made.map((limit) => numberIn(limit)) : []), ...set])];
}

/** The arguments of `Timer(…)`. Absent for any other value. */
export function timerArgumentsOf(value: Expression | undefined): readonly Expression[] | undefined {
  return value?.type === 'CallExpression' && isGlobal(value.base, TIMER_CLASS) ? value.arguments : undefined;
}

/** Where the script that holds a node reads some of the members of any timer. */
function timerMembersIn(node: Node, isWanted: (member: TimerMember) => boolean): Access[] {
  const { fieldReads } = indexOf(chunkOf(node));
  return [...TIMER_MEMBERS].flatMap(([name, member]) => (isWanted(member) && fieldReads.get(name)) || []);
}
