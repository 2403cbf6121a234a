import type { Access, CallExpression, Expression, InnerNode } from '../../../lua/ast.js';
import type { Guard } from '../../flow/graph.js';
import type { RayCast } from '../positions/ray-casts.js';

/** Why a value is nil, and the code that makes it so. */
export type NilCause = { at: InnerNode } & (
  | { kind: 'part'; at: Access }
  /** An engine method that may find nothing. */
  | { kind: 'result'; at: CallExpression }
  /** `GetMOFromID` of the 255 from a ray, from `GetMOIDPixel`, or from a loop over all IDs. */
  | { kind: 'ray'; cast: RayCast }
  | { kind: 'pixel' | 'id-loop' }
  /** `ToAHuman` and its like, given an object that may be of any class. */
  | { kind: 'cast'; at: CallExpression }
  /** `table.remove` has taken the last element. */
  | { kind: 'emptied' }
  /** The write `at` is passed by: when a guard comes out so or, without one, when its loop finds nothing. */
  | { kind: 'unset'; guard: Guard | undefined }
  /** An assignment of nil. */
  | { kind: 'cleared' }
  /** The script's own test for nil, which comes too late. */
  | { kind: 'tested'; at: Expression }
);
