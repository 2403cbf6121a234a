import { isRecurringEvent, RECURRING_EVENT_MS } from '../../../game/costs.js';
import type { Node } from '../../../lua/ast.js';
import { functionName } from '../../../lua/functions.js';
import { lastNameOf } from '../../../lua/syntax.js';

/** A *throttle* is what keeps code from running on every frame. */
export interface Throttle {
  /**
   * `once` is a one-shot flag, a latch or a callback such as `Create`; `setting` is the engine's update interval;
   * `queue` is a list whose entries are used up.
   */
  kind: 'timer' | 'counter' | 'timestamp' | 'chance' | 'setting' | 'queue' | 'once' | 'event';
  /** The test, or the callback. */
  at: Node;
  /** From one run to the next, where it is known. A counter's period is given as that many frames' time. */
  intervalMs?: number | undefined;
}

/** Stands in for an interval that the script does not spell out. */
const ASSUMED_INTERVAL_MS = 250;

export function intervalOf({ kind, at, intervalMs }: Throttle): number {
  if (kind !== 'once' && kind !== 'event') return intervalMs ?? ASSUMED_INTERVAL_MS;
  const name = at.type === 'FunctionDeclaration' ? functionName(at) : lastNameOf(at);
  return kind === 'event' && isRecurringEvent(name ?? '') ? RECURRING_EVENT_MS : Infinity;
}

/** Of tests that must all be passed, the slowest decides. */
export function slowest(throttles: readonly (Throttle | undefined)[]): Throttle | undefined {
  return byInterval(throttles).at(-1);
}

/** Of alternatives the fastest decides, and one without a throttle leaves none. */
export function fastest(throttles: readonly (Throttle | undefined)[]): Throttle | undefined {
  return throttles.includes(undefined) ? undefined : byInterval(throttles)[0];
}

function byInterval(throttles: readonly (Throttle | undefined)[]): Throttle[] {
  return throttles.filter((throttle) => throttle !== undefined).sort((a, b) => intervalOf(a) - intervalOf(b) || 0);
}
