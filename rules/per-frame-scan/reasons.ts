/** Why a test that looks like a throttle is none. */
import type { Route } from '../../src/analysis/cost/frequency.js';
import { changesInScript, placeOf, type Change } from '../../src/analysis/cost/throttles/places.js';
import { stepOf } from '../../src/analysis/cost/throttles/terms.js';
import { Throttles, type Check } from '../../src/analysis/cost/throttles/throttles.js';
import { timerReadingOf, timerTestOf, waitOf } from '../../src/analysis/cost/throttles/timer-tests.js';
import { asTruthTests, comparesNegation, impliedBy } from '../../src/analysis/flow/comparisons.js';
import { dominates } from '../../src/analysis/flow/dominators.js';
import type { Guard } from '../../src/analysis/flow/graph.js';
import { guardsOf } from '../../src/analysis/flow/guards.js';
import type { Program } from '../../src/analysis/scripts/program.js';
import { FRAME_MS } from '../../src/game/frames.js';
import type { Expression, InnerNode, Node } from '../../src/lua/ast.js';
import { operandsOf } from '../../src/lua/operators.js';
import { spell } from '../../src/lua/quote.js';
import { isLiteral } from '../../src/lua/syntax.js';
import { blockOf, contains, statementOf } from '../../src/lua/tree.js';

/** That of the nearest guard that has one. */
export function failedThrottleOn({ sites }: Route, program: Program): string | undefined {
  for (const guard of sites.toReversed().flatMap((site) => guardsOf(site))) {
    const reason = reasonOf(guard, sites, program);
    if (reason) return reason;
  }
  return undefined;
}

/** The timer that the `if` just before or after a call on the way waits for, and resets. */
export function timerBeside({ sites }: Route): Expression | undefined {
  const neighbours = sites.toReversed().flatMap((site) => {
    const { body } = blockOf(statementOf(site));
    const index = body.indexOf(statementOf(site));
    return [body[index - 1], body[index + 1]];
  });
  for (const [clause] of neighbours.flatMap((other) => (other?.type === 'IfStatement' ? [other.clauses] : []))) {
    const test = clause?.type === 'IfClause' ? timerTestOf({ test: clause.condition, holds: true }) : undefined;
    const place = test?.isUp && placeOf(test.timer);
    if (clause && place && changesInScript(clause, place).some(({ at }) => contains(clause, at))) return test.timer;
  }
  return undefined;
}

function reasonOf(guard: Guard, sites: readonly InnerNode[], program: Program): string | undefined {
  const { test, holds } = guard;
  if (test.type === 'LogicalExpression') {
    const operands = operandsOf(test);
    if (!holds && operands.some(comparesNegation))
      return "the test before it has 'not a == b', which is never true: write 'a ~= b'";
    const parts = operands.flatMap((operand) => impliedBy(operand, holds));
    return (
      parts
        .map((part) => !program.use(Throttles).ofGuard(part, { nodes: sites }) && reasonOf(part, sites, program))
        .find(Boolean) || undefined
    );
  }
  const reading = timerReadingOf(test);
  if (reading?.member.role === 'alternate')
    return `${spell(reading.timer)} alternates, so it lets half of all frames through`;
  const isBehind = ({ at }: Change) =>
    at.owner === test.owner
      ? guardsOf(at).some((each) => contains(each.test, test))
      : sites.some(({ owner }) => owner === at.owner);
  const checks = program.use(Throttles).checksOf(guard);
  if (timerTestOf(guard)) return checks[0]?.state.kind === 'timer' ? ofTimer(guard, checks[0], isBehind) : undefined;
  // A mode that changes somewhere further on does not look like a throttle; a flag that is still unset does.
  const isUnset = (asTruthTests(guard)?.[0] ?? (test.type === 'BinaryExpression' ? undefined : guard))?.holds === false;
  const isInScan = ({ at }: Change) => sites.some((site: Node) => site.owner === at.owner && contains(site, at));
  return checks.map((check) => ofState(check, isUnset, isUnset ? isBehind : isInScan)).find(Boolean);
}

function ofTimer(guard: Guard, { state }: Check, isBehind: (change: Change) => boolean): string {
  const [name, timerTest] = [spell(state.node ?? guard.test), timerTestOf(guard)];
  const changes = changesInScript(guard.test, state.place);
  const resets = changes.filter(({ value }) => !value);
  if (!resets.some(isBehind))
    return `${name} is ${resets.length === 0 && changes.length > 0 ? 'never reset' : 'not reset here'}`;
  const wait = (timerTest && waitOf(timerTest)) ?? Infinity;
  return wait < FRAME_MS
    ? `${name} waits ${wait} ms, which is less than a frame`
    : `${name} is reset only on some paths`;
}

function ofState({ state, at }: Check, isUnset: boolean, isNear: (change: Change) => boolean): string | undefined {
  const { place, node, sign = 0, kind } = state;
  if (!node || kind === 'cycle') return undefined;
  const changes = changesInScript(at, place);
  const mayFalsify = (change: Change) =>
    state.throttleBy(change) ?? (isUnset && change.value && !isLiteral(change.value));
  if (changes.some((change) => isNear(change) && mayFalsify(change))) {
    return `${spell(node)} is set only on some paths; until it is, scan on a timer`;
  }
  const own = changes.filter((change) => change.at.owner === at.owner);
  if (!own.some((change) => (stepOf(place, change.value) ?? 0) * sign > 0 && dominates(change.at, at)))
    return undefined;
  return `${spell(node)} is ${own.some((change) => state.throttleBy(change)) ? 'not reset here' : 'never reset'}`;
}
