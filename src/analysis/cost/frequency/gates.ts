import type { CallExpression, Expression, InnerNode, Node } from '../../../lua/ast.js';
import { operandsOf } from '../../../lua/operators.js';
import { blockOf, contains, endsBefore, inExclusiveBranches, statementOf } from '../../../lua/tree.js';
import { constantValueOf } from '../../../lua/variables.js';
import { isBuiltIn } from '../../values/call-names.js';
import { Calls } from '../../values/calls.js';
import { asTruthTests, comparesNegation, impliedBy } from '../../flow/comparisons.js';
import { constantTruth } from '../../flow/constants.js';
import type { Guard } from '../../flow/graph.js';
import { directGuardsOf } from '../../flow/guards.js';
import { isReachable } from '../../flow/paths.js';
import type { Program } from '../../scripts/program.js';
import { reachingWrites } from '../../flow/reaching-definitions.js';
import { returnsOf } from '../../scripts/script-index.js';
import { mostClosed, mostOpen, type Gate } from './model.js';
import { changesInScript, LIFE } from './places.js';
import { rarityOf } from './rare-tests.js';
import { Shutting, type Passage } from './shutting.js';
import { choiceTestOf, stateTestsOf, type StateTest } from './state-tests.js';
import { SureChanges } from './sure-changes.js';

/** How many locals, flags and helpers in a row a test is followed through. */
const MAX_HOPS = 3;
/** Of a longer list of tests, writes or results, only so many are judged. */
const MAX_ITEMS = 24;
/** For one node, how many flags and helpers behind other flags and helpers are followed. */
const MAX_DETOURS = 30;

/** Judges the conditions between the start of a function and a node in it. */
export class Gates {
  private readonly shutting: Shutting;
  private detoursLeft = 0;

  constructor(private readonly program: Program) {
    this.shutting = program.use(Shutting);
  }

  /**
   * Nearest first; empty when the node runs on each run of `within`, which is its function or a loop in it. `others`
   * are nodes in other functions that the same run gets to, so that what is changed around them counts too.
   */
  to(node: Node, within: Node | undefined = node.owner, others: readonly Node[] = []): Gate[] {
    if (!within) return [];
    const passage = { node, within, others };
    this.detoursLeft = MAX_DETOURS;
    const gates = this.along(passage, 0);
    const [end] = [node, ...others].flatMap((site) => (site.owner === node.owner ? this.endsAround(site) : []));
    if (end) gates.push({ throttle: { kind: 'once', at: end.at } });
    const choice = node.type === 'CallExpression' && others.length > 0 ? choiceTestOf(node) : undefined;
    const chosen = choice && this.shutting.judge({ test: choice.node, holds: true }, [choice], passage);
    if (chosen?.throttle) gates.push(chosen);
    return [...gates, ...this.ofExits(passage)];
  }

  /** A `return` in a nested `if` gives no guard, yet is a condition, and may be a throttle. */
  private ofExits(passage: Passage): Gate[] {
    const { node, within } = passage;
    const exits = returnsOf(node.owner).slice(0, MAX_ITEMS);
    return exits.flatMap((exit) => {
      const clause = blockOf(exit);
      if (!endsBefore(exit, node) || !contains(within, exit) || inExclusiveBranches(exit, node)) return [];
      if (!isReachable(exit)) return [];
      if (clause.type !== 'IfClause' || contains(blockOf(clause.parent), node)) return {};
      const { throttle } = mostClosed(
        impliedBy(clause.condition, false).map((guard) => this.judge(guard, passage, MAX_HOPS)),
      );
      return throttle && throttle.kind !== 'once' && throttle.kind !== 'event' ? { throttle } : {};
    });
  }

  /** Looking at the script's text first spares following every call around the node. */
  private endsAround(node: Node) {
    return changesInScript(node, LIFE).length > 0 ? this.program.use(SureChanges).around(node, LIFE) : [];
  }

  private along(passage: Passage, hops: number, judged: readonly Guard[] = []): Gate[] {
    const isJudged = (guard: Guard) => judged.some(({ test, holds }) => test === guard.test && holds === guard.holds);
    const all = directGuardsOf(passage.node).filter(
      (guard) => contains(passage.within, guard.test) && !isJudged(guard),
    );
    const guards = all.length > 2 * MAX_ITEMS ? [...all.slice(0, MAX_ITEMS), ...all.slice(-MAX_ITEMS)] : all;
    return guards.flatMap((guard) =>
      constantTruth(guard.test) === undefined || isVoidedByNegation(guard) ? this.judge(guard, passage, hops) : [],
    );
  }

  private judge(guard: Guard, passage: Passage, hops: number): Gate {
    const { test, holds } = guard;
    const all = (guards: Guard[], more: number) =>
      mostClosed(guards.map((each) => this.judge(each, passage, hops + more)));
    if (isVoidedByNegation(guard))
      return { failure: "the test before it has 'not a == b', which is never true: write 'a ~= b'" };
    if (test.type === 'LogicalExpression') {
      const ways = operandsOf(test).filter((operand) => constantTruth(operand) !== !holds);
      return mostOpen(ways.slice(0, MAX_ITEMS).map((operand) => all(impliedBy(operand, holds), 0)));
    }
    const value = hops < MAX_HOPS ? constantValueOf(test) : undefined;
    if (value) return all(impliedBy(value, holds), 1);
    const rarity = rarityOf(guard);
    if (rarity) return { throttle: { ...rarity, at: test } };
    const truthTests = asTruthTests(guard);
    const states = stateTestsOf(guard, this.program);
    const isOfPlace = states.length > 0 && truthTests?.every((each) => states.some(({ node }) => node === each.test));
    if (truthTests && !isOfPlace) return all(truthTests, 0);
    const gate = this.shutting.judge(guard, states, passage);
    if (gate.throttle || hops >= MAX_HOPS || (hops > 0 && --this.detoursLeft < 0)) return gate;
    const derived = states.slice(0, 1).map((state) => this.ofWrites(state, guard, passage, hops));
    if (test.type === 'CallExpression') derived.push(this.ofResults(test, holds, passage, hops));
    return mostClosed([gate, ...derived]);
  }

  /** A flag that its function works out afresh is as rare as the writes that raise it. */
  private ofWrites(state: StateTest, guard: Guard, passage: Passage, hops: number): Gate {
    const changes = changesInScript(state.node, state.place).filter(({ at }) => at.owner === state.node.owner);
    if (changes.length > MAX_ITEMS) return {};
    const { writes, assigned } = reachingWrites(
      state.node,
      changes.map(({ at }) => at),
    );
    if (!assigned) return {};
    const isLowered = (value: Expression | undefined) =>
      value
        ? (constantTruth(value) !== undefined || value.type === 'UnaryExpression') && state.isShutBy(value)
        : guard.holds;
    const raising = changes.filter(({ at, value }) => writes.includes(at) && !isLowered(value));
    return mostOpen(
      raising.map(({ at, value }) =>
        this.ofOutcome(at, state.kind === 'flag' ? value : undefined, guard.holds, passage, hops),
      ),
    );
  }

  /** A helper's answer is as rare as the `return` statements that give it. */
  private ofResults(call: CallExpression, holds: boolean, passage: Passage, hops: number): Gate {
    const [fn, other] = isBuiltIn(call) ? [] : this.program.use(Calls).functionsRunBy(call);
    if (!fn || other) return {};
    const returns = returnsOf(fn);
    if (returns.length > MAX_ITEMS || (!holds && fn.body.at(-1)?.type === 'CallStatement')) return {};
    const giving = returns.filter(({ arguments: [value] }) => (value ? constantTruth(value) : false) !== !holds);
    return mostOpen(giving.map((exit) => this.ofOutcome(exit, exit.arguments[0], holds, passage, hops)));
  }

  private ofOutcome(at: InnerNode, value: Expression | undefined, holds: boolean, from: Passage, hops: number): Gate {
    const passage = { node: statementOf(at), within: at.owner, others: [from.node, ...from.others] };
    const own = value && constantTruth(value) === undefined ? impliedBy(value, holds).slice(0, MAX_ITEMS) : [];
    // The tests that lead to both places are the asker's own, and judging them again would take exponential time.
    const further = this.along(passage, hops + 1, at.owner === from.node.owner ? directGuardsOf(from.node) : []);
    return mostClosed([...further, ...own.map((guard) => this.judge(guard, passage, hops + 1))]);
  }
}

/** `if not a == b and … then return end` never returns. */
function isVoidedByNegation({ test, holds }: Guard): boolean {
  if (holds) return false;
  return test.type === 'LogicalExpression' && test.operator === 'and' && operandsOf(test).some(comparesNegation);
}
