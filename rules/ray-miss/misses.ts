import type { Program } from '../../src/analysis/scripts/program.js';
import { Positions } from '../../src/analysis/values/positions/positions.js';
import { Form } from '../../src/analysis/values/positions/quantity.js';
import { RayCasts, untouchedOnMiss, type RayCast } from '../../src/analysis/values/positions/ray-casts.js';
import { callTaking, ScriptSources } from '../../src/analysis/values/script-sources.js';
import { MATERIAL_GETTER } from '../../src/game/rays.js';
import type { Callable, CallExpression, Chunk, Expression } from '../../src/lua/ast.js';
import { isComparison, isUsedForTruth } from '../../src/lua/operators.js';
import { assignedTarget, assignedValue, isAccess, lastNameOf } from '../../src/lua/syntax.js';
import { blockOf, chunkOf, statementOf } from '../../src/lua/tree.js';
import { declarationOf, isDefinition } from '../../src/lua/variables.js';
import { memoize, reachable } from '../../src/util/collections.js';
import { NilPaths } from '../../src/analysis/values/nil/nil-paths.js';
import { MissPaths } from './miss-paths.js';
import { isDecidedWith, ResultTests } from './result-tests.js';
import { RayUses, type Use } from './uses.js';

type Fault = 'length' | 'vector' | 'last-hit' | 'no-object' | 'limit' | 'test';

/** A use of what a ray gives that only makes sense after a hit. Without a cast, no ray comes before it at all. */
export interface Miss {
  fault: Fault;
  at: Expression;
  cast: RayCast | undefined;
}

const MAX_RAYS = 500;
/** Of the uses of what one ray gives, the nearest so many are followed back. */
const MAX_USES = 20;

export class RayMisses {
  private readonly sources: ScriptSources;
  private readonly casts: RayCasts;
  private readonly paths: MissPaths;

  constructor(private readonly program: Program) {
    this.sources = program.use(ScriptSources);
    this.casts = program.use(RayCasts);
    this.paths = program.use(MissPaths);
  }

  /** The first misuse of each thing that each ray gives. What follows a wrong test is mended with it. */
  in(chunk: Chunk): Miss[] {
    const casts = this.casts.in(chunk).slice(0, MAX_RAYS);
    const all = [
      ...casts.flatMap((cast) => this.ofCast(cast)),
      ...[...this.casts.lastHitReadsIn(chunk)].slice(0, MAX_RAYS).flatMap((read) => this.ofLastHit(read)),
      ...this.withNoObject(chunk),
    ];
    const found: Miss[] = [];
    for (const miss of all.sort((a, b) => a.at.start - b.at.start)) {
      const covers = ({ fault, at, cast }: Miss) =>
        at === miss.at ||
        (cast === miss.cast && (cast ?? at.owner === miss.at.owner) && [miss.fault, 'test', 'limit'].includes(fault));
      if (!found.some(covers)) found.push(miss);
    }
    return found;
  }

  private ofCast(cast: RayCast): Miss[] {
    const { ray, call } = cast;
    if (ray.result.miss === undefined) return [];
    const results = this.sources.withCopies(call);
    const misses: Miss[] = [];
    for (const { fault, read } of this.program.use(ResultTests).wrongAmong(results, cast)) {
      const at = read.parent.type === 'BinaryExpression' ? read.parent : read;
      if (this.paths.toResult({ at: read, read }, cast)) misses.push({ fault, at, cast });
    }
    const length = this.firstUse(call, ray.result.kind === 'length' ? results : [], results, (use) =>
      this.paths.toResult(use, cast),
    );
    if (length) misses.push({ fault: 'length', at: length.read, cast });

    const out = untouchedOnMiss(cast);
    const vector = this.firstUse(
      call,
      out ? this.readsOf(out).filter((read) => !findsAirOnMiss(read, call)) : [],
      results,
      (use) => this.paths.toBlankVector(use) === cast,
    );
    return vector ? [...misses, { fault: 'vector', at: vector.read, cast }] : misses;
  }

  /** The reads of an out vector that the script makes blank, also under the name that a caller has for it. */
  private readsOf(out: Expression): Expression[] {
    const isParameter = out.type === 'Identifier' && out.variable?.kind === 'parameter';
    const names = [out, ...(isParameter ? this.sources.of(out).values : [])];
    const mentions = names.flatMap((name) => this.sources.mentionsOf(name));
    const isBlank = (value?: Expression) => value && this.program.use(Positions).of(value).forms & Form.Zero;
    return mentions.some((each) => isBlank(assignedValue(each))) ? mentions.filter((each) => !isDefinition(each)) : [];
  }

  /** The position is a live reference, so what counts is the last ray before a local that holds it is read. */
  private ofLastHit(call: Expression): Miss[] {
    const inLocals = (value: Expression) =>
      assignedTarget(value)?.type === 'Identifier' &&
      this.sources.copiesOf(value).filter(({ owner }) => owner === call.owner);
    const reads = [...reachable([call], (value) => inLocals(value) || [])];
    const use = this.firstUse(call, reads, this.resultsIn(call.owner), (each) => !!this.paths.toOldLastHit(each));
    return use ? [{ fault: 'last-hit', at: use.read, cast: this.paths.toOldLastHit(use)?.cast }] : [];
  }

  private readonly resultsIn = memoize((fn: Callable) =>
    this.casts.in(chunkOf(fn)).flatMap(({ call }) => (call.owner === fn ? this.sources.withCopies(call) : [])),
  );

  /** The first after a call that a miss gets to. A test that has a test of the ray's result with it is no use. */
  private firstUse(
    call: Expression,
    reads: readonly Expression[],
    results: readonly Expression[],
    isMissed: (use: Use) => boolean,
  ) {
    const isTest = (value: Expression) => isUsedForTruth(value) || isComparison(value.parent);
    const tests = results.filter(isTest);
    const mayMiss = memoize((read: Expression) => isMissed({ at: read, read }));
    const order = ({ read }: Use) => (read.start < call.start ? chunkOf(call).end : 0) + read.start;
    return this.program
      .use(RayUses)
      .of(reads, results)
      .filter(({ at }) => !isTest(at) || !tests.some((test) => isDecidedWith(at, test)))
      .sort((a, b) => order(a) - order(b))
      .slice(0, MAX_USES)
      .find((use) => mayMiss(use.read) && isMissed(use));
  }

  private withNoObject(chunk: Chunk): Miss[] {
    return this.program
      .use(NilPaths)
      .in(chunk)
      .flatMap(({ use, cause }) => (cause.kind === 'ray' ? { fault: 'no-object', at: use, cast: cause.cast } : []));
  }
}

/** The material at a vector that is made anew for the ray is air after a miss, which is the right answer. */
function findsAirOnMiss(read: Expression, ray: CallExpression): boolean {
  const lookUp = isAccess(read.parent) ? callTaking(read.parent) : undefined;
  const declaration = declarationOf(read);
  if (!lookUp || !declaration || lastNameOf(lookUp.base) !== MATERIAL_GETTER) return false;
  return declaration.parent.type === 'LocalStatement' && blockOf(declaration.parent) === blockOf(statementOf(ray));
}
