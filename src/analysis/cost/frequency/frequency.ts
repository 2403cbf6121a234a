import { REQUESTED_UPDATE } from '../../../game/frames.js';
import type { Callable, Expression, InnerNode, Node } from '../../../lua/ast.js';
import { append, memoize, reachable } from '../../../util/collections.js';
import { constantTruth } from '../../flow/constants.js';
import { Coroutines } from '../coroutines.js';
import { Entries } from '../../scripts/entries.js';
import { Fixpoint } from '../../../util/fixpoint.js';
import { guardsOf } from '../../flow/guards.js';
import { isReachable } from '../../flow/paths.js';
import type { Program } from '../../scripts/program.js';
import { References } from '../../scripts/references.js';
import { branchTakenOn, forksAfter } from './forks.js';
import { Gates } from './gates.js';
import { Links, type Link, type Trigger } from './links.js';
import { loopGatesTo } from './loop-gates.js';
import type { Gate, Route } from './model.js';
import { mayHaveTruth } from './state-tests.js';
import { compareTrails, extend, hasFailure, rootTrail, routeOf, type Trail } from './trails.js';

/** For how many callers up, and for how many calls in all, a callee's resets are held against the callers' tests. */
const CONTEXT = { depth: 4, links: 60 } as const;
/** A longer way down to a node counts as not known: describing each would take quadratic time. */
const MAX_CALLS = 200;

/** How often code runs. */
export class Frequency {
  private readonly links: Links;
  private readonly trails = new Map<Trigger, Trail | undefined>();

  constructor(private readonly program: Program) {
    this.links = program.use(Links);
  }

  /** The way by which a node runs most often. Absent when no way to it is known. */
  readonly of = memoize((node: Node): Route | undefined => {
    if (node.type === 'Chunk' || !isReachable(node)) return undefined;
    const above = this.trailTo(this.links.triggerOf(node));
    if (!above || above.length > MAX_CALLS) return undefined;
    const plain = extend(above, node, this.gatesTo(node));
    return routeOf(plain.throttled || !plain.conditional ? plain : this.onCloserLook(node, plain), this.program);
  });

  /** `of`, if that is on every frame. */
  everyFrame(node: Node): Route | undefined {
    const route = this.of(node);
    return route?.everyFrame ? route : undefined;
  }

  /** `of`, if that is on every frame with no condition at all. Most nodes are turned down by names alone, which is cheap. */
  unconditionally(node: InnerNode): Route | undefined {
    const route = this.mayAlwaysReach(node) ? this.of(node) : undefined;
    return route?.unconditional ? route : undefined;
  }

  private mayAlwaysReach(node: InnerNode): boolean {
    if (guardsOf(node).some(({ test }) => constantTruth(test) === undefined)) return false;
    return this.mayAlwaysRun.get(node.owner) || this.program.use(Coroutines).pausingLoopAround(node) !== undefined;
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

  /** The conditions between a node and the start of its function or, in a loop that yields, of that loop's turn. */
  readonly gatesTo = memoize((node: Node): readonly Gate[] => this.gatesWith(node, []));

  private gatesWith(node: Node, others: readonly Node[]): Gate[] {
    const coroutines = this.program.use(Coroutines);
    const loop = coroutines.pausingLoopAround(node);
    const gates = this.program.use(Gates).to(node, loop, others);
    const throttle = loop && coroutines.delayIn(loop, node);
    if (throttle) gates.push({ throttle });
    return [...gates, ...loopGatesTo(node, this.program)];
  }

  private follow(trail: Trail, { site, kind, via }: Link, others: readonly Node[] = []): Trail {
    if (kind === 'inside') return extend(trail, site, [{}]);
    const gates = others.length > 0 ? this.gatesWith(site, others) : this.gatesTo(site);
    // A coroutine is started under some condition because the last one is done, which takes an unknown time.
    const isRestart = kind === 'start' && (trail.conditional || gates.length > 0);
    const own: Gate[] = isRestart ? [{ throttle: { kind: 'once', at: site } }] : kind === 'choice' ? [{}] : [];
    const next = extend(trail, site, [...own, ...gates]);
    return via ? extend(next, via, this.gatesTo(via)) : next;
  }

  /** Settles a trigger and all that leads to it, the most frequent first, as Dijkstra's algorithm does. */
  private trailTo(goal: Trigger): Trail | undefined {
    if (this.trails.has(goal)) return this.trails.get(goal);
    const queue: [Trigger, Trail][] = [];
    const offer = (trigger: Trigger, trail: Trail) => {
      const later = queue.findLastIndex(([, other]) => compareTrails(other, trail, this.program) >= 0);
      queue.splice(later + 1, 0, [trigger, trail]);
    };
    const onward = new Map<Trigger, [Trigger, Link][]>();
    const open = reachable([goal], (trigger) => {
      const root = trigger.byResume ? undefined : rootTrail(trigger.callable, this.program);
      if (root) offer(trigger, root);
      // Nothing runs more often than a callback of every frame, so its callers need not be looked for.
      return (root?.throttled === false ? [] : this.links.into(trigger)).flatMap((link) => {
        const known = this.trails.get(link.from);
        if (known) offer(trigger, this.follow(known, link));
        append(onward, link.from, [trigger, link]);
        return this.trails.has(link.from) ? [] : link.from;
      });
    });
    for (let next = queue.pop(); next; next = queue.pop()) {
      const [trigger, trail] = next;
      if (!open.delete(trigger)) continue;
      this.trails.set(trigger, trail);
      for (const [target, link] of onward.get(trigger) ?? [])
        if (open.has(target)) offer(target, this.follow(trail, link));
    }
    for (const trigger of open) this.trails.set(trigger, undefined);
    return this.trails.get(goal);
  }

  /** A callee may shut its caller's test, and each way on from the node may shut another. */
  private onCloserLook(node: InnerNode, plain: Trail): Trail {
    const budget = { links: CONTEXT.links };
    const through = (onward: readonly Node[]) => {
      const above = this.trailThrough(this.links.triggerOf(node), [...onward, node], budget);
      return above ? extend(above, node, onward.length > 0 ? this.gatesWith(node, onward) : plain.gates) : plain;
    };
    const whole = through([]);
    for (const ways of hasFailure(whole) && !whole.throttled ? forksAfter(node) : []) {
      const [best] = ways.map((way) => through([way])).sort((a, b) => compareTrails(a, b, this.program));
      if (best?.throttled) return best;
    }
    return whole;
  }

  /** `trailTo` for the runs that get to some nodes below. The first of them is in the trigger's own function. */
  private trailThrough(trigger: Trigger, below: readonly Node[], budget: { links: number }): Trail | undefined {
    const plain = this.trailTo(trigger);
    if (!plain?.previous || plain.throttled || !plain.conditional || below.length > CONTEXT.depth) return plain;
    const links = this.links.into(trigger);
    if ((budget.links -= links.length) < 0) return plain;
    const isTrue = (value: Expression) => mayHaveTruth(value, true, this.program);
    const trails = links.flatMap((link) => {
      const above = below.includes(link.site) ? undefined : this.trailThrough(link.from, [link.site, ...below], budget);
      const taken = above && below[0] && branchTakenOn(link.site, below[0], isTrue);
      return above ? this.follow(above, link, taken ? [taken, ...below] : below) : [];
    });
    return trails.sort((a, b) => compareTrails(a, b, this.program))[0] ?? plain;
  }
}
