import type { Callable, CallExpression, Expression, InnerNode, Node } from '../../../lua/ast.js';
import { operandsOf } from '../../../lua/operators.js';
import { sameExpression } from '../../../lua/same.js';
import { assignedValue, isAccess, isWrittenOut } from '../../../lua/syntax.js';
import { blockOf, contains, nodesIn, statementOf } from '../../../lua/tree.js';
import { constantValueOf, declarationOf } from '../../../lua/variables.js';
import { groupBy, memoize, memoizeWeakly } from '../../../util/collections.js';
import { asTruthTests, impliedBy } from '../../flow/comparisons.js';
import { conditionOf, contradicts, maySatisfy } from '../../flow/conditions.js';
import { constantTruth } from '../../flow/constants.js';
import { dominates } from '../../flow/dominators.js';
import { expressionKey } from '../../flow/expression-key.js';
import type { Edge, Guard } from '../../flow/graph.js';
import { guardsOf } from '../../flow/guards.js';
import { hasPath, mayFallThrough } from '../../flow/paths.js';
import { reachingWrites } from '../../flow/reaching-definitions.js';
import type { Program } from '../../scripts/program.js';
import { returnsOf } from '../../scripts/script-index.js';
import { isBuiltIn } from '../../values/call-names.js';
import { Calls } from '../../values/calls.js';
import { Coroutines } from '../coroutines.js';
import { changesInScript, MAX_CHANGES, placeOf, type Place } from './places.js';
import { rarityOf } from './rare-tests.js';
import { stateTestsOf, type StateTest } from './state-tests.js';
import { skipsNumericLoop, ChangeSummaries } from './summaries.js';
import { fastest, slowest, type Throttle } from './throttle.js';
import { timerTestOf } from './timer-tests.js';

/** The runs of a callback that are asked about. */
export interface Run {
  /** They get to all of these, which may be in several functions. */
  nodes: readonly InnerNode[];
  /** The call of the helper that makes the test. */
  call?: CallExpression;
  /** They take none of these edges. */
  isClosed?(edge: Edge): boolean;
  /** On these a timer is left unreset only so that the next frame tries again. */
  isRetry?(edge: Edge): boolean;
}

/** A state test, and where it is made. */
export interface Check {
  state: StateTest;
  at: InnerNode;
  guard?: Guard;
}

/** Of a longer list of tests, writes or results, only so many are judged. */
export const MAX_ITEMS = 24;
/** For one test, how many locals, flags and helpers are followed. */
const MAX_DETOURS = 12;

/** Whether a test is a throttle. For a state test that is a path question: does every run falsify it? */
export class Throttles {
  private detoursLeft = 0;

  constructor(private readonly program: Program) {}

  ofGuard(guard: Guard, run: Run): Throttle | undefined {
    this.detoursLeft = MAX_DETOURS;
    return this.judge(guard, run);
  }

  /** The throttle that some checks amount to, if each of the runs falsifies one of them. */
  ofChecks(checks: readonly Check[], run: Run): Throttle | undefined {
    for (const node of run.nodes) {
      const found = checks.flatMap((check) =>
        this.falsifiersOf(check.state)(node.owner).map((each) => ({ ...each, check })),
      );
      const steps = found.map(({ step }) => step);
      if (steps.length === 0 || this.mayKeepTrue(checks, node, run, steps)) continue;
      const behind = found.filter(({ step, check }) => dominates(check.at, step));
      return fastest(
        (behind.length > 0 ? behind : found).map(({ throttle, check }) => ({ ...throttle, at: check.at })),
      );
    }
    return undefined;
  }

  /** Those of a guard's state tests whose place keeps its value from one run to the next. */
  checksOf(guard: Guard): Check[] {
    const { test, holds } = guard;
    if (test.type === 'LogicalExpression') {
      // Either operand may have decided, so only a place that each of them tests will do.
      const [first = [], ...others] = operandsOf(test)
        .slice(0, MAX_ITEMS)
        .map((operand) => impliedBy(operand, holds).flatMap((each) => this.checksOf(each)));
      return first.filter(({ state }) =>
        others.every((checks) => checks.some((other) => other.state.place === state.place)),
      );
    }
    const scope = this.program.use(Coroutines).pausingLoopAround(test) ?? test.owner;
    const outlives = (state: StateTest) => state.kind === 'timer' || !isSetAfresh(state, scope);
    return this.statesOf(guard).flatMap((state) => (outlives(state) ? { state, at: test, guard } : []));
  }

  /** The checks among a node's nearest guards, within one run of its function or one turn of a loop that yields. */
  checksBefore(node: InnerNode): Check[] {
    return this.guardsInRun(node)
      .slice(0, MAX_ITEMS)
      .flatMap((guard) => this.checksOf(guard));
  }

  stepsFalsifyingGuardsOf(node: InnerNode): InnerNode[] {
    return this.checksBefore(node).flatMap(({ state }) => this.falsifiersOf(state)(node.owner).map(({ step }) => step));
  }

  guardsInRun(node: InnerNode): Guard[] {
    const loop = this.program.use(Coroutines).pausingLoopAround(node);
    return guardsOf(node).filter(({ test }) => !loop || contains(loop, test));
  }

  private judge(guard: Guard, run: Run): Throttle | undefined {
    const { test, holds } = guard;
    if (test.type === 'LogicalExpression') {
      const operands = operandsOf(test).filter((operand) => constantTruth(operand) !== !holds);
      return fastest(operands.slice(0, MAX_ITEMS).map((operand) => this.judgeAll(impliedBy(operand, holds), run)));
    }
    const value = constantValueOf(test);
    if (value) return this.detoursLeft-- > 0 ? this.judgeAll(impliedBy(value, holds), run) : undefined;
    const rarity = rarityOf(guard);
    if (rarity && !this.restartsTimer(guard, run)) return { ...rarity, at: test };
    const states = this.statesOf(guard);
    const truthTests = asTruthTests(guard);
    const isOfPlace = truthTests?.every((each) => states.some(({ node }) => node === each.test));
    if (truthTests && !isOfPlace) return this.judgeAll(truthTests, run);
    for (const check of this.checksOf(guard)) {
      const throttle = this.ofChecks([check], run);
      if (throttle) return throttle;
    }
    const plain = truthTests?.[0] ?? guard;
    const state = this.statesOf(plain).find(({ kind }) => kind !== 'cycle' && kind !== 'timer');
    if (state) return this.ofWrites(state, plain, run);
    return test.type === 'CallExpression' ? this.ofResults(test, holds, run) : undefined;
  }

  /** A timer that the runs keep restarting is never up. */
  private restartsTimer(guard: Guard, run: Run): boolean {
    return timerTestOf(guard)?.isUp === false && !!this.ofChecks(this.checksOf({ ...guard, holds: !guard.holds }), run);
  }

  private judgeAll(guards: readonly Guard[], run: Run): Throttle | undefined {
    return slowest(guards.slice(0, MAX_ITEMS).map((guard) => this.judge(guard, run)));
  }

  /** Whether a run may get from the checks to a node, and on to its end, without one of the falsifying steps. */
  private mayKeepTrue(checks: readonly Check[], node: InnerNode, run: Run, avoiding: InnerNode[]): boolean {
    if (avoiding.includes(node)) return false;
    const coroutines = this.program.use(Coroutines);
    const loop = coroutines.pausingLoopAround(node);
    const isClosed = (edge: Edge) =>
      skipsNumericLoop(edge) ||
      run.isClosed?.(edge) ||
      deniesFlagSetAt(node, edge) ||
      checks.some((check) => findsFalse(edge, check) || (check.state.kind === 'timer' && run.isRetry?.(edge)));
    const turn = loop && coroutines.startOfTurn(loop);
    const [{ state, at }] = checks as [Check];
    // In a callee, the run may falsify a guard of that function instead.
    const onward = run.nodes.indexOf(node) > 0 && at.owner !== node.owner ? this.stepsFalsifyingGuardsOf(node) : [];
    if (!hasPath(node.owner, { from: node, to: turn, avoiding: [...avoiding, ...onward], isClosed })) return false;
    // A write before a flag or a bound is tested cannot have falsified it.
    const test = [at, run.call].find((each) => each?.owner === node.owner);
    const start = test && !['timer', 'cycle', 'life'].includes(state.kind) ? test : turn;
    if (start && (start === node || dominates(node, start))) return true;
    return hasPath(node.owner, { from: start, to: node, avoiding, isClosed: skipsNumericLoop });
  }

  /** A flag that its function works out afresh is as rare as the writes that raise it. */
  private ofWrites(state: StateTest, { test, holds }: Guard, run: Run): Throttle | undefined {
    const { changes, steps } = changesWithin(test.owner)(state.place);
    if (changes.length === 0 || changes.length > MAX_ITEMS || this.detoursLeft-- <= 0) return undefined;
    const { writes, assigned } = reachingWrites(test, steps);
    const raising = changes.filter((change) => {
      const { at, value } = change;
      const isPlain = value && (constantTruth(value) !== undefined || isWrittenOut(value));
      return assigned && writes.includes(at) && !(value ? isPlain && state.throttleBy(change) : holds);
    });
    const lowering = steps.filter((at) => !raising.some((change) => change.at === at));
    return fastest(
      raising.map(({ at, value }) =>
        this.ofOutcome(at, guardsKeeping(at, test, lowering), state.kind === 'flag' ? value : undefined, holds, run),
      ),
    );
  }

  /** A helper's answer is as rare as the `return` statements that give it. */
  private ofResults(call: CallExpression, holds: boolean, run: Run): Throttle | undefined {
    const [fn, other] = isBuiltIn(call) ? [] : this.program.use(Calls).functionsRunBy(call);
    const returns = returnsOf(fn);
    if (!fn || other || returns.length > MAX_ITEMS || this.detoursLeft-- <= 0) return undefined;
    if (!holds && mayFallThrough(fn)) return undefined;
    const giving = returns.filter(({ arguments: [value] }) => (value ? constantTruth(value) : false) !== !holds);
    return fastest(
      giving.map((exit) => this.ofOutcome(exit, guardsOf(exit), exit.arguments[0], holds, { call, ...run })),
    );
  }

  private ofOutcome(at: InnerNode, guards: Guard[], value: Expression | undefined, holds: boolean, run: Run) {
    const within = value && constantTruth(value) === undefined ? impliedBy(value, holds) : [];
    return this.judgeAll([...within, ...guards], { ...run, nodes: [at, ...run.nodes] });
  }

  private statesOf({ test, holds }: Guard): readonly StateTest[] {
    return this.statesByOutcome(holds)(test);
  }

  private readonly statesByOutcome = memoize((holds: boolean) =>
    memoize((test: Expression) => stateTestsOf({ test, holds }, this.program)),
  );

  /** The steps of a function that falsify a test, whichever of its changes a call makes last. */
  private readonly falsifiersOf = memoize((state: StateTest) =>
    memoize((owner: Callable) => {
      const changes = this.program.use(ChangeSummaries).changesIn(owner).get(state.place) ?? [];
      return [...groupBy(changes, ({ at }): InnerNode => at)].slice(0, MAX_CHANGES).flatMap(([step, made]) => {
        const throttles = made.map((change) => state.throttleBy(change));
        return throttles[0] && !throttles.includes(undefined) ? { step, throttle: throttles[0] } : [];
      });
    }),
  );
}

/** One list for each place, so that all its tests share their reaching definitions. */
const changesWithin = memoizeWeakly((owner: Callable) =>
  memoize((place: Place) => {
    const changes = changesInScript(owner, place).filter(({ at }) => at.owner === owner);
    return { changes, steps: changes.map(({ at }) => at) };
  }),
);

/** Whether each run of a function or a loop gives a place a value of its own before it is tested. */
function isSetAfresh({ node, place }: StateTest, scope: Node): boolean {
  if (!node) return false;
  const declaration = declarationOf(node);
  if (declaration && contains(scope, declaration)) return true;
  const isAfresh = (value: Expression) =>
    !nodesIn(value).some((part) => (isAccess(part) || part.type === 'Identifier') && placeOf(part) === place);
  return changesInScript(node, place).some(
    ({ at, value }) =>
      value && contains(scope, at) && sameExpression(at, node) && dominates(at, node) && isAfresh(value),
  );
}

/** The tests, other than its own guards, that a run passes if a write's value is still there at a use. */
function guardsKeeping(write: InnerNode, use: InnerNode, overwrites: readonly InnerNode[]): Guard[] {
  const shared = new Set(guardsOf(use).map(({ test }) => test));
  const ownOf = (node: InnerNode) => guardsOf(node).filter(({ test }) => !shared.has(test));
  const around = overwrites.flatMap((other) => (dominates(write, other) ? ownOf(other).slice(0, 1) : []));
  const isNeeded = ({ test, holds }: Guard) => {
    const isClosed = ({ guard }: Edge) => guard?.test === test && guard.holds === holds;
    return !hasPath(use.owner, { from: write, to: use, avoiding: overwrites, isClosed });
  };
  return [...ownOf(write), ...around.map(({ test, holds }) => ({ test, holds: !holds })).filter(isNeeded)];
}

/** A run that tests the same thing again, with an outcome that rules out the first, has falsified it too. */
function findsFalse({ guard }: Edge, { guard: own, state }: Check): boolean {
  if (!guard || !own) return false;
  const value = constantValueOf(guard.test);
  return (value ? impliedBy(value, guard.holds) : [guard]).some(({ test, holds }) => {
    const subject = (state.kind === 'flag' && !own.holds && state.node) || own.test;
    if (holds !== own.holds && [own.test, subject].some((each) => expressionKey(each) === expressionKey(test)))
      return true;
    if (state.kind !== 'equality') return false;
    const [before, after] = [conditionOf(own), conditionOf({ test, holds })];
    return contradicts(before, after) && sameExpression(before.subject, after.subject);
  });
}

/** A local that is only set beside a node, as by `found = true`, has that value in the tests after it. */
function deniesFlagSetAt(node: InnerNode, { guard }: Edge): boolean {
  if (!guard || guard.test.start < node.end) return false;
  const condition = conditionOf(guard);
  const variable = condition.subject.type === 'Identifier' ? condition.subject.variable : undefined;
  const [write, other] = variable?.kind === 'local' ? variable.writes : [];
  const value = write && !other && write.start < guard.test.start ? assignedValue(write) : undefined;
  return !!value && !maySatisfy(value, condition) && contains(blockOf(statementOf(value)), node);
}
