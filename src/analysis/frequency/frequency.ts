import type { Callable, Node } from '../../lua/ast.js';
import { functionName } from '../../lua/syntax.js';
import { isCallable, loopsAround } from '../../lua/tree.js';
import { append, memoize, reachable } from '../collections.js';
import { Entries } from '../entries.js';
import { Liveness } from '../liveness.js';
import type { Program } from '../program.js';
import { Coroutines } from './coroutines.js';
import { Gates } from './gates.js';
import { Links, type Link, type Trigger } from './links.js';
import type { Gate, Route } from './model.js';
import { compareTrails, extend, rootTrail, type Trail } from './trails.js';

/** For how many callers up, and for how many calls in all, a callee's resets are held against the callers' tests. */
const CONTEXT = { depth: 3, links: 40 } as const;
/** A longer path is shown by its ends. */
const MAX_NAMES = 6;

/** How often code runs. */
export class Frequency {
  private readonly links: Links;
  private readonly trails = new Map<Trigger, Trail | undefined>();

  constructor(private readonly program: Program) {
    this.links = program.use(Links);
  }

  /** The way by which a node runs most often. Absent when no way to it is known. */
  readonly of = memoize((node: Node): Route | undefined => {
    if (node.type === 'Chunk' || this.program.use(Liveness).isSwitchedOff(node)) return undefined;
    const trigger = this.links.triggerOf(node);
    const above = this.trailTo(trigger);
    if (!above) return undefined;
    const gates = this.gatesTo(node);
    const isInDoubt = above.conditional && !above.throttled && !gates.some((gate) => gate.throttle);
    const inContext = isInDoubt ? this.trailThrough(trigger, [node], { links: CONTEXT.links }) : undefined;
    return this.routeOf(extend(inContext ?? above, node, gates));
  });

  /** `of`, if that is on every frame. */
  everyFrame(node: Node): Route | undefined {
    const route = this.of(node);
    return route?.everyFrame ? route : undefined;
  }

  /** The conditions between a node and the start of its function or, in a loop that yields, of that loop's turn. */
  readonly gatesTo = memoize((node: Node): readonly Gate[] => this.gatesWith(node, []));

  private gatesWith(node: Node, others: readonly Node[]): Gate[] {
    const coroutines = this.program.use(Coroutines);
    const loop = coroutines.pausingLoopAround(node);
    const gates = this.program.use(Gates).to(node, loop, others);
    const throttle = loop && coroutines.delayIn(loop, node);
    if (throttle) gates.push({ throttle });
    // A loop over a list may have no turns.
    if (loopsAround(node).some(({ type }) => type === 'ForGenericStatement')) gates.push({});
    return gates;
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

  /** `trailTo` for one node of the function: a flag that is set beside it may shut a test in the caller. */
  private trailThrough(trigger: Trigger, below: readonly Node[], budget: { links: number }): Trail | undefined {
    const plain = this.trailTo(trigger);
    if (!plain?.previous || plain.throttled || !plain.conditional || below.length > CONTEXT.depth) return plain;
    const links = this.links.into(trigger);
    if ((budget.links -= links.length) < 0) return plain;
    const trails = links.flatMap((link) => {
      const above = below.includes(link.site) ? undefined : this.trailThrough(link.from, [link.site, ...below], budget);
      return above ? this.follow(above, link, below) : [];
    });
    return trails.sort((a, b) => compareTrails(a, b, this.program))[0] ?? plain;
  }

  private routeOf(last: Trail): Route {
    const steps: Trail[] = [];
    for (let step: Trail | undefined = last; step; step = step.previous) steps.push(step);
    const gates = steps.flatMap((step) => step.gates);
    const [first, ...sites] = steps.map(({ site }) => site).reverse();
    const root = first && isCallable(first) ? first : (last.site.owner as Callable);
    const names = sites.map(({ owner }) => (owner?.type === 'FunctionDeclaration' ? functionName(owner) : 'file'));
    const shown = names.flatMap((name) => name ?? []);
    if (shown.length > MAX_NAMES) shown.splice(MAX_NAMES / 2, shown.length - MAX_NAMES + 1, '…');
    return {
      root,
      entry: root.type === 'Chunk' ? undefined : this.program.use(Entries).of(root),
      sites,
      path: shown.join(' → '),
      throttles: gates.flatMap((gate) => gate.throttle ?? []).reverse(),
      intervalMs: last.intervalMs,
      everyFrame: !last.throttled,
      unconditional: !last.conditional,
      failure: gates.find((gate) => gate.failure)?.failure,
    };
  }
}
