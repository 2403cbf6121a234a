import { closest, distance } from 'fastest-levenshtein';
import { LIMITS, RayError, withCommas } from './limits.js';
import { Vector } from './vector.js';

const LONGEST_QUOTE = 60;

/** Quotes a user's text for a message, cut short if it is long. */
export function quote(text: string): string {
  return JSON.stringify(text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text);
}

function describe(value: unknown): string {
  if (typeof value === 'string') return `the text ${quote(value)}`;
  if (value instanceof Vector) return 'a vector';
  if (Array.isArray(value)) return `a list of ${value.length}`;
  if (typeof value === 'function') return 'a function';
  return typeof value === 'object' && value !== null ? 'an object' : String(value);
}

export function mismatch(what: string, expected: string, value: unknown): RayError {
  const found = value === undefined ? 'but is missing' : `not ${describe(value)}`;
  return new RayError(`${what} must be ${expected}, ${found}`);
}

/** The known name that another is likely a misspelling of. */
export function nearName(name: string, known: readonly string[]): string | undefined {
  if (known.length === 0 || name.length > LONGEST_QUOTE) return undefined;
  const lowered = known.map((candidate) => candidate.toLowerCase());
  const nearest = closest(name.toLowerCase(), lowered);
  return distance(name.toLowerCase(), nearest) <= name.length / 4 + 1 ? known[lowered.indexOf(nearest)] : undefined;
}

export function unknownName(kind: string, name: string, known: readonly string[]): RayError {
  const near = nearName(name, known);
  return new RayError(`unknown ${kind} ${quote(name)}${near === undefined ? '' : `; did you mean ${quote(near)}?`}`);
}

/** Runs a step, and puts the place that it works on before the message of any RayError. */
export function within<Result>(place: () => string, step: () => Result): Result {
  try {
    return step();
  } catch (error) {
    throw error instanceof RayError ? new RayError(`${place()}: ${error.message}`) : error;
  }
}

export function asRecord(value: unknown, what: string): Record<string, unknown> {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) throw mismatch(what, 'an object', value);
  return value as Record<string, unknown>;
}

export function asList(value: unknown, what: string): unknown[] {
  if (!Array.isArray(value)) throw mismatch(what, 'a list', value);
  return Array.from(value);
}

export function asText(value: unknown, what: string): string {
  if (typeof value !== 'string') throw mismatch(what, 'text', value);
  return value;
}

export function asBoolean(value: unknown, what: string): boolean {
  if (typeof value !== 'boolean') throw mismatch(what, 'true or false', value);
  return value;
}

export function asNumber(value: unknown, what: string): number {
  if (typeof value !== 'number') throw mismatch(what, 'a number', value);
  if (!Number.isFinite(Math.fround(value))) throw mismatch(what, 'a number that fits a float32', value);
  return value;
}

export function asInteger(value: unknown, what: string, lowest: number, highest: number): number {
  if (typeof value === 'number' && Number.isInteger(value) && value >= lowest && value <= highest) return value;
  throw mismatch(what, `a whole number from ${withCommas(lowest)} to ${withCommas(highest)}`, value);
}

export function checkPosition(position: Vector, what: string): void {
  if (position.Largest <= LIMITS.coordinate) return;
  throw new RayError(
    `${what} is ${position}, past the limit of ${withCommas(LIMITS.coordinate)} pixels from the origin`,
  );
}
