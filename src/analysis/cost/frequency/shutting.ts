import { FRAME_MS } from '../../../game/frames.js';
import type { Expression, Node } from '../../../lua/ast.js';
import { spell } from '../../../lua/quote.js';
import { sameExpression } from '../../../lua/same.js';
import { isLiteral } from '../../../lua/syntax.js';
import { blockOf, contains, endsBefore, statementOf } from '../../../lua/tree.js';
import { declarationOf } from '../../../lua/variables.js';
import { asTruthTests } from '../../flow/comparisons.js';
import type { Guard } from '../../flow/graph.js';
import type { Program } from '../../scripts/program.js';
import type { Gate } from './model.js';
import { changesInScript, placeOf, type Change, type Place } from './places.js';
import { MOMENT_MS, periodOf } from './rare-tests.js';
import { isRetried } from './retries.js';
import type { StateTest } from './state-tests.js';
import { SureChanges } from './sure-changes.js';
import { numberIn, stepOf, termsOf } from './terms.js';
import { timerArgumentsOf, timerReadingOf, timerTestOf, waitOf, type TimerTest } from './timer-tests.js';

/** One run through a node. */
export interface Passage {
  node: Node;
  /** The function, or a coroutine's loop, whose runs are counted. */
  within: Node;
  /** Nodes elsewhere that the same run gets to. */
  others: readonly Node[];
}

/** Decides whether the code behind a test always shuts it, by resetting its timer or setting its flag. */
export class Shutting {
  private readonly changes: SureChanges;

  constructor(program: Program) {
    this.changes = program.use(SureChanges);
  }

  judge(guard: Guard, states: readonly StateTest[], passage: Passage): Gate {
    const { test } = guard;
    const timerTest = timerTestOf(guard);
    if (timerTest) return this.ofTimer(timerTest, test, passage);
    const reading = timerReadingOf(test);
    if (reading?.member.role === 'alternate')
      return { failure: `${spell(reading.timer)} alternates, so it lets half of all frames through` };
    const gates = states
      .filter(({ node }) => outlives(node, passage.within))
      .map((state) => this.ofState(state, guard, passage));
    return gates.find((gate) => gate.throttle) ?? gates.find((gate) => gate.failure) ?? {};
  }

  private ofTimer(timerTest: TimerTest, test: Expression, passage: Passage): Gate {
    const { timer, isUp, argument, bound } = timerTest;
    const place = placeOf(timer);
    const intervalMs = waitOf(timerTest);
    if (place === undefined) return isUp ? { throttle: { kind: 'timer', at: test, intervalMs } } : {};
    const resets = changesInScript(test, place).filter(({ value }) => !value);
    if (!isUp) {
      const isMoment =
        intervalMs !== undefined &&
        intervalMs <= MOMENT_MS &&
        !resets.some(({ at }) => contains(statementOf(test), at) && at.owner === test.owner);
      return isMoment ? { throttle: { kind: 'event', at: test } } : {};
    }
    const name = spell(timer);
    const restarts = ({ value }: Change) => !value || timerArgumentsOf(value) !== undefined;
    const behind = resets.filter(({ at }) => isBehind(test, at, passage));
    if (
      this.made(place, test, passage).some(restarts) ||
      this.isShutElsewhere(place, test, restarts) ||
      behind.some(({ at }) => isRetried(at, passage.node, passage.others.at(-1)))
    ) {
      if (intervalMs === undefined || intervalMs >= FRAME_MS)
        return { throttle: { kind: 'timer', at: test, intervalMs } };
      return { failure: `${name} waits ${intervalMs} ms, which is less than a frame` };
    }
    const deadline = argument ?? bound;
    const movesOn = (moved: Place) =>
      this.made(moved, test, passage).some(({ value, isAfter }) => isAfter && numberIn(value) === undefined);
    if (deadline && termsOf(deadline).some((term) => movesOn(term.place)))
      return { throttle: { kind: 'timestamp', at: test } };
    if (behind.length > 0) return { failure: `${name} is reset only on some paths` };
    const isOwn = changesInScript(test, place).length > 0;
    return { failure: resets.length === 0 && isOwn ? `${name} is never reset` : `${name} is not reset here` };
  }

  private ofState(state: StateTest, guard: Guard, passage: Passage): Gate {
    const { test } = guard;
    const { place, kind, node } = state;
    const made = this.made(place, test, passage);
    const turning = kind === 'bound' || kind === 'unequal' ? undefined : made.find(({ value }) => turns(state, value));
    if (turning) {
      const period = kind === 'flag' ? 2 : numberIn(periodOf(turning.value));
      return { throttle: { kind: 'counter', at: test, intervalMs: period && period * FRAME_MS } };
    }
    const shuts = ({ value }: Change) => state.isShutBy(value);
    const shutting = made.find((change) => change.isAfter && shuts(change));
    if (shutting || this.isShutElsewhere(place, test, shuts))
      return { throttle: { ...state.throttle(shutting?.value), at: test } };
    const changes = changesInScript(test, place);
    // A mode that changes somewhere further on does not look like a throttle; a flag that is still unset does.
    const isUnset = (kind === 'flag' ? guard : asTruthTests(guard)?.[0])?.holds === false;
    const isNear = (at: Node) =>
      [passage.node, ...passage.others].some((site) => site.owner === at.owner && contains(site, at));
    const mayShut = (change: Change) => shuts(change) || (isUnset && !!change.value && !isLiteral(change.value));
    if (
      changes.some((change) => (isUnset ? isBehind(test, change.at, passage) : isNear(change.at)) && mayShut(change))
    ) {
      return { failure: `${spell(node)} is set only on some paths; until it is, scan on a timer` };
    }
    if (!made.some(({ value }) => (stepOf(place, value) ?? 0) * (state.sign ?? 0) > 0)) return {};
    const isReset = changes.some((change) => change.at.owner === test.owner && shuts(change));
    return { failure: `${spell(node)} is ${isReset ? 'not reset here' : 'never reset'}` };
  }

  /** The changes that a passage always makes, and whether each comes after the test. */
  private made(place: Place, test: Expression, { node, others }: Passage) {
    return [node, ...others].flatMap((site) =>
      this.changes.around(site, place).map((change) => ({
        ...change,
        isAfter: site.owner === test.owner ? !endsBefore(change.statement, test) : true,
      })),
    );
  }

  /** The same test is made again in a block around this one, and that time it is shut. */
  private isShutElsewhere(place: Place, test: Expression, shuts: (change: Change) => boolean): boolean {
    return changesInScript(test, place).some((change) => {
      const clause = change.at.owner === test.owner ? blockOf(statementOf(change.at)) : undefined;
      if (clause?.type !== 'IfClause' || contains(clause, test) || !contains(blockOf(clause.parent), test))
        return false;
      return sameExpression(clause.condition, test) && shuts(change);
    });
  }
}

/** A counter that moves on each run is equal to a given value on one of them, and a toggle is true on every other. */
function turns({ place, kind }: StateTest, value: Expression | undefined): boolean {
  if (kind === 'flag')
    return value?.type === 'UnaryExpression' && value.operator === 'not' && placeOf(value.argument) === place;
  return (
    value !== undefined && termsOf(value).some((term) => term.place === place) && value.type !== 'LogicalExpression'
  );
}

/** Whether a variable or field keeps its value from one run of a function or loop to the next. */
function outlives(node: Expression, within: Node): boolean {
  const declaration = declarationOf(node);
  return !declaration || !contains(within, declaration);
}

/** Whether a node is in the code that a test lets through: in its statement, after its early exit, or in a callee. */
function isBehind(test: Expression, node: Node, { others }: Passage): boolean {
  if (node.owner !== test.owner) return others.some(({ owner }) => owner === node.owner);
  if (!endsBefore(test, node)) return false;
  const statement = statementOf(test);
  const exits =
    statement.type === 'IfStatement' &&
    statement.clauses.some((clause) => clause.body.at(-1)?.type === 'ReturnStatement');
  return exits || contains(statement, node);
}
