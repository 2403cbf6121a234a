import { MICROS } from '../../game/costs.js';
import { FRAME_MS, SCENE_LISTS } from '../../game/frames.js';
import type { InnerNode, Loop } from '../../lua/ast.js';
import { lastNameOf } from '../../lua/syntax.js';
import { ancestorsOf, isLoop, loopsAround, nodesIn, nodesRunBy } from '../../lua/tree.js';
import { isGlobal } from '../../lua/variables.js';
import { groupBy } from '../../util/collections.js';
import { graphOf, positionOf } from '../flow/graph-builder.js';
import { guardsOf } from '../flow/guards.js';
import { isReachable } from '../flow/paths.js';
import type { Program } from '../scripts/program.js';
import { Coroutines } from './coroutines.js';
import { Costs } from './costs.js';
import { Frequency } from './frequency.js';
import { Rates, runsPerFrame, turnsOf } from './rates.js';

export interface Saving {
  /** Microseconds on an average frame, for one object that runs the script: a finding's `cost`. */
  cost: number;
  /** Whether it is worth a modder's attention. */
  isWorthwhile: boolean;
  /** For a message: `about 6 ms a frame in a 15 against 15 fight`. */
  words: string;
}

/** On each frame, one plain engine call counts, as many objects may run the script. At one time it takes far more. */
const WORTHWHILE = { perFrame: MICROS.scalar, atOnce: 100 } as const;

/** What a change is worth, given how often its code runs. */
export class Savings {
  constructor(private readonly program: Program) {}

  /**
   * For a change that saves `micros` each time a node runs, and is worthwhile from `leastPerFrame` on. A function with no
   * caller in sight may run on every frame.
   */
  of(node: InnerNode, micros: number, leastPerFrame: number = WORTHWHILE.perFrame): Saving {
    const route = this.program.use(Frequency).of(node);
    const turns = route?.turns ?? turnsOf(this.program.use(Rates).of(node));
    const atOnce = isReachable(node) ? micros * turns : 0;
    const cost = (atOnce * FRAME_MS) / (route?.intervalMs ?? FRAME_MS);
    const loops = (route?.sites ?? [node]).flatMap((site) => ancestorsOf(site).filter(isLoop));
    const isStutter = atOnce >= WORTHWHILE.atOnce && !route?.everyFrame;
    const isSteady = route !== undefined && cost >= WORTHWHILE.perFrame && !isStutter;
    const when = isSteady ? `${timeText(cost)} a frame` : `${timeText(atOnce)} each time`;
    const whose = isSteady && route.entry?.host === 'object' ? ' for each object' : '';
    return {
      cost,
      isWorthwhile: (cost >= leastPerFrame || atOnce >= WORTHWHILE.atOnce) && !isForDebugging(node),
      words: `about ${when}${whose}${loops.some(isOverScene) ? ' in a 15 against 15 fight' : ''}`,
    };
  }

  /** For not running a loop at all. */
  ofLoop(loop: Loop): Saving {
    const [rates, costs] = [this.program.use(Rates), this.program.use(Costs)];
    const turn = this.program.use(Coroutines).startOfTurn(loop);
    const { indexes } = graphOf(loop.owner);
    const steps = (nodesRunBy(loop) as InnerNode[]).filter(
      (step) => step === turn || (indexes.has(step) && loopsAround(step).includes(loop)),
    );
    let micros = 0;
    for (const inside of groupBy(steps, (step) => positionOf(step).block).values()) {
      const own = inside.reduce((sum, step) => sum + costs.microsOfStep(step) + costs.ofCallees(step).micros, 0);
      if (inside[0] && own > 0) micros += own * runsPerFrame(rates.of(inside[0]));
    }
    return this.of(turn, micros / runsPerFrame(rates.of(turn)) || 0);
  }
}

/** Players do not run what stands behind `if self.debug then`. */
function isForDebugging(node: InnerNode): boolean {
  return guardsOf(node).some(({ test, holds }) => holds && /debug/i.test(lastNameOf(test) ?? ''));
}

function isOverScene(loop: Loop): boolean {
  const heads = 'iterators' in loop ? loop.iterators : 'limit' in loop ? [loop.limit] : [];
  return heads.flatMap(nodesIn).some((node) => isGlobal(node, SCENE_LISTS.owner));
}

/** One digit is all that an estimate deserves. */
export function timeText(micros: number): string {
  const rounded = Number(micros.toPrecision(1));
  return rounded < 100 ? `${rounded} µs` : `${rounded / 1000} ms`;
}
