import type { Expression, InnerNode, Node, Variable } from '../../../lua/ast.js';
import { isAccess } from '../../../lua/syntax.js';
import { blockOf, contains, isLoop, isStatement, nodesRunBy, statementOf } from '../../../lua/tree.js';
import { Coroutines } from '../coroutines.js';
import { Gates } from '../frequency/gates.js';
import type { Throttle } from '../frequency/model.js';
import { changesBy, placeOf } from '../frequency/places.js';
import { timerTestOf } from '../frequency/timer-tests.js';
import type { Guard } from '../../flow/graph.js';
import { guardsOf } from '../../flow/guards.js';
import type { Program } from '../../scripts/program.js';

/** A branch this far down a chain has too small a share to be worth judging. */
const MAX_TESTS_ABOVE = 100;

/** The throttles that a branch adds. Judging every test above every branch would take minutes in a long function. */
export class Throttles {
  constructor(private readonly program: Program) {}

  /** Those among the tests within `scope`, and among the tests further out that the node's block may shut. */
  before(node: InnerNode, scope: Node): Throttle[] {
    const guards = guardsOf(node);
    if (guards.length > MAX_TESTS_ABOVE) return [];
    const outermost = lastShut(guards, node);
    const wider = outermost && !contains(scope, outermost) ? blockOf(statementOf(outermost)) : scope;
    const run = this.program.use(Coroutines).pausingLoopAround(node) ?? node.owner;
    const gates = this.program.use(Gates).to(node, contains(run, wider) ? wider : run);
    return gates.flatMap(({ throttle }) => (throttle && !isWithinOneRun(throttle, run) ? throttle : []));
  }
}

/** A helper may reset a timer; any other place must be changed in the node's own block. */
function lastShut(guards: readonly Guard[], node: Node): Expression | undefined {
  if (!isStatement(node)) return undefined;
  const changed = new Set(blockOf(node).body.flatMap((statement) => changesIn(statement).map(({ place }) => place)));
  const isChanged = (part: Node) => (part.type === 'Identifier' || isAccess(part)) && changed.has(placeOf(part) ?? '');
  return guards.findLast((guard) => timerTestOf(guard)?.isUp || nodesRunBy(guard.test).some(isChanged))?.test;
}

function changesIn(statement: Node) {
  if (statement.type === 'CallStatement') return changesBy(statement.expression);
  return statement.type === 'AssignmentStatement' || statement.type === 'LocalStatement' ? changesBy(statement) : [];
}

/** What ends a loop, or tests a local that each run declares afresh, holds back no later run. */
function isWithinOneRun({ kind, at }: Throttle, run: Node): boolean {
  if (at.type === 'Chunk') return false;
  if (isLoop(statementOf(at))) return true;
  if (kind === 'timer' || kind === 'chance' || kind === 'event') return false;
  return changingLocalsIn(at).some(({ declaration }) => declaration && contains(run, declaration));
}

function changingLocalsIn(test: Node): Variable[] {
  return nodesRunBy(test).flatMap((part) => {
    const variable = part.type === 'Identifier' ? part.variable : undefined;
    return variable?.declaration && variable.writes.length > 0 ? variable : [];
  });
}
