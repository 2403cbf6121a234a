import { isShot } from '../../game/costs.js';
import { FRAME_MS, listsNewcomers } from '../../game/frames.js';
import type { Callable, InnerNode, Loop } from '../../lua/ast.js';
import { lastNameOf } from '../../lua/syntax.js';
import { contains, loopsAround } from '../../lua/tree.js';
import { memoize, reachable } from '../../util/collections.js';
import { dominatorsOf } from '../flow/dominators.js';
import { graphOf, positionOf } from '../flow/graph-builder.js';
import { isBackEdge, MAX_BLOCKS, type BasicBlock, type Edge, type Graph } from '../flow/graph.js';
import type { Program } from '../scripts/program.js';
import { Amounts } from './amounts.js';
import { Coroutines } from './coroutines.js';
import { probabilityOf } from './probabilities.js';
import { LIFE_TEST, queueTests } from './throttles/state-tests.js';
import { intervalOf, slowest, type Throttle } from './throttles/throttle.js';
import { MAX_ITEMS, Throttles, type Run } from './throttles/throttles.js';

/** A *rate* is how often something runs: `times` in a frame, and such a frame every `intervalMs`. */
export interface Rate {
  times: number;
  intervalMs: number;
  /** Once for each shot of a gun, so that the interval stands in for the gun's own. */
  isShot?: boolean | undefined;
}

/** A rate within a function that is called once on every frame. */
interface LocalRate extends Rate {
  /** Outermost first. In a loop that yields, those within one turn. */
  throttles: readonly Throttle[];
  /** The loops that it may go round, outermost first, each with the `times` of its start. */
  loops: readonly { blocks: ReadonlySet<BasicBlock>; times: number }[];
}

const EVERY_FRAME: LocalRate = { times: 1, intervalMs: FRAME_MS, throttles: [], loops: [] };
const NEVER: LocalRate = { ...EVERY_FRAME, times: 0 };

/** Keeps the sums finite, however deeply loops and calls are nested. */
const MAX_TIMES = 1e9;

/** The rate of something that runs at `inner` whenever its surroundings run. Of two timers, the slower one decides. */
export function nested<Outer extends Rate>(
  outer: Outer,
  { times = 1, intervalMs = FRAME_MS, isShot }: Partial<Rate>,
): Outer {
  return {
    ...outer,
    times: Math.min(outer.times * times, MAX_TIMES),
    intervalMs: Math.max(outer.intervalMs, intervalMs),
    isShot: outer.isShot || isShot,
  };
}

export function runsPerFrame({ times, intervalMs }: Rate): number {
  return (times * FRAME_MS) / intervalMs;
}

/** The rate of something that runs at each of several. */
export function sumOf(rates: readonly Rate[], intervalMs = Math.min(...rates.map((rate) => rate.intervalMs))): Rate {
  const share = (rate: Rate) => (rate.intervalMs === intervalMs ? 1 : intervalMs / rate.intervalMs);
  return {
    times: rates.reduce((sum, rate) => sum + rate.times * share(rate), 0),
    intervalMs,
    isShot: rates.every((rate) => rate.isShot),
  };
}

/** How often the loops around something repeat it, from the start of the outermost or from a given `start`. */
export function turnsOf({ times, loops }: LocalRate, start: { times: number } | undefined = loops[0]): number {
  return start?.times ? times / start.times : 1;
}

/** Block frequencies: how often each part of a function runs, from branch probabilities, loop sizes and throttles. */
export class Rates {
  private readonly throttles: Throttles;
  private readonly coroutines: Coroutines;

  constructor(private readonly program: Program) {
    this.throttles = program.use(Throttles);
    this.coroutines = program.use(Coroutines);
  }

  /** For the runs that get to a node. Those that also do what `run` says may falsify more of its guards. */
  of(node: InnerNode, run: Run = { nodes: [node] }): LocalRate {
    const { graph, block } = positionOf(node);
    let rate = this.ofBlock(graph, block);
    const pausing = this.coroutines.pausingLoopAround(node);
    const isInRun = (part: InnerNode) => !pausing || contains(pausing, part);
    const all = this.throttles.guardsInRun(node);
    const guards = all.length > 2 * MAX_ITEMS ? [...all.slice(0, MAX_ITEMS), ...all.slice(-MAX_ITEMS)] : all;
    for (const guard of guards.reverse()) {
      if (rate.throttles.some(({ at }) => at === guard.test)) continue;
      rate = throttled(rate, this.throttles.ofGuard(guard, run), 1 / probabilityOf(guard));
    }
    for (const loop of loopsAround(node).filter(isInRun)) rate = throttled(rate, this.ofList(loop, run));
    return throttled(rate, this.throttles.ofChecks([{ state: LIFE_TEST, at: node }], run));
  }

  private readonly queuesOf = memoize((loop: Loop) => queueTests(loop).map((state) => ({ state, at: loop })));

  /** A loop over what is new, or over a queue that it uses up, has turns only now and then. */
  private ofList(loop: Loop, run: Run): Throttle | undefined {
    const isNew = 'iterators' in loop && loop.iterators.some((list) => listsNewcomers(lastNameOf(list) ?? ''));
    // The small size of such a list already says how seldom.
    if (isNew) return { kind: 'chance', at: loop, intervalMs: FRAME_MS };
    return slowest(this.queuesOf(loop).map((check) => this.throttles.ofChecks([check], run)));
  }

  /** Settles only the blocks that the answer rests on. They come earlier, so there is no ring. */
  private ofBlock(graph: Graph, asked: BasicBlock): LocalRate {
    const { rates, loops } = this.settledIn(graph.callable);
    const unsettled = (blocks: BasicBlock[]) => blocks.filter(({ id }) => !rates[id]);
    const needed = reachable(unsettled([asked]), (block) => unsettled(inputsOf(block, graph)));
    for (const block of [...needed].sort((a, b) => a.id - b.id)) {
      const rate = block.id === 0 ? EVERY_FRAME : this.entering(block, graph, rates);
      const loop = loops.get(block);
      rates[block.id] = loop ? this.turning(loop, block, rate) : rate;
    }
    return rates[asked.id] as LocalRate;
  }

  private readonly settledIn = memoize((callable: Callable) => ({
    rates: [] as LocalRate[],
    loops: new Map([...graphOf(callable).headers].map(([loop, header]) => [header, loop])),
  }));

  private entering(block: BasicBlock, graph: Graph, rates: readonly LocalRate[]): LocalRate {
    const dominator = dominatorsOf(graph).immediate(block);
    if (!dominator || !block.isReachable) return NEVER;
    const from = ({ id }: BasicBlock) => rates[id] as LocalRate;
    if (joinsAllPaths(dominator, block, graph)) return afterLoops(from(dominator), block);
    const edges = block.predecessors.filter((edge) => !isBackEdge(edge));
    const arriving = edges.map((edge) => afterLoops(this.along(edge, graph, from(edge.from)), block));
    if (arriving.length === 1) return arriving[0] as LocalRate;
    const above = afterLoops(from(dominator), block);
    if (arriving.every(({ throttles }) => throttles.some((throttle) => !above.throttles.includes(throttle)))) {
      return arriving.reduce((a, b) => (runsPerFrame(b) > runsPerFrame(a) ? b : a));
    }
    return { ...above, times: Math.min(above.times, sumOf(arriving, above.intervalMs).times) };
  }

  /** Past a throttle, code runs whenever that lets it, and nearly always takes the other way. */
  private along(edge: Edge, graph: Graph, rate: LocalRate): LocalRate {
    const other = edge.from.successors.find((each) => each !== edge);
    if (!edge.guard || !other) return rate;
    const [own, opposite] = graph.blocks.length > MAX_BLOCKS ? [] : [this.throttleOn(edge), this.throttleOn(other)];
    if (!own !== !opposite) return throttled(rate, own);
    const skipsExit = endsInJump(other.to, graph) && !endsInJump(edge.to, graph);
    return skipsExit || edge.from.successors.some(isLoopTest)
      ? rate
      : nested(rate, { times: probabilityOf(edge.guard) });
  }

  private readonly throttleOn = memoize((edge: Edge) => {
    const isClosed = (other: Edge) => other.from === edge.from && other !== edge;
    return edge.guard && this.throttles.ofGuard(edge.guard, { nodes: [edge.guard.test], isClosed });
  });

  private turning(loop: Loop, header: BasicBlock, rate: LocalRate): LocalRate {
    const before = (block: BasicBlock) => (block === header ? [] : block.predecessors.map(({ from }) => from));
    const blocks = reachable(
      header.predecessors.filter(isBackEdge).map(({ from }) => from),
      before,
    );
    if (blocks.size === 0) return rate;
    const start = this.coroutines.pauses(loop) ? { ...rate, intervalMs: FRAME_MS, throttles: [] } : rate;
    const turns = this.program.use(Amounts).turnsOf(loop);
    return { ...nested(start, { times: turns }), loops: [...rate.loops, { blocks, times: rate.times }] };
  }
}

/** `scale` takes back the probability with which the test was passed before it was known to be a throttle. */
export function throttled(rate: LocalRate, throttle: Throttle | undefined, scale = 1): LocalRate {
  if (!throttle || rate.throttles.some(({ at }) => at === throttle.at)) return rate;
  const intervalMs = intervalOf(throttle);
  const slower =
    throttle.kind === 'chance'
      ? nested(rate, { times: scale * Math.min(1, FRAME_MS / intervalMs) })
      : nested(rate, { times: scale, intervalMs, isShot: isShot(lastNameOf(throttle.at) ?? '') });
  const next = { ...slower, throttles: [...rate.throttles, throttle] };
  if (throttle.kind === 'queue') return { ...next, times: Math.min(next.times, rate.loops.at(-1)?.times ?? Infinity) };
  return throttle.kind === 'once' ? untilItRuns(next) : next;
}

/** What happens only once is tried on each frame until it does, however unlikely the tests before it are. */
function untilItRuns(rate: LocalRate): LocalRate {
  const probability = Math.min(1, (rate.loops[0] ?? rate).times) || 1;
  const loops = rate.loops.map((loop) => ({ ...loop, times: loop.times / probability }));
  return { ...rate, times: rate.times / probability, loops };
}

/** The blocks from whose rates `entering` works out a block's. */
function inputsOf(block: BasicBlock, graph: Graph): BasicBlock[] {
  const dominator = dominatorsOf(graph).immediate(block);
  if (!dominator || !block.isReachable) return [];
  const edges = joinsAllPaths(dominator, block, graph) ? [] : block.predecessors.filter((edge) => !isBackEdge(edge));
  return [dominator, ...edges.map(({ from }) => from)];
}

/** As after an `if` that nothing jumps out of. Such a block runs as often as its dominator, whatever is tested between. */
function joinsAllPaths(dominator: BasicBlock, block: BasicBlock, { blocks }: Graph): boolean {
  const staysBetween = ({ to }: Edge) => to.id > dominator.id && to.id <= block.id;
  for (let id = dominator.id; id < block.id; id++) {
    const { successors } = blocks[id] as BasicBlock;
    if (successors.length === 0 || !successors.every(staysBetween)) return false;
  }
  return true;
}

/** Control leaves a loop no more often than it has entered it. */
function afterLoops(rate: LocalRate, block: BasicBlock): LocalRate {
  const index = rate.loops.findIndex(({ blocks }) => !blocks.has(block));
  const left = rate.loops[index];
  return left ? { ...rate, times: Math.min(rate.times, left.times), loops: rate.loops.slice(0, index) } : rate;
}

/** The turns of a `while` are counted already. */
function isLoopTest({ guard }: Edge): boolean {
  return guard?.test.parent.type === 'WhileStatement';
}

/** Early exits are mostly for odd cases, so what follows one is taken to run as often as what came before. */
function endsInJump(block: BasicBlock, graph: Graph): boolean {
  const [only, other] = block.successors;
  if (block.start === block.end) return !!only?.guard && !other && endsInJump(only.to, graph);
  return /^(Return|Break|Goto)Statement$/.test(graph.steps[block.end - 1]?.type ?? '');
}
