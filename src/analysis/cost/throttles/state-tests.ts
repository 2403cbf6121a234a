/** A *state test* reads a timer, flag, counter or timestamp. It throttles code that always *falsifies* it again. */
import { FRAME_MS } from '../../../game/frames.js';
import { classCreatedBy } from '../../../game/ini-presets.js';
import { testsExistence } from '../../../game/object-tests.js';
import type { CallExpression, Expression, Loop } from '../../../lua/ast.js';
import { iteratedTable } from '../../../lua/library-calls.js';
import { sameExpression } from '../../../lua/same.js';
import { lastNameOf, numberOf } from '../../../lua/syntax.js';
import { contains } from '../../../lua/tree.js';
import { foundEqual, orderingOf, sidesOf } from '../../flow/comparisons.js';
import { constantKeyOf, constantTruth } from '../../flow/constants.js';
import type { Guard } from '../../flow/graph.js';
import type { Program } from '../../scripts/program.js';
import { Calls } from '../../values/calls.js';
import { Types } from '../../values/types.js';
import { FALSY, Kind } from '../../values/value.js';
import { changesInScript, elementsOf, LIFE, placeOf, soleValueOf, type Change, type Place } from './places.js';
import { periodOf } from './rare-tests.js';
import { numberIn, stepOf, termsOf, type Term } from './terms.js';
import type { Throttle } from './throttle.js';
import { timerArgumentsOf, timerTestOf, waitOf, type TimerTest } from './timer-tests.js';

export interface StateTest {
  place: Place;
  /** What names the place in the test. */
  node?: Expression;
  /** A `cycle` is a toggle, or a counter that is tested for one value. The rest say how the place is compared. */
  kind: 'timer' | 'cycle' | 'life' | 'flag' | 'equality' | 'bound';
  /** For a bound: 1 where raising the place keeps the test true, -1 where lowering it does. */
  sign?: number;
  /** The throttle that a change makes of the test, if it falsifies it. A value that cannot be judged does. */
  throttleBy(change: Change): Omit<Throttle, 'at'> | undefined;
}

/** A store that takes this many steps to run out is long-lived state, not a counter. */
const LASTING_STEPS = 30;
/** How often an entry of a script's own queue is done with. */
const QUEUE = { kind: 'queue', intervalMs: 1000 } as const;
const ONCE = { kind: 'once' } as const;

export function stateTestsOf(guard: Guard, program: Program): StateTest[] {
  const timerTest = timerTestOf(guard);
  if (timerTest) return timerTest.isUp ? timerTests(timerTest) : [];
  const { test } = guard;
  if (test.type !== 'BinaryExpression') return flagTests(guard, program);
  const ordering = orderingOf(guard);
  if (ordering) {
    const { greater, lesser, strict } = ordering;
    return [
      ...termsOf(greater).map((term) => boundTest(term, greater, lesser, strict)),
      ...termsOf(lesser, -1).map((term) => boundTest(term, lesser, greater, strict)),
    ];
  }
  const isEqual = foundEqual(guard);
  if (isEqual === undefined) return [];
  return sidesOf(test).flatMap(([side, other]) =>
    termsOf(side).flatMap((term) => [
      ...(isEqual ? [counterTest(term)] : []),
      equalityTest(term, other, isEqual, program),
    ]),
  );
}

/** All code runs only while its object or activity goes on. */
export const LIFE_TEST: StateTest = { place: LIFE, kind: 'life', throttleBy: () => ONCE };

/** A loop has turns only while its list has entries: it may remove each in its turn, or all afterwards. */
export function queueTests(loop: Loop): StateTest[] {
  const heads = 'iterators' in loop ? loop.iterators : 'limit' in loop ? [loop.initial, loop.limit] : [];
  const removes = ({ at, value }: Change) =>
    contains(loop, at) &&
    (at.type === 'CallExpression' ? lastNameOf(at.base) === 'remove' : value?.type === 'NilLiteral');
  const clears = ({ value }: Change) => value?.type === 'TableConstructorExpression' && value.fields.length === 0;
  return heads.flatMap((head) => {
    const node = head.type === 'UnaryExpression' && head.operator === '#' ? head.argument : iteratedTable(head);
    const test = (place: Place | undefined, empties: typeof removes): StateTest[] =>
      node && place ? [{ place, node, kind: 'bound', throttleBy: (by) => (empties(by) ? QUEUE : undefined) }] : [];
    return node ? [...test(elementsOf(node), removes), ...test(placeOf(node), clears)] : [];
  });
}

/** `handlers[self.state](self)` runs a handler only while the state stays as it is, and `self.step()` until it is replaced. */
export function dispatchTests(call: CallExpression): StateTest[] {
  const callee = call.base.type === 'IndexExpression' ? call.base : soleValueOf(call.base);
  const holder = placeOf(call.base);
  const isReplaced = holder !== undefined && changesInScript(call, holder).length > 1;
  const node = callee?.type === 'IndexExpression' ? callee.index : isReplaced ? call.base : undefined;
  const place = node && placeOf(node);
  return node && place ? [{ place, node, kind: 'equality', throttleBy: () => ONCE }] : [];
}

/** The timer is restarted, or the time that it is compared with moves on. */
function timerTests(test: TimerTest): StateTest[] {
  const intervalMs = waitOf(test);
  const waits = (intervalMs ?? Infinity) >= FRAME_MS;
  const restart: StateTest['throttleBy'] = ({ value }) =>
    waits && (!value || timerArgumentsOf(value)) ? { kind: 'timer', intervalMs } : undefined;
  const postpone: StateTest['throttleBy'] = ({ value }) =>
    numberIn(value) === undefined ? { kind: 'timestamp' } : undefined;
  const [place, deadline] = [placeOf(test.timer), test.argument ?? test.bound];
  return [
    ...(place ? [{ place, node: test.timer, kind: 'timer', throttleBy: restart } as const] : []),
    ...(deadline ? termsOf(deadline) : []).map((term) => ({ ...term, kind: 'bound', throttleBy: postpone }) as const),
  ];
}

function flagTests({ test, holds }: Guard, program: Program): StateTest[] {
  const isQuery = test.type === 'CallExpression' && placeOf(test) === undefined;
  const query = isQuery && test.arguments.length === 1 ? program.use(Calls).engineCall(test) : undefined;
  const node = query && testsExistence(query.fn) ? query.args[0] : test;
  const place = node && placeOf(node);
  if (!node || place === undefined) return [];
  const toggles = ({ value }: Change) =>
    value?.type === 'UnaryExpression' && value.operator === 'not' && placeOf(value.argument) === place;
  const flips = ({ value }: Change) => !value || mayHaveTruth(value, !holds, program);
  return [
    { place, node, kind: 'cycle', throttleBy: (change) => (toggles(change) ? counter(2) : undefined) },
    { place, node, kind: 'flag', throttleBy: (change) => (flips(change) ? ONCE : undefined) },
  ];
}

/** The result of a search, which is nil when nothing is found, does not count as true. A new object does. */
export function mayHaveTruth(value: Expression, truth: boolean, program: Program): boolean {
  const constant = constantTruth(value);
  if (constant !== undefined) return constant === truth;
  if (value.type === 'CallExpression' && classCreatedBy(lastNameOf(value.base) ?? '')) return truth;
  const { kinds } = program.use(Types).of(value);
  if (!truth) return (kinds & (FALSY | Kind.Unknown)) !== 0;
  return !(kinds & Kind.Nil) && !((value.type === 'CallExpression' || kinds & Kind.Object) && kinds & Kind.False);
}

function counter(frames: number | undefined): Omit<Throttle, 'at'> {
  return { kind: 'counter', intervalMs: frames ? frames * FRAME_MS : undefined };
}

/** A counter that moves on each run is equal to a given value on one of them. */
function counterTest({ place, node }: Term): StateTest {
  const moves = (value: Expression) =>
    value.type !== 'LogicalExpression' && termsOf(value).some((term) => term.place === place);
  const throttleBy = ({ value }: Change) => (value && moves(value) ? counter(numberIn(periodOf(value))) : undefined);
  return { place, node, kind: 'cycle', throttleBy };
}

function equalityTest({ place, node }: Term, other: Expression, isEqual: boolean, program: Program): StateTest {
  const falsifies = (value: Expression) => {
    const [key, otherKey] = [constantKeyOf(value), constantKeyOf(other)];
    if (other.type === 'NilLiteral' && !key) return mayHaveTruth(value, isEqual, program);
    return (key && otherKey ? key === otherKey : sameExpression(value, other) || undefined) !== isEqual;
  };
  return { place, node, kind: 'equality', throttleBy: ({ value }) => (!value || falsifies(value) ? ONCE : undefined) };
}

function boundTest({ place, node, sign }: Term, side: Expression, other: Expression, strict: boolean): StateTest {
  const bound = (placeOf(side) === place ? numberIn(other) : undefined) ?? NaN;
  const clock = placeOf(side) === place ? placeOf(other) : undefined;
  const margin = (value: Expression | undefined) =>
    ((clock ? stepOf(clock, value) : undefined) ?? ((value && numberOf(value)) ?? NaN) - bound) * sign;
  const throttleBy: StateTest['throttleBy'] = ({ value }) => {
    const values = changesInScript(node, place).map((change) => change.value);
    const step = stepOf(place, value);
    const staysTrue =
      step === undefined
        ? margin(value) > 0 || (!strict && margin(value) === 0)
        : step * sign >= 0 || values.some((start) => margin(start) >= LASTING_STEPS * Math.abs(step));
    if (staysTrue) return undefined;
    const stepBack = values.map((each) => stepOf(place, each)).find((each) => each !== undefined && each * sign > 0);
    if (stepBack === undefined) return value && constantKeyOf(value) ? ONCE : { kind: 'timestamp' };
    return counter(Math.abs(((numberIn(value) ?? NaN) - bound) / stepBack) + (strict ? 1 : 0));
  };
  return { place, node, kind: 'bound', sign, throttleBy };
}
