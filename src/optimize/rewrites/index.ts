import type { Rewrite } from '../rewrite.js';
import { classConstants } from './class-constants.js';
import { managerMethods } from './manager-methods.js';
import { repeatedReads } from './repeated-reads.js';
import { sharedVectors } from './shared-vectors.js';
import { vectorCopies } from './vector-copies.js';

/** In the order in which they run. Those that take an expression away come before those that make it cheaper. */
export const REWRITES: readonly Rewrite[] = [
  vectorCopies,
  sharedVectors,
  classConstants,
  repeatedReads,
  managerMethods,
];
