import { NO_CHANGES, type Change } from './places.js';

/** The changes made on every path that goes each way. A way that no path goes is absent. */
export interface Ways {
  onward?: readonly Change[] | undefined;
  returning?: readonly Change[] | undefined;
  /** By `break` or `goto`. */
  jumping?: readonly Change[] | undefined;
}

/** Of a block with more changes or exits than this, only so many count. */
export const MAX_KEPT = 200;

export const NO_WAY: Ways = {};
export const CHANGES_NOTHING: Ways = { onward: NO_CHANGES };

export function joined(first: readonly Change[], second: readonly Change[]): readonly Change[] {
  return first.length === 0 ? second : first.concat(second);
}

export function either(a: Ways, b: Ways): Ways {
  return {
    onward: common(a.onward, b.onward),
    returning: common(a.returning, b.returning),
    jumping: common(a.jumping, b.jumping),
  };
}

export function common(a: Ways['onward'], b: Ways['onward']): Ways['onward'] {
  if (!a || !b) return a ?? b;
  if (a.length === 0 || b.length === 0) return NO_CHANGES;
  const [inA, inB] = [new Set(a.map(({ place }) => place)), new Set(b.map(({ place }) => place))];
  return [...new Set([...a, ...b])].filter(({ place }) => inA.has(place) && inB.has(place)).slice(0, MAX_KEPT);
}
