/** The members of `Vector`. */

import { findMember } from './api.js';
import { nameSet } from './name-set.js';

export const LENGTH = 'Magnitude';
export const SQUARED_LENGTH = 'SqrMagnitude';
export const IS_SHORTER = 'MagnitudeIsLessThan';
export const IS_LONGER = 'MagnitudeIsGreaterThan';
const SET_COORDINATES = 'SetXY';

/** Vector members that give the same place, to the pixel. */
export const ROUNDINGS = nameSet('Rounded Floored Ceilinged Round Floor Ceiling ToHalf');

/** Whether a method leaves nothing of what the Vector held. */
export function overwritesVector(method: string): boolean {
  return method === SET_COORDINATES || method === 'Reset';
}

/** Whether a method sets or limits the Vector's length. */
export function setsLength(method: string): boolean {
  return method.endsWith(LENGTH);
}

/** Whether a method changes its Vector and returns a reference to it, which does not keep the Vector alive. */
export function isMutator(method: string): boolean {
  const member = findMember('Vector', method);
  return member?.kind === 'function' && member.overloads.some(({ result }) => result?.reference);
}

/** The mutators that have a form which returns a changed copy. */
export const COPYING_FORMS: ReadonlyMap<string, string> = new Map([
  ['RadRotate', 'GetRadRotatedCopy'],
  ['DegRotate', 'GetDegRotatedCopy'],
  ['FlipX', 'GetXFlipped'],
  ['FlipY', 'GetYFlipped'],
]);

/** What a member gives for the Vector (0, 0), where scripts use it to tell that one from a position. */
export function zeroVectorGives(member: string): number | boolean | undefined {
  if (['X', 'Y', 'Largest', LENGTH, SQUARED_LENGTH].includes(member)) return 0;
  return member === 'IsZero' || member === IS_SHORTER ? true : member === IS_LONGER ? false : undefined;
}
