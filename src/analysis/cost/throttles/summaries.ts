import type { Callable, CallExpression, FunctionDeclaration, InnerNode } from '../../../lua/ast.js';
import { parametersOf, passedArguments } from '../../../lua/functions.js';
import { isParameter } from '../../../lua/variables.js';
import { canonicalLists, groupBy, memoize, memoizeWeakly, remember } from '../../../util/collections.js';
import { Fixpoint } from '../../../util/fixpoint.js';
import { foundEqual } from '../../flow/comparisons.js';
import { constantTruth } from '../../flow/constants.js';
import { graphOf } from '../../flow/graph-builder.js';
import { MAX_BLOCKS, type Edge, type Graph } from '../../flow/graph.js';
import { guardsOf } from '../../flow/guards.js';
import { solve } from '../../flow/solver.js';
import type { Program } from '../../scripts/program.js';
import { isBuiltIn, isUnknownName } from '../../values/call-names.js';
import { Calls } from '../../values/calls.js';
import { changesBy, changesInScript, NO_CHANGES, placeOf, type Change, type Place } from './places.js';
import { timerArgumentsOf } from './timer-tests.js';

/** Of a call that may run more functions, only so many are looked into. A summary keeps so many changes. */
const MAX_CALLEES = 3;
const MAX_SUMMARY = 200;

/** A numeric `for`, which is mostly over players or teams, is taken to have a turn. */
export function skipsNumericLoop({ skips }: Edge): boolean {
  return skips?.type === 'ForNumericStatement';
}

/** A function that a call may run, and its *summary*: the last changes to each place that it changes on every path. */
interface Callee {
  call: CallExpression;
  /** Absent when no function is found for the call. */
  fn: FunctionDeclaration | undefined;
  summary: readonly Change[];
}

/** What each step of a function changes, with what the functions that it calls always change. */
export class ChangeSummaries {
  constructor(private readonly program: Program) {}

  /** A callee's change is `at` the call. One call may have several for a place, of which one is made last. */
  readonly changesIn = memoize((callable: Callable) => changesByPlace(callable, this.calleesOf(callable)));

  private readonly summaries: Fixpoint<FunctionDeclaration, readonly Change[]> = new Fixpoint(
    NO_CHANGES,
    (known, more) => (more.length > known.length ? more : known),
    (fn) => summaryOf(fn, this.calleesOf(fn)),
  );

  private calleesOf(callable: Callable): Callee[] {
    return callsToMod(callable).flatMap((call): Callee[] => {
      const functions = this.program.use(Calls).functionsRunBy(call).slice(0, MAX_CALLEES);
      if (functions.length === 0) return isUnknownName(call) ? [{ call, fn: undefined, summary: NO_CHANGES }] : [];
      return functions
        .map((fn) => ({ call, fn, summary: this.summaries.get(fn) }))
        .filter(({ summary }) => summary.length > 0);
    });
  }
}

const callsToMod = memoizeWeakly((callable: Callable) =>
  graphOf(callable).steps.filter((step): step is CallExpression => step.type === 'CallExpression' && !isBuiltIn(step)),
);

/** An answer is kept with the function's tree, and holds after an edit elsewhere as long as its callees are the same. */
function whileCalleesStay<Key extends Callable, Answer>(
  compute: (callable: Key, callees: readonly Callee[]) => Answer,
) {
  const kept = new WeakMap<Key, { callees: readonly Callee[]; answer: Answer }>();
  const isSame = (one: Callee, other?: Callee) =>
    one.call === other?.call && one.fn === other.fn && one.summary === other.summary;
  return (callable: Key, callees: readonly Callee[]): Answer => {
    let last = kept.get(callable);
    if (last?.callees.length !== callees.length || !last.callees.every((each, index) => isSame(each, callees[index]))) {
      kept.set(callable, (last = { callees, answer: compute(callable, callees) }));
    }
    return last.answer;
  };
}

const summaryOf = whileCalleesStay(summarise);

const changesByPlace = whileCalleesStay((callable, callees): ReadonlyMap<Place, readonly Change[]> =>
  groupBy(changesOf(callable, callees), ({ place }) => place),
);

function changesOf(callable: Callable, callees: readonly Callee[]): Change[] {
  const byCall = groupBy(callees, ({ call }) => call);
  const changes: Change[] = [];
  for (const step of graphOf(callable).steps) {
    if (step.type === 'CallExpression')
      changes.push(...changesBy(step), ...(byCall.get(step)?.flatMap(changesByCallee) ?? []));
    else if (step.type === 'AssignmentStatement' || step.type === 'LocalStatement') changes.push(...changesBy(step));
  }
  return changes;
}

function changesByCallee({ call, fn, summary }: Callee): Change[] {
  if (!fn) return timersGivenTo(call);
  const args = passedArguments(call);
  const parameters = parametersOf(fn).map((parameter) => placeOf(parameter));
  return summary.map(({ place, value }) => {
    const position = value ? -1 : parameters.indexOf(place);
    const argument = position < 0 ? undefined : args[position];
    return { place: (argument && placeOf(argument)) ?? place, at: call, value };
  });
}

function summarise(fn: FunctionDeclaration, callees: readonly Callee[]): Change[] {
  const graph = graphOf(fn);
  const changes = graph.blocks.length > MAX_BLOCKS ? [] : changesOf(fn, callees).filter(outlivesCall);
  // The many places that a callee changes are all changed by the same steps, and so share one answer.
  const canonical = canonicalLists<InnerNode>();
  const stepsByPlace = new Map<Place, Steps>();
  for (const [place, made] of groupBy(changes, ({ place }) => place)) {
    stepsByPlace.set(place, canonical(made.map(({ at }) => at)));
  }
  const lastSteps = lastOfEach(graph, new Set(stepsByPlace.values()));
  const isPicked = memoize(isPickedByCaller);
  const counts = ({ place, at, value }: Change) =>
    lastSteps(stepsByPlace.get(place) ?? []).has(at) || (value && constantTruth(value) && isPicked(at));
  return changes.filter(counts).slice(0, MAX_SUMMARY);
}

type Steps = readonly InnerNode[];

/**
 * For lists of steps of which every path passes one: those that a path may pass last. This is reaching definitions for
 * all lists at once, with a bit for each step of a list, and one for having passed none.
 */
function lastOfEach(graph: Graph, lists: ReadonlySet<Steps>): (steps: Steps) => ReadonlySet<InnerNode> {
  const firstBits = new Map<Steps, bigint>();
  const effects = new Map<InnerNode, { cleared: bigint; set: bigint }>();
  let [initial, count] = [0n, 0n];
  for (const steps of lists) {
    firstBits.set(steps, count);
    initial |= 1n << count;
    const bits = ((2n << BigInt(steps.length)) - 1n) << count++;
    for (const step of steps) {
      const effect = remember(effects, step, () => ({ cleared: 0n, set: 0n }));
      effect.cleared |= bits;
      effect.set |= 1n << count++;
    }
  }
  const atExit = solve(graph, {
    initial,
    steps: [...effects.keys()],
    transfer: (state, step) => (state & ~(effects.get(step)?.cleared ?? 0n)) | (effects.get(step)?.set ?? 0n),
    along: (state, edge) => (skipsNumericLoop(edge) ? undefined : state),
    join: (known, more) => known | more,
  }).entering(graph.exit);
  return memoize((steps) => {
    const bits = (atExit ?? 0n) >> (firstBits.get(steps) ?? 0n);
    return new Set(bits & 1n ? [] : steps.filter((_, index) => bits & (2n << BigInt(index))));
  });
}

function outlivesCall({ at }: Change): boolean {
  return at.type !== 'Identifier' || at.variable?.declaration?.owner !== at.owner;
}

/** A function that cannot be found may well reset the timer that it is given. */
function timersGivenTo(call: CallExpression): Change[] {
  const places = call.arguments.flatMap((argument) => placeOf(argument) ?? []);
  return places
    .filter((place) => changesInScript(call, place).some(({ value }) => timerArgumentsOf(value)))
    .map((place) => ({ place, at: call, value: undefined }));
}

/** Of the branches that an argument picks, a caller presumably picks the one that sets the flag which it has tested. */
function isPickedByCaller(at: InnerNode): boolean {
  const guards = guardsOf(at);
  const picks = guards.every(({ test }) => test.type === 'BinaryExpression' && isParameter(test.left));
  return picks && guards.some(foundEqual);
}
