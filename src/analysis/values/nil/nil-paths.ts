import type { Chunk, Expression, Node } from '../../../lua/ast.js';
import { memoize } from '../../../util/collections.js';
import { pathKey } from '../../flow/path-conditions.js';
import { DeadCode } from '../../scripts/dead-code.js';
import type { Program } from '../../scripts/program.js';
import type { NilCause } from './causes.js';
import { NilSearch, failsOnNil } from './nil-search.js';
import { NilSuspects } from './suspects.js';

export interface NilUse {
  use: Expression;
  cause: NilCause;
}

/** Of a script's uses of what may be nil, no more are searched. */
const MAX_SEARCHES = 2000;

/** A field is mended once for its function. */
function isRepeatOf(first: Expression, second: Expression): boolean {
  return first.owner === second.owner && first.type !== 'Identifier' && pathKey(first) === pathKey(second);
}

/** Finds where a value is nil on a path that play can take, and is used where nil is an error. */
export class NilPaths {
  constructor(private readonly program: Program) {}

  /** The first use for each cause. */
  readonly in = memoize((chunk: Chunk): readonly NilUse[] => {
    const suspects = this.program.use(NilSuspects);
    const uses = chunk.nodes.filter((node): node is Expression => failsOnNil(node) && suspects.has(node));
    const found = new Map<Node | string, NilUse>();
    for (const use of uses.slice(0, MAX_SEARCHES)) {
      if ([...found.values()].some((other) => isRepeatOf(other.use, use))) continue;
      const cause = new NilSearch(this.program, use).cause();
      if (!cause || this.program.use(DeadCode).neverRuns(use)) continue;
      const key = cause.kind === 'part' ? pathKey(cause.at) : cause.at;
      if (!found.has(key)) found.set(key, { use, cause });
    }
    return [...found.values()];
  });
}
