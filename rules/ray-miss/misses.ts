import type { Callable, Chunk, Expression, Variable } from '../../src/lua/ast.js';
import { parametersOf, passedArguments } from '../../src/lua/functions.js';
import { sameExpression } from '../../src/lua/same.js';
import { assignedTarget } from '../../src/lua/syntax.js';
import {
  blockOf,
  chunkOf,
  contains,
  endsBefore,
  nodesIn,
  outermostExpressionOf,
  statementOf,
} from '../../src/lua/tree.js';
import { memoize } from '../../src/util/collections.js';
import { Entries } from '../../src/analysis/scripts/entries.js';
import { Helpers } from '../../src/analysis/values/positions/helpers.js';
import { inSameSlot, slotOf } from '../../src/analysis/values/positions/slots.js';
import { Sources } from '../../src/analysis/values/positions/sources.js';
import { Wholes } from '../../src/analysis/values/positions/wholes.js';
import type { Program } from '../../src/analysis/scripts/program.js';
import { indexOf } from '../../src/analysis/scripts/script-index.js';
import { Casts, type Cast } from '../../src/analysis/values/positions/ray-casts.js';
import { MissPath, type Misuse, type Start } from './miss-path.js';
import { isLasting, LAST_HIT, mayBeMisused, RELATED, type MissValue, type State } from './miss-state.js';
import { MissWalk, resultsOf } from './miss-walk.js';
import { OutVectors } from './out-vectors.js';

/** A use of what a ray gives that only makes sense after a hit. Without a cast, no ray comes before it at all. */
export interface Miss extends Misuse {
  cast: Cast | undefined;
}

/** How many rays before one are asked whether they share its results, and how far a result is followed outward. */
const MAX_EARLIER = 8;
const MAX_CALLERS = 8;
const MAX_RETURNS = 2;
const MAX_RAYS = 500;

/** Follows each ray of a script as if it had missed, through its function, its callers and later callbacks. */
export class Misses {
  private readonly sources: Sources;
  private readonly helpers: Helpers;
  private readonly casts: Casts;

  constructor(private readonly program: Program) {
    this.sources = program.use(Sources);
    this.helpers = program.use(Helpers);
    this.casts = program.use(Casts);
  }

  in(chunk: Chunk): Miss[] {
    const paths = new Map<Cast | undefined, MissPath>();
    const casts = this.casts.in(chunk).slice(0, MAX_RAYS);
    casts.forEach((cast, index) => {
      const earlier = casts.slice(Math.max(0, index - MAX_EARLIER), index);
      if (cast.ray.result.miss !== undefined && !this.seeksKnownTarget(cast))
        paths.set(cast, this.follow(cast, earlier, paths));
    });
    const found = new Map<Expression, Miss>();
    for (const [cast, path] of [...paths, ...this.withNoRay(chunk).map((path) => [undefined, path] as const)]) {
      for (const misuse of path.findings())
        if (cast || !found.has(misuse.at)) found.set(misuse.at, { ...misuse, cast });
    }
    return [...found.values()];
  }

  private follow(cast: Cast, earlier: readonly Cast[], paths: ReadonlyMap<Cast | undefined, MissPath>): MissPath {
    const { call, ray } = cast;
    const state: State = new Map();
    const before = earlier.filter((other) => other.call.owner === call.owner && endsBefore(other.call, call));
    // A ray that is cast only after another has hit refines that hit, which a miss leaves in place.
    const refines = (other: Cast) =>
      paths.get(other)?.reached.has(call) === false && contains(blockOf(statementOf(other.call)), call);
    const startsStale = (sharers: Cast[]) => {
      for (const slot of sharers.flatMap((other) => resultSlotOf(other) ?? [])) state.set(slot, RELATED);
      return !sharers.some(refines);
    };

    const out = this.program.use(OutVectors).blankAfterMiss(cast);
    const slot = out && slotOf(out);
    const fills = ({ ray, args }: Cast) =>
      ray.outs.some(({ argument }) => out && inSameSlot(out, args[argument] ?? call));
    if (slot && startsStale(before.filter(fills))) state.set(slot, { kind: 'vector' });
    const reads = ray.setsLastHit ? this.lastHitReadsNear(call.owner) : [];
    if (reads.length > 0 && startsStale(before.filter((other) => other.ray.setsLastHit))) {
      // The position is a live reference, so a script may take it before its first ray.
      const holders = before.length > 0 ? [] : reads.flatMap((read) => constantLocalOf(read, call) ?? []);
      for (const stale of [LAST_HIT, ...holders]) state.set(stale, { kind: 'last-hit' });
    }

    const path = new MissPath();
    const isSureToHit = before.some((other) => refines(other) && retraces(cast, other));
    const result: MissValue = isSureToHit ? RELATED : { kind: 'result', value: ray.result.miss ?? null };
    const start: Start = { call, state, results: [result] };
    this.resume(new MissWalk(this.program, path, cast), path, start, 0);
    return path;
  }

  /** Runs the rest of the function that a call is in, and then whatever runs after that function. */
  private resume(walk: MissWalk, path: MissPath, start: Start, depth: number): void {
    const fn = start.call.owner;
    [path.start, path.isLater] = [start, false];
    const outcome = walk.run(fn);
    const { state } = outcome;
    if (!state || fn.type === 'Chunk') return;
    const callers = this.helpers.callersOf(fn);
    if (callers.length === 0) {
      for (const { statement, values } of outcome.returns) {
        walk.expressions.calls.handOn(
          (statement?.arguments ?? []).map((node, index) => ({ node, value: values[index] })),
        );
      }
      return this.runLater(walk, path, state, chunkOf(fn));
    }
    for (const call of depth < MAX_RETURNS ? callers.slice(0, MAX_CALLERS) : []) {
      const seen = new Map(state);
      parametersOf(fn).forEach(({ variable }, position) => {
        const argument = passedArguments(call)[position];
        const slot = argument && slotOf(argument);
        if (slot && variable && state.get(variable)?.kind === 'vector') seen.set(slot, { kind: 'vector' });
      });
      this.resume(walk, path, { call, state: seen, results: resultsOf(outcome) }, depth + 1);
    }
  }

  private runLater(walk: MissWalk, path: MissPath, state: State, chunk: Chunk): void {
    const kept = [...state].filter(([slot]) => slot !== LAST_HIT && isLasting(slot));
    if (!kept.some(([, value]) => mayBeMisused(value))) return;
    for (const fn of this.outermostIn(chunk)) {
      if (!path.spend(kept.length)) return;
      [path.state, path.isLater] = [new Map(kept), true];
      walk.run(fn);
    }
  }

  /** The engine and every other script cast rays between two callbacks. */
  private withNoRay(chunk: Chunk): MissPath[] {
    if (this.casts.lastHitReadsIn(chunk).size === 0) return [];
    const entries = indexOf(chunk).functions.filter((fn) => this.program.use(Entries).of(fn));
    return entries.slice(0, MAX_RAYS).map((fn) => {
      const path = new MissPath();
      [path.state, path.isLater] = [new Map([[LAST_HIT, { kind: 'last-hit' }]]), true];
      new MissWalk(this.program, path, undefined).run(fn);
      return path;
    });
  }

  /** Those that may run in the same callback as a function. */
  private readonly lastHitReadsNear = memoize((fn: Callable): readonly Expression[] => {
    const isHelper = (other: Callable) => other.type !== 'Chunk' && this.helpers.callersOf(other).length > 0;
    const reads = [...this.casts.lastHitReadsIn(chunkOf(fn))].slice(0, MAX_RAYS);
    return reads.filter(({ owner }) => owner === fn || isHelper(owner) || isHelper(fn));
  });

  private readonly outermostIn = memoize((chunk: Chunk): readonly Callable[] =>
    indexOf(chunk).functions.filter((fn) => fn.owner === chunk && this.helpers.callersOf(fn).length === 0),
  );

  /** `CastFindMORay` for the object that another ray has just found is how scripts ask where that one hit. */
  private seeksKnownTarget({ ray, args }: Cast): boolean {
    const target = ray.target === undefined ? undefined : args[ray.target];
    return target !== undefined && this.program.use(Wholes).of(target).found === 'ray';
  }
}

/** A ray with a finer step that starts just short of a coarse one's hit finds the same obstacle. */
function retraces(fine: Cast, coarse: Cast): boolean {
  const [start, skip, coarseSkip] = [fine.args[fine.ray.start], fine.args[fine.ray.skip], coarse.args[coarse.ray.skip]];
  if (!start || !skip || !coarseSkip || sameExpression(skip, coarseSkip)) return false;
  const outs = coarse.ray.outs.flatMap(({ argument }) => coarse.args[argument] ?? []);
  return nodesIn(start).some((node) => outs.some((out) => inSameSlot(out, node)));
}

/** Where the script keeps a ray's result, or a test of it. */
function resultSlotOf({ call }: Cast) {
  const target = assignedTarget(outermostExpressionOf(call));
  return target && slotOf(target);
}

/** The local that a value is put in for good, before a later call in the same function. */
function constantLocalOf(value: Expression, later: Expression): Variable | undefined {
  const target = value.owner === later.owner && endsBefore(value, later) ? assignedTarget(value) : undefined;
  return target?.type === 'Identifier' && target.variable?.writes.length === 0 ? target.variable : undefined;
}
