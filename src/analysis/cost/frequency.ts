import { FRAME_MS, REQUESTED_UPDATE, UPDATE_INTERVAL } from '../../game/frames.js';
import type { Callable, FunctionDeclaration, InnerNode } from '../../lua/ast.js';
import { functionName } from '../../lua/functions.js';
import { isAccess } from '../../lua/syntax.js';
import { isSelfName } from '../../lua/variables.js';
import { memoize } from '../../util/collections.js';
import { Fixpoint } from '../../util/fixpoint.js';
import { constantKeyOf, constantTruth } from '../flow/constants.js';
import type { Edge } from '../flow/graph.js';
import { hasPath, isReachable } from '../flow/paths.js';
import { Entries, type Entry } from '../scripts/entries.js';
import type { Program } from '../scripts/program.js';
import { References } from '../scripts/references.js';
import { writtenValue } from '../scripts/script-index.js';
import { Visibility } from '../scripts/visibility.js';
import { CallSites, type CallSite, type Trigger } from './call-sites.js';
import { Coroutines } from './coroutines.js';
import { Rates, throttled, turnsOf } from './rates.js';
import { contradictsResult } from './throttles/results.js';
import { dispatchTests } from './throttles/state-tests.js';
import { numberIn, termsOf } from './throttles/terms.js';
import { intervalOf, type Throttle } from './throttles/throttle.js';
import { Throttles, type Run } from './throttles/throttles.js';

/** A chain of calls down to a node, and what it says of the node's rate. */
interface Chain {
  /** The calls and resumes from the top down, then the node itself. */
  sites: readonly InnerNode[];
  /** Outermost first. */
  throttles: readonly Throttle[];
  /** The longest of their intervals, and at least the callback's own. Infinite for `once` and for a rare `event`. */
  intervalMs: number;
  /** How often the loops on the way repeat it, in a frame in which it runs. */
  turns: number;
  /** With no condition at all. */
  unconditional: boolean;
}

/** The chain by which a node runs most often. */
export interface Route extends Chain {
  /** Where the engine comes in: a callback, or a file's top level. */
  root: Callable;
  entry: Entry | undefined;
  /** For a message: `Update → findTarget`. */
  path: string;
  /** Nothing throttles it. It may still depend on a condition, such as a trigger being held. */
  everyFrame: boolean;
}

const NO_CHAIN: Chain = { sites: [], throttles: [], intervalMs: FRAME_MS, turns: 1, unconditional: true };

/** For how many callers up a callee's changes are held against their tests. */
const MAX_CONTEXT = 4;
/** A longer chain counts as not known. */
const MAX_CALLS = 200;
/** A longer path is shown by its ends. */
const MAX_NAMES = 6;

/** How often code runs: the rates within each function, joined up through the call sites to a callback. */
export class Frequency {
  private readonly callSites: CallSites;
  private readonly coroutines: Coroutines;

  constructor(private readonly program: Program) {
    this.callSites = program.use(CallSites);
    this.coroutines = program.use(Coroutines);
  }

  /** Searches up from a node, the most frequent chain first. Absent when no way to it is known. */
  readonly of = memoize((node: InnerNode): Route | undefined => {
    if (!isReachable(node)) return undefined;
    const queue: { chain: Chain; trigger: Trigger; isRoot?: boolean }[] = [];
    const offer = (next: (typeof queue)[number]) =>
      queue.splice(queue.findLastIndex(({ chain }) => this.compare(chain, next.chain) > 0) + 1, 0, next);
    offer({ chain: this.through(node, NO_CHAIN), trigger: this.callSites.triggerOf(node) });
    const seen = new Set<Trigger>();
    for (let next = queue.pop(); next; next = queue.pop()) {
      const { chain, trigger } = next;
      if (next.isRoot) return this.routeOf(chain, trigger.callable);
      if (seen.has(trigger) || chain.sites.length > MAX_CALLS) continue;
      seen.add(trigger);
      const root = trigger.byResume ? undefined : this.ofRoot(trigger.callable);
      if (root) offer({ chain: joined(root, chain), trigger, isRoot: true });
      // Nothing runs more often than a callback of every frame, so its callers need not be looked for.
      for (const site of root?.throttles.length === 0 ? [] : this.callSites.into(trigger)) {
        offer({ chain: this.calledFrom(site, chain), trigger: site.from });
      }
    }
    return undefined;
  });

  /** `of`, if that is on every frame. */
  everyFrame(node: InnerNode): Route | undefined {
    const route = this.of(node);
    return route?.everyFrame ? route : undefined;
  }

  /** `of`, if that is on every frame with no condition at all. Most nodes are turned down by names alone, which is cheap. */
  unconditionally(node: InnerNode): Route | undefined {
    const route = this.mayAlwaysReach(node) ? this.everyFrame(node) : undefined;
    return route?.unconditional ? route : undefined;
  }

  /** How often the engine itself runs a function or a file, if it does. */
  readonly ofRoot = memoize((at: Callable): Chain | undefined => {
    if (at.type === 'Chunk') return chainOf([{ kind: 'once', at }]);
    const entry = this.program.use(Entries).of(at);
    if (!entry) return undefined;
    const { callback } = entry;
    if (callback?.runs !== 'frame') return chainOf([{ kind: callback?.runs ?? 'event', at }]);
    const own = { ...NO_CHAIN, intervalMs: callback.interval * FRAME_MS, unconditional: !callback.occasional };
    return joined(own, chainOf(callback.name === UPDATE_INTERVAL.callback ? this.updateSetting(at) : []));
  });

  private calledFrom({ call, kind, via }: CallSite, below: Chain): Chain {
    if (kind === 'inside') return joined({ ...NO_CHAIN, sites: [call], unconditional: false }, below);
    const chain = this.through(call, via ? this.through(via, below) : below);
    if (kind === 'choice') return { ...chain, unconditional: false };
    // A coroutine is started under some condition because the last one is done, which takes an unknown time.
    return kind === 'start' && !this.mayAlwaysReach(call)
      ? joined(chainOf([{ kind: 'once', at: call }]), chain)
      : chain;
  }

  /** Puts a node before a chain: the call that leads to it, or the first node of all. */
  private through(node: InnerNode, below: Chain): Chain {
    const inner = below.sites.slice(0, MAX_CONTEXT);
    const run: Run = { nodes: [node, ...inner], isRetry: contradictsResult(node, below.sites, this.program) };
    let rate = this.program.use(Rates).of(node, run);
    const throttles = this.program.use(Throttles);
    if (node.type === 'CallExpression' && inner.length > 0) {
      rate = throttled(
        rate,
        throttles.ofChecks(
          dispatchTests(node).map((state) => ({ state, at: node })),
          run,
        ),
      );
    }
    const pausing = this.coroutines.pausingLoopAround(node);
    if (pausing) rate = throttled(rate, this.coroutines.delayIn(pausing, node));
    // Each way on from the node may falsify another of its guards.
    if (rate.throttles.length === 0) rate = throttled(rate, throttles.ofChecks(throttles.checksBefore(node), run));
    const turns = turnsOf(rate, pausing && this.program.use(Rates).of(this.coroutines.startOfTurn(pausing)));
    return joined({ ...chainOf(rate.throttles), sites: [node], turns, unconditional: this.isAlwaysRun(node) }, below);
  }

  /** On each run of its function or, in a loop that yields, on each turn of that. */
  private readonly isAlwaysRun = memoize((node: InnerNode): boolean => {
    if (
      this.program
        .use(Throttles)
        .guardsInRun(node)
        .some(({ test }) => constantTruth(test) === undefined)
    )
      return false;
    const loop = this.coroutines.pausingLoopAround(node);
    const turn = loop && this.coroutines.startOfTurn(loop);
    return !hasPath(node.owner, { from: turn, to: turn, avoiding: [node], isClosed: skipsFixedLoop });
  });

  private mayAlwaysReach(node: InnerNode): boolean {
    return this.isAlwaysRun(node) && (this.mayAlwaysRun.get(node.owner) || !!this.coroutines.pausingLoopAround(node));
  }

  private readonly mayAlwaysRun: Fixpoint<Callable, boolean> = new Fixpoint<Callable, boolean>(
    false,
    (known, more) => known || more,
    (callable) => {
      if (callable.type === 'Chunk') return false;
      const entry = this.program.use(Entries).of(callable);
      if (entry) return entry.callback?.runs === 'frame' || entry.callback?.name === REQUESTED_UPDATE.callback;
      const { calls, escapes } = this.program.use(References).to(callable);
      return [...calls, ...escapes].some((mention) => this.mayAlwaysReach(mention));
    },
  );

  /** The preset that updates most often decides, unless the script sets the interval itself. */
  private updateSetting(update: FunctionDeclaration): Throttle[] {
    const script = this.program.scriptOf(update);
    const assigned = this.program
      .use(Visibility)
      .around(script)
      .fieldWrites(UPDATE_INTERVAL.property)
      .flatMap((write) => (isAccess(write) && isSelfName(write.base) ? (numberIn(writtenValue(write)) ?? NaN) : []));
    const preset = script.module
      .rolesOf(script)
      .flatMap((role) => (role.kind === 'object' ? role.ticksBetweenUpdates : []));
    const ticks = (assigned.length > 0 ? assigned : preset).reduce((a, b) => Math.min(a, b), Infinity);
    return ticks <= 1 || ticks === Infinity
      ? []
      : [{ kind: 'setting', at: update, intervalMs: ticks * FRAME_MS || undefined }];
  }

  /** Puts the chain that runs more often first. Ties go by position, so that the order of discovery does not show. */
  private compare(a: Chain, b: Chain): number {
    return (
      Math.sign(a.throttles.length) - Math.sign(b.throttles.length) ||
      a.intervalMs - b.intervalMs ||
      Number(b.unconditional) - Number(a.unconditional) ||
      a.sites.length - b.sites.length ||
      this.program.compareNodes(a.sites[0] as InnerNode, b.sites[0] as InnerNode)
    );
  }

  private routeOf(chain: Chain, root: Callable): Route {
    const names = chain.sites.flatMap(
      ({ owner }) => (owner.type === 'FunctionDeclaration' && functionName(owner)) || [],
    );
    if (names.length > MAX_NAMES) names.splice(MAX_NAMES / 2, names.length - MAX_NAMES + 1, '…');
    const entry = root.type === 'Chunk' ? undefined : this.program.use(Entries).of(root);
    return { ...chain, root, entry, path: names.join(' → '), everyFrame: chain.throttles.length === 0 };
  }
}

function chainOf(throttles: readonly Throttle[]): Chain {
  const intervalMs = Math.max(FRAME_MS, ...throttles.map(intervalOf));
  return { ...NO_CHAIN, throttles, intervalMs, unconditional: throttles.length === 0 };
}

function joined(outer: Chain, inner: Chain): Chain {
  return {
    sites: [...outer.sites, ...inner.sites],
    throttles: [
      ...outer.throttles.filter(({ at }) => !inner.throttles.some((own) => own.at === at)),
      ...inner.throttles,
    ],
    intervalMs: Math.max(outer.intervalMs, inner.intervalMs),
    turns: outer.turns * inner.turns,
    unconditional: outer.unconditional && inner.unconditional,
  };
}

/** A loop between constants, such as over the teams, always has a turn. */
function skipsFixedLoop({ skips }: Edge): boolean {
  const terms =
    skips?.type === 'ForNumericStatement' ? [...termsOf(skips.initial), ...termsOf(skips.limit)] : undefined;
  return !!terms?.every(({ node }) => constantKeyOf(node) !== undefined || (numberIn(node) ?? 0) > 0);
}
