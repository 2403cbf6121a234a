/** Whether a value suits a parameter or a property of the engine, whose bindings convert nothing. */
import type { ApiType } from '../../src/game/api-model.js';
import { isSubclass } from '../../src/game/api.js';
import { ABSENT, Kind, mayBe, ofTypeName, type Value } from '../../src/analysis/values/value.js';

/** False only when nothing that the value may be is taken. `castsItself`: an object counts as any of its subclasses. */
export function mayFit(value: Value, type: ApiType, castsItself: boolean): boolean {
  const wanted = ofTypeName(type.name);
  if (wanted.kinds & Kind.Unknown || value.kinds & Kind.Unknown) return true;
  // A variable that is nil until it is set is judged by what it is set to.
  if (!(value.kinds & ~ABSENT)) return type.nullable || (value.kinds & Kind.Unset) !== 0;
  if (wanted.classes.length === 0) return mayBe(value, wanted.kinds);
  const mayBeLower = castsItself || (value.kinds & Kind.Subclass) !== 0;
  return value.classes.some((name) => isSubclass(name, type.name) || (mayBeLower && isSubclass(type.name, name)));
}

export function guessFits(guess: string | undefined, type: ApiType): boolean {
  if (guess === undefined || guess === type.name || type.name === 'any') return true;
  return guess === 'nil' ? type.nullable : isSubclass(guess, type.name);
}
