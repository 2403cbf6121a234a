import { REQUESTED_UPDATE } from '../../game/frames.js';
import type { Callable, CallExpression, InnerNode } from '../../lua/ast.js';
import { append, memoize, reversePostorder } from '../../util/collections.js';
import { graphOf } from '../flow/graph-builder.js';
import { DeadCode } from '../scripts/dead-code.js';
import { Entries } from '../scripts/entries.js';
import { Loads } from '../scripts/loads.js';
import type { Program } from '../scripts/program.js';
import { indexOf } from '../scripts/script-index.js';
import type { ScriptSet } from '../scripts/script-set.js';
import { Visibility } from '../scripts/visibility.js';
import { Calls } from '../values/calls.js';
import { CallSites, type CallSite } from './call-sites.js';
import { Coroutines } from './coroutines.js';
import { nested, Rates, runsPerFrame, sumOf, type Rate } from './rates.js';

/** A function as one callback comes to run it. */
export interface Activation {
  callable: Callable;
  rate: Rate;
  /** The most frequent caller, and how often that calls it. */
  via?: { caller: Activation; runs: number };
}

interface Callee {
  to: Callable;
  rate: Rate;
}

/** `Frequency` from the top down: all that a callback runs, with the rates of all the ways to it added up. */
export class Profile {
  constructor(private readonly program: Program) {}

  /** A call back into a function that is still running is left out, so that each one in a ring counts once. */
  from(root: Callable, rate: Rate): Activation[] {
    const waiting = new Map<Callable, Activation>([[root, { callable: root, rate }]]);
    const done = new Map<Callable, Activation>();
    for (const callable of reversePostorder(root, (from) => this.calleesOf(from).map(({ to }) => to))) {
      const caller = waiting.get(callable) as Activation;
      if (this.isRequested(callable)) caller.rate = { ...caller.rate, times: Math.min(caller.rate.times, 1) };
      done.set(callable, caller);
      for (const { to, rate: own } of this.calleesOf(callable)) {
        if (!done.has(to)) waiting.set(to, arrival(to, waiting.get(to), caller, nested(caller.rate, own)));
      }
    }
    return [...done.values()];
  }

  /** A function's steps in runs that share a rate. Leaves out what never runs. */
  readonly blocksOf = memoize((callable: Callable): { steps: InnerNode[]; rate: Rate }[] => {
    const { blocks, steps } = graphOf(callable);
    return blocks.flatMap(({ start, end, isReachable }) => {
      const rate = isReachable && start < end && this.program.use(Rates).of(steps[start] as InnerNode);
      return rate && rate.times > 0 ? { steps: steps.slice(start, end) as InnerNode[], rate } : [];
    });
  });

  private readonly calleesOf = memoize((callable: Callable): Callee[] => {
    const sites = this.sitesIn(this.program.use(Visibility).aroundNode(callable));
    return this.blocksOf(callable).flatMap(({ steps, rate }) =>
      steps.flatMap((step) => (step.type === 'CallExpression' ? this.runBy(step, sites.get(step) ?? [], rate) : [])),
    );
  });

  /** Where one of several functions is run, each is as likely as the others. */
  private runBy(call: CallExpression, sites: readonly (CallSite & { to: Callable })[], rate: Rate): Callee[] {
    const isLoad = this.program.use(Calls).libraryName(call) === 'dofile';
    const files = (isLoad && this.program.use(Loads).at(call)?.targets) || [];
    const choices = Math.max(1, files.length + sites.filter(({ via }) => !via).length);
    const each = nested(rate, { times: 1 / choices });
    return [
      ...files.flatMap((file) => this.program.open(file) ?? []).map((to) => ({ to, rate: each })),
      ...sites.map(({ to, kind, via }) => {
        if (via) return { to, rate: nested(each, this.program.use(Rates).of(via)) };
        return { to, rate: kind === 'resume' ? nested(each, { times: 1 / this.resumesFor(to) }) : each };
      }),
    ];
  }

  /** One resume does the work between two yields. */
  private resumesFor(callable: Callable): number {
    const pauses = this.program.use(Coroutines).pausesIn(callable);
    return Math.max(
      1,
      pauses.reduce((sum, pause) => sum + runsPerFrame(this.program.use(Rates).of(pause)), 0),
    );
  }

  /** The call sites of all functions in sight, by their call. */
  private readonly sitesIn = memoize(({ scripts }: ScriptSet) => {
    const callSites = this.program.use(CallSites);
    const sites = new Map<CallExpression, (CallSite & { to: Callable })[]>();
    const chunks = [...scripts].flatMap((script) => this.program.open(script) ?? []);
    for (const to of chunks.flatMap((chunk) => indexOf(chunk).functions)) {
      const { called, resumed } = callSites.triggers(to);
      const isCoroutine = callSites.into(called).some(({ kind }) => kind === 'start');
      if (isCoroutine && this.program.use(DeadCode).neverRuns(to)) continue;
      for (const site of [...callSites.into(called), ...(isCoroutine ? callSites.into(resumed) : [])]) {
        const isNew = site.via || !sites.get(site.call)?.some((known) => known.to === to);
        if (isNew && site.kind !== 'start' && site.kind !== 'inside') append(sites, site.call, { ...site, to });
      }
    }
    return sites;
  });

  /** The engine runs it once in a frame, however often it is asked to. */
  private isRequested(callable: Callable): boolean {
    const entry = callable.type === 'Chunk' ? undefined : this.program.use(Entries).of(callable);
    return entry?.callback?.name === REQUESTED_UPDATE.callback;
  }
}

function arrival(callable: Callable, earlier: Activation | undefined, caller: Activation, rate: Rate): Activation {
  const via = { caller, runs: runsPerFrame(rate) };
  if (!earlier?.via) return { callable, rate, via };
  return { callable, rate: sumOf([earlier.rate, rate]), via: via.runs > earlier.via.runs ? via : earlier.via };
}
