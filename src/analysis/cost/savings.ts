import { MICROS, TYPICAL } from '../../game/costs.js';
import { FRAME_MS } from '../../game/frames.js';
import type { InnerNode } from '../../lua/ast.js';
import { isReachable } from '../flow/paths.js';
import type { Program } from '../scripts/program.js';
import { Frequency } from './frequency.js';
import { Rates, turnsOf } from './rates.js';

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

/** A loop with so many turns goes over the scene. */
const SCENE_TURNS = TYPICAL.actors;

/** What a change is worth, given how often its code runs. */
export class Savings {
  constructor(private readonly program: Program) {}

  /** For a change that saves `micros` each time a node runs. A function with no caller in sight may run on every frame. */
  of(node: InnerNode, micros: number): Saving {
    const route = this.program.use(Frequency).of(node);
    const turns = route?.turns ?? turnsOf(this.program.use(Rates).of(node));
    const atOnce = isReachable(node) ? micros * turns : 0;
    const cost = (atOnce * FRAME_MS) / (route?.intervalMs ?? FRAME_MS);
    const isSteady = route !== undefined && cost >= WORTHWHILE.perFrame;
    const when = isSteady ? `${timeText(cost)} a frame` : `${timeText(atOnce)} each time`;
    const whose = isSteady && route.entry?.host === 'object' ? ' for each object' : '';
    return {
      cost,
      isWorthwhile: cost >= WORTHWHILE.perFrame || atOnce >= WORTHWHILE.atOnce,
      words: `about ${when}${whose}${turns >= SCENE_TURNS ? ' in a 15 against 15 fight' : ''}`,
    };
  }
}

/** One digit is all that an estimate deserves. */
function timeText(micros: number): string {
  const rounded = Number(micros.toPrecision(1));
  return rounded < 100 ? `${rounded} µs` : `${rounded / 1000} ms`;
}
