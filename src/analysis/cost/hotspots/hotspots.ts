import { MICROS } from '../../../game/costs.js';
import type { Callable } from '../../../lua/ast.js';
import { functionName } from '../../../lua/functions.js';
import type { Script } from '../../../mod/model.js';
import { nameOf } from '../../../mod/path-parts.js';
import { memoize, remember } from '../../../util/collections.js';
import type { Program } from '../../scripts/program.js';
import { recurringCallbacks, type Definition } from './callbacks.js';
import { Costs } from '../costs.js';
import { Profile, type Activation } from '../profile.js';
import { nested, runsPerFrame, type Rate } from '../rates.js';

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
  rate: Rate;
  /** From the callback down, by the way that leads to the line most often. */
  callPath: string[];
}

/** The nodes of one line that run at one rate. */
interface Part {
  line: number;
  rate: Rate;
  micros: number;
}

interface Charge extends Omit<HotLine, 'callPath'> {
  activation: Activation;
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
      lines: dearest.map(({ activation, ...line }) => ({ ...line, callPath: this.pathTo(activation) })),
    };
  }

  private chargesFor({ fn, rate: own }: Definition): Charge[] {
    return this.program
      .use(Profile)
      .from(fn, own)
      .flatMap((activation) => {
        const script = this.program.scriptOf(activation.callable);
        return this.partsOf(activation.callable).map((part) => {
          const rate = nested(activation.rate, part.rate);
          return {
            script,
            line: part.line,
            cost: (runsPerFrame(rate) * part.micros) / MICROS.scalar,
            rate,
            activation,
          };
        });
      });
  }

  private readonly partsOf = memoize((callable: Callable): Part[] => {
    const { source } = this.program.scriptOf(callable);
    const parts: Part[] = [];
    for (const { steps, rate } of this.program.use(Profile).blocksOf(callable)) {
      for (const step of steps) {
        const { micros } = this.program.use(Costs).ofNode(step);
        if (micros === 0) continue;
        const { line } = source.positionAt(step.start);
        const last = parts.at(-1);
        if (last?.line === line && last.rate === rate) last.micros += micros;
        else parts.push({ line, rate, micros });
      }
    }
    return parts;
  });

  private pathTo(last: Activation): string[] {
    const names: string[] = [];
    for (let activation: Activation | undefined = last; activation; activation = activation.via?.caller) {
      const { callable } = activation;
      const name = callable.type === 'Chunk' ? nameOf(this.program.scriptOf(callable).path) : functionName(callable);
      names.push(name ?? '(function)');
    }
    return names.reverse();
  }
}

function totalOf(charges: readonly Charge[]): number {
  return charges.reduce((sum, { cost }) => sum + cost, 0);
}

function dearestFirst(a: Charge, b: Charge): number {
  return b.cost - a.cost;
}
