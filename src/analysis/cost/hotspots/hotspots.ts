import { MICROS } from '../../../game/costs.js';
import { REQUESTED_UPDATE } from '../../../game/frames.js';
import type { Callable } from '../../../lua/ast.js';
import { functionName } from '../../../lua/functions.js';
import type { Script } from '../../../mod/model.js';
import { nameOf } from '../../../mod/path-parts.js';
import { memoize, remember } from '../../../util/collections.js';
import { Entries } from '../../scripts/entries.js';
import type { Program } from '../../scripts/program.js';
import { recurringCallbacks, type Definition } from './callbacks.js';
import { Handovers } from './handovers.js';
import { runsPerFrame, together, within, type Pace } from './pace.js';
import { Paces } from './paces.js';
import { Prices } from './prices.js';

/** A cost is for an average frame, in plain engine calls. */
export interface Estimate {
  cost: number;
  /** The dearest first. */
  lines: HotLine[];
}

export interface HotLine {
  script: Script;
  line: number;
  cost: number;
  /** That of the line's dearest part. */
  pace: Pace;
  /** From the callback down, by the way that leads to the line most often. */
  callPath: string[];
}

/** A function as one callback comes to run it. */
interface Visit {
  callable: Callable;
  pace: Pace;
  /** The most frequent caller, and how often that calls it. */
  via?: { caller: Visit; runs: number };
}

/** The nodes of one line that run at one pace. */
interface Part {
  line: number;
  pace: Pace;
  micros: number;
}

interface Charge extends Omit<HotLine, 'callPath'> {
  visit: Visit;
}

const LINES_KEPT = 5;

/** What a script is likely to cost in each frame, with all that it calls. docs/hotspots.md has the assumptions. */
export class Hotspots {
  constructor(private readonly program: Program) {}

  of(script: Script): Estimate {
    const charges = recurringCallbacks(script, this.program).flatMap((definitions) =>
      definitions.map((each) => this.chargesFor(each)).reduce((a, b) => (totalOf(b) > totalOf(a) ? b : a)),
    );
    const byLine = new Map<string, Charge>();
    for (const charge of charges.sort(dearestFirst)) {
      remember(byLine, `${charge.line} ${charge.script.path}`, () => ({ ...charge, cost: 0 })).cost += charge.cost;
    }
    const dearest = [...byLine.values()].sort(dearestFirst).slice(0, LINES_KEPT);
    return {
      cost: totalOf(charges),
      lines: dearest.map(({ visit, ...line }) => ({ ...line, callPath: this.pathTo(visit) })),
    };
  }

  private chargesFor(definition: Definition): Charge[] {
    return this.visitsFrom(definition).flatMap((visit) => {
      const script = this.program.scriptOf(visit.callable);
      return this.partsOf(visit.callable).map((part) => {
        const pace = within(visit.pace, part.pace);
        return { script, line: part.line, cost: (runsPerFrame(pace) * part.micros) / MICROS.scalar, pace, visit };
      });
    });
  }

  /** A call back into a function that is still running is left out, so that each one in a ring counts once. */
  private visitsFrom({ fn, pace }: Definition): Visit[] {
    if (runsPerFrame(pace) === 0) return [];
    const handovers = this.program.use(Handovers);
    const waiting = new Map<Callable, Visit>([[fn, { callable: fn, pace }]]);
    const visits = new Map<Callable, Visit>();
    for (const callable of callersFirst<Callable>(fn, (from) => handovers.from(from).map(({ to }) => to))) {
      const caller = waiting.get(callable);
      if (!caller) continue;
      if (this.isRequested(callable)) caller.pace = { ...caller.pace, times: Math.min(caller.pace.times, 1) };
      visits.set(callable, caller);
      for (const { to, pace: own } of handovers.from(callable)) {
        if (!visits.has(to)) waiting.set(to, arrival(to, waiting.get(to), caller, within(caller.pace, own)));
      }
    }
    return [...visits.values()];
  }

  /** The engine runs it once in a frame, however often it is asked to. */
  private isRequested(callable: Callable): boolean {
    const entry = callable.type === 'Chunk' ? undefined : this.program.use(Entries).of(callable);
    return entry?.callback?.name === REQUESTED_UPDATE.callback;
  }

  private readonly partsOf = memoize((callable: Callable): Part[] => {
    const { source } = this.program.scriptOf(callable);
    const parts: Part[] = [];
    for (const [node, pace] of this.program.use(Paces).in(callable)) {
      const micros = this.program.use(Prices).of(node);
      if (micros === 0) continue;
      const { line } = source.positionAt(node.start);
      const last = parts.at(-1);
      if (last?.line === line && last.pace === pace) last.micros += micros;
      else parts.push({ line, pace, micros });
    }
    return parts;
  });

  private pathTo(last: Visit): string[] {
    const names: string[] = [];
    for (let visit: Visit | undefined = last; visit; visit = visit.via?.caller) {
      const { callable } = visit;
      const name = callable.type === 'Chunk' ? nameOf(this.program.scriptOf(callable).path) : functionName(callable);
      names.push(name ?? '(function)');
    }
    return names.reverse();
  }
}

function arrival(callable: Callable, earlier: Visit | undefined, caller: Visit, pace: Pace): Visit {
  const via = { caller, runs: runsPerFrame(pace) };
  if (!earlier?.via) return { callable, pace, via };
  return { callable, pace: together(earlier.pace, pace), via: via.runs > earlier.via.runs ? via : earlier.via };
}

/** All that a root leads to, each before what it leads to unless they are in a ring. No depth overflows the stack. */
function callersFirst<Item>(root: Item, next: (item: Item) => Item[]): Item[] {
  const seen = new Set([root]);
  const finished: Item[] = [];
  const stack = [{ item: root, pending: next(root) }];
  for (let top = stack.at(-1); top; top = stack.at(-1)) {
    const item = top.pending.pop();
    if (item === undefined) {
      finished.push(top.item);
      stack.pop();
    } else if (!seen.has(item)) {
      seen.add(item);
      stack.push({ item, pending: next(item) });
    }
  }
  return finished.reverse();
}

function totalOf(charges: readonly Charge[]): number {
  return charges.reduce((sum, { cost }) => sum + cost, 0);
}

function dearestFirst(a: Charge, b: Charge): number {
  return b.cost - a.cost;
}
