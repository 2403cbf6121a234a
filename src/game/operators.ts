/** The operators that the engine binds, which the generated tables leave out. Any other one fails on its objects. */

import { nameSet } from './name-set.js';

/** `==` compares two of these by value. On two other objects it fails, unless they are the very same wrapper. */
export const COMPARABLE_CLASSES = nameSet('Vector Box');

/** The only class with arithmetic, and what each operator takes on its right. */
export const ARITHMETIC_CLASS = 'Vector';
export const VECTOR_OPERANDS: Readonly<Record<string, 'Vector' | 'number'>> = {
  '+': 'Vector',
  '-': 'Vector',
  '*': 'number',
  '/': 'number',
};
