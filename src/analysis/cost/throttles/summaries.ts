import type { Callable, CallExpression, FunctionDeclaration, InnerNode, Node } from '../../../lua/ast.js';
import { parametersOf, passedArguments } from '../../../lua/functions.js';
import { isParameter } from '../../../lua/variables.js';
import { groupBy, memoize } from '../../../util/collections.js';
import { Fixpoint } from '../../../util/fixpoint.js';
import { foundEqual } from '../../flow/comparisons.js';
import { constantTruth } from '../../flow/constants.js';
import { graphOf } from '../../flow/graph-builder.js';
import { MAX_BLOCKS, type Edge } from '../../flow/graph.js';
import { guardsOf } from '../../flow/guards.js';
import { solve } from '../../flow/solver.js';
import type { Program } from '../../scripts/program.js';
import { isBuiltIn, isUnknownName } from '../../values/call-names.js';
import { Calls } from '../../values/calls.js';
import { changesBy, changesInScript, placeOf, type Change, type Place } from './places.js';
import { timerArgumentsOf } from './timer-tests.js';

/** Of a call that may run more functions, only so many are looked into. A summary keeps so many changes. */
const MAX_CALLEES = 3;
const MAX_SUMMARY = 200;

/** A numeric `for`, which is mostly over players or teams, is taken to have a turn. */
export function skipsNumericLoop({ skips }: Edge): boolean {
  return skips?.type === 'ForNumericStatement';
}

/** What each step of a function changes, with what the functions that it calls always change. */
export class Summaries {
  constructor(private readonly program: Program) {}

  /** A callee's change is `at` the call. One call may have several for a place, of which one is made last. */
  readonly changesIn = memoize((callable: Callable): ReadonlyMap<Place, readonly Change[]> =>
    groupBy(this.changesOf(callable), ({ place }) => place),
  );

  /** A function's *summary*: the last changes to each place that it changes on every path. */
  private readonly summaries = new Fixpoint<FunctionDeclaration, readonly Change[]>(
    [],
    (known, more) => (more.length > known.length ? more : known),
    (fn) => this.summarise(fn).slice(0, MAX_SUMMARY),
  );

  private changesOf(callable: Callable): Change[] {
    return graphOf(callable).steps.flatMap((step: Node) => {
      if (step.type === 'CallExpression') return [...changesBy(step), ...this.byCallees(step)];
      return step.type === 'AssignmentStatement' || step.type === 'LocalStatement' ? changesBy(step) : [];
    });
  }

  private byCallees(call: CallExpression): Change[] {
    if (isBuiltIn(call)) return [];
    const functions = this.program.use(Calls).functionsRunBy(call);
    if (functions.length === 0) return isUnknownName(call) ? timersGivenTo(call) : [];
    const args = passedArguments(call);
    return functions.slice(0, MAX_CALLEES).flatMap((fn) => {
      const parameters = parametersOf(fn).map((parameter) => placeOf(parameter));
      return this.summaries.get(fn).map(({ place, value }) => {
        const argument = value ? undefined : args[parameters.indexOf(place)];
        return { place: (argument && placeOf(argument)) ?? place, at: call, value };
      });
    });
  }

  /** Reaching definitions for all places at once: a bit for each change, and one for each place being unchanged. */
  private summarise(fn: FunctionDeclaration): Change[] {
    const graph = graphOf(fn);
    const changes = graph.blocks.length > MAX_BLOCKS ? [] : this.changesOf(fn).filter(outlivesCall);
    let count = 0n;
    const bitOf = memoize<Change | Place, bigint>(() => 1n << count++);
    const bitsOf = (items: readonly (Change | Place)[] = []) => items.reduce((bits, each) => bits | bitOf(each), 0n);
    const byPlace = groupBy(changes, ({ place }) => place);
    const ofPlace = memoize((place: Place) => bitOf(place) | bitsOf(byPlace.get(place)));
    const byStep = groupBy(changes, ({ at }): InnerNode => at);
    const atExit = solve(graph, {
      initial: bitsOf([...byPlace.keys()]),
      steps: [...byStep.keys()],
      transfer(state, step) {
        const made = byStep.get(step) ?? [];
        return made.reduce((rest, { place }) => rest & ~ofPlace(place), state) | bitsOf(made);
      },
      along: (state, edge) => (skipsNumericLoop(edge) ? undefined : state),
      join: (known, more) => known | more,
    }).entering(graph.exit);
    const isLast = (change: Change) => atExit && atExit & bitOf(change) && !(atExit & bitOf(change.place));
    return changes.filter((change) => isLast(change) || isPickedByCaller(change));
  }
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
function isPickedByCaller({ at, value }: Change): boolean {
  const guards = value && constantTruth(value) ? guardsOf(at) : [];
  const picks = guards.every(({ test }) => test.type === 'BinaryExpression' && isParameter(test.left));
  return picks && guards.some(foundEqual);
}
