import type { Callable, Node } from '../../../lua/ast.js';
import type { Entry } from '../../scripts/entries.js';

/** What keeps code from running on every frame. */
export interface Throttle {
  /** `once` is a one-shot flag, a latch or a callback such as `Create`; `setting` is the engine's update interval. */
  kind: 'timer' | 'counter' | 'timestamp' | 'chance' | 'setting' | 'once' | 'event';
  /** The test, or the callback. */
  at: Node;
  /** From one run to the next, where it is known. A counter's period is given as that many frames' time. */
  intervalMs?: number | undefined;
}

/** A condition on the way to a node. With neither field, it may hold for any length of time. */
export interface Gate {
  throttle?: Throttle;
  /** Why it does not throttle though it looks as if it would: `self.wait is never reset`. */
  failure?: string;
}

/** The way by which a node runs most often. */
export interface Route {
  /** Where the engine comes in: a callback, or a file's top level. */
  root: Callable;
  entry: Entry | undefined;
  /** The calls and resumes from the root down, then the node itself. */
  sites: readonly Node[];
  /** For a message: `Update → findTarget`. */
  path: string;
  /** Outermost first. */
  throttles: readonly Throttle[];
  /** The longest of their intervals, and at least the callback's own. Infinite for `once` and `event`. */
  intervalMs: number;
  /** Nothing throttles it. It may still depend on a condition, such as a trigger being held. */
  everyFrame: boolean;
  /** On every frame, with no condition at all. */
  unconditional: boolean;
  /** That of the nearest gate that has one. */
  failure: string | undefined;
}

/** Stands in for an interval that the script does not spell out. */
const ASSUMED_INTERVAL_MS = 250;

export function intervalOf({ kind, intervalMs }: Throttle): number {
  return kind === 'once' || kind === 'event' ? Infinity : (intervalMs ?? ASSUMED_INTERVAL_MS);
}

/** The gate of something that several ways lead to: the most open of them. */
export function mostOpen(gates: readonly Gate[]): Gate {
  const open = gates.filter((gate) => !gate.throttle);
  if (open.length > 0) return open.find((gate) => gate.failure) ?? {};
  return gates.reduce((best, gate) => (closure(gate) < closure(best) ? gate : best), gates[0] ?? {});
}

/** The gate that several in a row amount to. */
export function mostClosed(gates: readonly Gate[]): Gate {
  const closed = gates.reduce((best, gate) => (closure(gate) > closure(best) ? gate : best), {});
  return closed.throttle ? closed : (gates.find((gate) => gate.failure) ?? {});
}

function closure({ throttle }: Gate): number {
  return throttle ? intervalOf(throttle) : -1;
}
