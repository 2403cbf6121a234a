import { FRAME_MS } from '../../../game/frames.js';
import { testsExistence } from '../../../game/object-tests.js';
import type { CallExpression, Expression } from '../../../lua/ast.js';
import { sameExpression } from '../../../lua/same.js';
import { numberOf } from '../../../lua/syntax.js';
import { Calls } from '../../values/calls.js';
import { foundEqual, orderingOf, sidesOf } from '../../flow/comparisons.js';
import { constantKeyOf, constantTruth } from '../../flow/constants.js';
import type { Guard } from '../../flow/graph.js';
import type { Program } from '../../scripts/program.js';
import { Types } from '../../values/types.js';
import { FALSY, Kind } from '../../values/value.js';
import type { Throttle } from './model.js';
import { changesInScript, placeOf, soleValueOf, type Place } from './places.js';
import { numberIn, stepOf, termsOf, type Term } from './terms.js';

/** A test's dependence on one flag, counter or timestamp. */
export interface StateTest {
  place: Place;
  node: Expression;
  kind: 'flag' | 'equal' | 'unequal' | 'bound';
  /** For a bound: 1 where raising the place keeps the test true, -1 where lowering it does. */
  sign?: number;
  /** Whether giving the place this value shuts the test. A value that cannot be judged does. */
  isShutBy(value: Expression | undefined): boolean;
  /** What it is, if the path shuts it with this value. */
  throttle(value: Expression | undefined): Omit<Throttle, 'at'>;
}

/** A store that takes this many steps to run out is long-lived state, not a counter. */
const LASTING_STEPS = 30;
const ONCE = () => ({ kind: 'once' }) as const;

export function stateTestsOf(guard: Guard, program: Program): StateTest[] {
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
  const equal = foundEqual(guard);
  return sidesOf(test).flatMap(([side, other]) =>
    termsOf(side).map(({ place, node }): StateTest => {
      const isShutBy = (value: Expression | undefined) => {
        if (!value) return true;
        if (other.type === 'NilLiteral' && !seemsConstant(value)) return mayHaveTruth(value, equal === true, program);
        const isSame =
          seemsConstant(value) && seemsConstant(other) ? constantKeyOf(value) === constantKeyOf(other) : undefined;
        return (isSame ?? (sameExpression(value, other) || undefined)) !== equal;
      };
      return { place, node, kind: equal ? 'equal' : 'unequal', isShutBy, throttle: ONCE };
    }),
  );
}

/** `handlers[self.state](self)` runs a handler only while the state stays as it is, and `self.step()` until it is replaced. */
export function choiceTestOf(call: CallExpression): StateTest | undefined {
  const callee = call.base.type === 'IndexExpression' ? call.base : soleValueOf(call.base);
  const holder = placeOf(call.base);
  const isReplaced = holder !== undefined && changesInScript(call, holder).length > 1;
  const node = callee?.type === 'IndexExpression' ? callee.index : isReplaced ? call.base : undefined;
  const place = node && placeOf(node);
  return node && place !== undefined
    ? { place, node, kind: 'unequal', isShutBy: () => true, throttle: ONCE }
    : undefined;
}

function flagTests({ test, holds }: Guard, program: Program): StateTest[] {
  const isQuery = test.type === 'CallExpression' && placeOf(test) === undefined;
  const query = isQuery && test.arguments.length === 1 ? program.use(Calls).engineCall(test) : undefined;
  const node = query && testsExistence(query.fn) ? query.args[0] : test;
  const place = node && placeOf(node);
  if (!node || place === undefined) return [];
  const isShutBy = (value: Expression | undefined) => !value || mayHaveTruth(value, !holds, program);
  return [{ place, node, kind: 'flag', isShutBy, throttle: ONCE }];
}

/** The result of a search, which is nil when nothing is found, does not count as true. */
export function mayHaveTruth(value: Expression, truth: boolean, program: Program): boolean {
  const constant = constantTruth(value);
  if (constant !== undefined) return constant === truth;
  const { kinds } = program.use(Types).of(value);
  if (!truth) return (kinds & (FALSY | Kind.Unknown)) !== 0;
  return !(kinds & Kind.Nil) && !(value.type === 'CallExpression' && kinds & Kind.False);
}

function seemsConstant(expression: Expression): boolean {
  return constantKeyOf(expression) !== undefined;
}

/** `term.sign` is 1 where raising the place keeps the test true. */
function boundTest({ place, node, sign }: Term, side: Expression, other: Expression, strict: boolean): StateTest {
  const bound = placeOf(side) === place ? numberIn(other) : undefined;
  const values = () => changesInScript(node, place).flatMap(({ value }) => value ?? []);
  return {
    place,
    node,
    kind: 'bound',
    sign,
    isShutBy(value) {
      const step = stepOf(place, value);
      const margin = (start: number | undefined) =>
        start === undefined || bound === undefined ? NaN : (start - bound) * sign;
      if (step === undefined)
        return !(strict ? margin(value && numberOf(value)) > 0 : margin(value && numberOf(value)) >= 0);
      return step * sign < 0 && !values().some((start) => margin(numberOf(start)) >= LASTING_STEPS * Math.abs(step));
    },
    throttle(value) {
      const step = values()
        .map((each) => stepOf(place, each))
        .find((each) => each !== undefined && each * sign > 0);
      if (step === undefined) return { kind: value && seemsConstant(value) ? 'once' : 'timestamp' };
      const frames = Math.abs((numberIn(value) ?? NaN) - (bound ?? NaN)) / Math.abs(step) + (strict ? 1 : 0);
      return { kind: 'counter', intervalMs: frames ? frames * FRAME_MS : undefined };
    },
  };
}
