/** What a script's variables hold on the way from a ray that has missed. */
import type { Expression } from '../../src/lua/ast.js';
import type { Slot } from '../../src/analysis/values/positions/slots.js';
import type { Constant } from '../../src/analysis/values/positions/comparisons.js';

/** `limit`: -1 compared as a length. `test`: a test that a hit and a miss both pass, or both fail. */
export type Fault = 'length' | 'vector' | 'last-hit' | 'no-object' | 'limit' | 'test';

/** A value that the miss bears on. `at` is where to report it, if that is not where it is used. */
export type Missed = { at?: Expression } & (
  | { kind: 'result'; value: Constant }
  /** Known only because the ray missed, as `length >= 0` is. */
  | { kind: 'constant'; value: Constant }
  /** It may tell a hit from a miss, in a way that is not known. */
  | { kind: 'related' }
  /** The unwritten out vector, the live last-hit position, and the nil that the ID of no object leads to. */
  | { kind: 'vector' | 'last-hit' | 'no-object' }
  /** Worked out from one of those, or from -1. A bare one is so near its source that a test of it is a test for a hit. */
  | { kind: 'derived'; fault: Fault; isBare: boolean }
);

/** Absent for a value that has nothing to do with the miss. */
export type MissValue = Missed | undefined;
export type State = Map<Slot, Missed>;

/** In a state for as long as the last-hit position is stale. */
export const LAST_HIT: Slot = 'last hit';
export const RELATED: Missed = { kind: 'related' };

export const constant = (value: Constant): Missed => ({ kind: 'constant', value });

/** What is wrong with using the value as a length or a place. */
export function faultOf(value: MissValue): Fault | undefined {
  if (value?.kind === 'result') return value.value === -1 ? 'length' : undefined;
  if (value?.kind === 'derived') return value.fault;
  return value?.kind === 'vector' || value?.kind === 'last-hit' ? value.kind : undefined;
}

/** Whether whoever gets the value can tell from it that the ray missed. */
export function tellsOfMiss(value: MissValue): boolean {
  return value !== undefined && (value.kind === 'result' || !faultOf(value));
}

export function mayBeMisused(value: MissValue): boolean {
  return value !== undefined && value.kind !== 'constant' && value.kind !== 'related';
}

/** Whether a slot outlives the run of a function. */
export function isLasting(slot: Slot): boolean {
  return typeof slot === 'string' || !slot.declaration || slot.declaration.owner.type === 'Chunk';
}

export function joinValues(a: MissValue, b: MissValue): MissValue {
  if (a === b || mayBeMisused(a)) return a;
  if (mayBeMisused(b)) return b;
  return a?.kind === 'constant' && b?.kind === 'constant' && a.value === b.value ? a : RELATED;
}

/** An absent state is a path that is not taken. The first state may be changed. */
export function joinStates(a: State | undefined, b: State | undefined): State | undefined {
  if (!a || !b) return a ?? b;
  a.forEach((value, slot) => {
    const joined = joinValues(value, b.get(slot)) ?? RELATED;
    if (joined !== value) a.set(slot, joined);
  });
  b.forEach((value, slot) => {
    if (!a.has(slot)) a.set(slot, joinValues(undefined, value) ?? RELATED);
  });
  return a;
}
