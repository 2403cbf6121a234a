import { isRecurringEvent, RECURRING_EVENT_MS } from '../../../game/costs.js';
import { FRAME_MS } from '../../../game/frames.js';
import type { Block, Callable, Expression, IfStatement, Loop, Node, Statement } from '../../../lua/ast.js';
import { alwaysLeavesLoop, hasElse, isExit } from '../../../lua/control.js';
import { iteratedTable, removedFrom } from '../../../lua/library-calls.js';
import { sameExpression } from '../../../lua/same.js';
import { lastNameOf } from '../../../lua/syntax.js';
import { isClause, isLoop, isStatement, loopsAround, nodesRunBy } from '../../../lua/tree.js';
import { memoize } from '../../../util/collections.js';
import { Costs } from '../costs.js';
import { intervalOf, type Throttle } from '../frequency/model.js';
import { isReachable } from '../../flow/paths.js';
import type { Program } from '../../scripts/program.js';
import { Amounts } from './amounts.js';
import { EVEN, oddsOf } from './odds.js';
import { EVERY_FRAME, runsPerFrame, within, type Pace } from './pace.js';
import { Throttles } from './throttles.js';

/** A stretch of code that runs at one pace, and the tests that have slowed it so far. */
interface Stretch {
  pace: Pace;
  throttledBy: ReadonlySet<Node>;
  /** The `times` of the start of the innermost loop. */
  loopStarts?: number;
}

/** How often an entry of a script's own list is done with. */
const TURNOVER_MS = 1000;

/** How often each node of a function runs, when the function is called once in every frame. */
export class Paces {
  constructor(private readonly program: Program) {}

  /** Leaves out what never runs, and what runs only once or at a rare event. A loop has the pace of its turns. */
  readonly in = memoize((callable: Callable): ReadonlyMap<Node, Pace> => {
    const stretches = new Map<Node, Stretch>();
    this.walk(callable, { pace: EVERY_FRAME, throttledBy: new Set() }, stretches);
    const paces = new Map<Node, Pace>();
    for (const node of nodesRunBy(callable)) {
      const stretch = isStatement(node) || isClause(node) ? stretches.get(node) : this.ofPart(node, stretches);
      if (!stretch || runsPerFrame(stretch.pace) === 0) continue;
      stretches.set(node, stretch);
      paces.set(node, isLoop(node) ? this.turning(node, stretch).pace : stretch.pace);
    }
    return paces;
  });

  private ofPart(node: Node, stretches: ReadonlyMap<Node, Stretch>): Stretch | undefined {
    const { parent } = node;
    const outer = parent && stretches.get(parent);
    if (!outer) return undefined;
    if (isLoop(parent) && 'condition' in parent) return this.turning(parent, outer);
    if (parent.type !== 'LogicalExpression' || parent.right !== node) return outer;
    const odds = oddsOf(parent.left) ?? EVEN;
    const share = parent.operator === 'and' ? odds : 1 - odds;
    const isCostly = share > 0 && this.program.use(Costs).mayBeCostly(parent.right);
    const inner = isCostly ? this.throttled(outer, parent.right, parent) : outer;
    return inner === outer ? scaled(outer, share) : inner;
  }

  private walk(block: Block, start: Stretch, stretches: Map<Node, Stretch>): void {
    let stretch = start;
    let mayHaveLeft = false;
    for (const statement of block.body) {
      if (!isReachable(statement)) continue;
      if (mayHaveLeft) stretch = this.throttled(stretch, statement, block);
      if (runsPerFrame(stretch.pace) === 0) return;
      stretches.set(statement, stretch);
      if (statement.type === 'IfStatement') this.walkBranches(statement, stretch, stretches);
      else if (statement.type === 'DoStatement') this.walk(statement, stretch, stretches);
      else if (isLoop(statement)) this.walk(statement, this.turning(statement, stretch), stretches);
      mayHaveLeft = statement.type === 'IfStatement' && nodesRunBy(statement).some(isExit);
    }
  }

  /** A branch behind a throttle runs whenever that lets it. The others share the runs among them. */
  private walkBranches(statement: IfStatement, outer: Stretch, stretches: Map<Node, Stretch>): void {
    let left = 1;
    let ways = statement.clauses.length + (hasElse(statement) ? 0 : 1);
    for (const clause of statement.clauses) {
      if (left === 0) return;
      stretches.set(clause, scaled(outer, left));
      const [first] = clause.body;
      const odds = clause.type === 'ElseClause' ? 1 : oddsOf(clause.condition);
      const inner = first && odds !== 0 ? this.throttled(outer, first, statement) : outer;
      const share = inner === outer ? left * (odds ?? 1 / ways) : left;
      this.walk(clause, limited(scaled(inner, share), clause), stretches);
      if (inner === outer) left -= share;
      ways--;
    }
  }

  private turning(loop: Loop, outer: Stretch): Stretch {
    const turns = this.program.use(Amounts).turnsOf(loop);
    return limited({ ...scaled(outer, turns), loopStarts: outer.pace.times }, loop);
  }

  /** Gives `outer` itself when no further throttle stands before the node. */
  private throttled(outer: Stretch, node: Statement | Expression, scope: Node): Stretch {
    const fresh = this.program
      .use(Throttles)
      .before(node, scope)
      .filter(({ at }) => !outer.throttledBy.has(at));
    if (fresh.length === 0) return outer;
    return {
      ...outer,
      pace: fresh.reduce((pace, throttle) => within(pace, paceBehind(throttle)), outer.pace),
      throttledBy: new Set([...outer.throttledBy, ...fresh.map(({ at }) => at)]),
    };
  }
}

function paceBehind(throttle: Throttle): Partial<Pace> {
  if (throttle.kind === 'chance') return { times: Math.min(1, FRAME_MS / intervalOf(throttle)) };
  const recurs = throttle.kind === 'event' && isRecurringEvent(lastNameOf(throttle.at) ?? '');
  return { intervalMs: recurs ? RECURRING_EVENT_MS : intervalOf(throttle) };
}

function scaled(stretch: Stretch, times: number): Stretch {
  return { ...stretch, pace: within(stretch.pace, { times }) };
}

/** A block that leaves its loop runs once at most, and one that takes the entry off the loop's list runs seldom. */
function limited(stretch: Stretch, block: Block): Stretch {
  const leaves = alwaysLeavesLoop(block.body);
  const removes = block.body.some(removesEntry);
  if (!leaves && !removes) return stretch;
  const { pace, loopStarts = Infinity } = stretch;
  const once = { ...pace, times: Math.min(pace.times, loopStarts) };
  return { ...stretch, pace: removes ? within(once, { intervalMs: TURNOVER_MS }) : once };
}

function removesEntry(statement: Statement): boolean {
  const table = tableShortenedBy(statement);
  const isWalked = (loop: Loop) => {
    const walked = loop.type === 'ForGenericStatement' ? iteratedTable(loop.iterators[0]) : undefined;
    return walked && table && sameExpression(walked, table);
  };
  return table !== undefined && loopsAround(statement).some(isWalked);
}

/** `t` of `table.remove(t, i)` and of `t[k] = nil`. */
function tableShortenedBy(statement: Statement): Expression | undefined {
  if (statement.type === 'CallStatement') return removedFrom(statement.expression);
  if (statement.type !== 'AssignmentStatement' || statement.init[0]?.type !== 'NilLiteral') return undefined;
  const [target] = statement.variables;
  return target?.type === 'IndexExpression' ? target.base : undefined;
}
