import { findRay, isRay, LAST_HIT_GETTER, type Ray } from '../../../game/rays.js';
import { LENGTH } from '../../../game/vectors.js';
import type { CallExpression, Chunk, Expression } from '../../../lua/ast.js';
import { callOn } from '../../../lua/functions.js';
import { lastNameOf, numberOf } from '../../../lua/syntax.js';
import { chunkOf } from '../../../lua/tree.js';
import { Calls, type EngineCall } from '../calls.js';
import { memoize } from '../../../util/collections.js';
import type { Program } from '../../scripts/program.js';
import { indexOf } from '../../scripts/script-index.js';
import { Types } from '../types.js';

/** A call of one of the scene's rays. */
export interface RayCast {
  call: CallExpression;
  ray: Ray;
  args: readonly Expression[];
  /** The vectors that a hit is written to. */
  outs: readonly Expression[];
}

/** Finds a script's rays and its reads of the last hit, also through methods that it has cached. */
export class RayCasts {
  constructor(private readonly program: Program) {}

  /** In source order. */
  readonly in = memoize((chunk: Chunk): readonly RayCast[] =>
    this.callsNamed(chunk, isRay).flatMap(({ call, name, args }) => {
      const ray = findRay(name, args.length);
      return ray ? { call, ray, args, outs: ray.outs.flatMap(({ argument }) => args[argument] ?? []) } : [];
    }),
  );

  readonly lastHitReadsIn = memoize(
    (chunk: Chunk): ReadonlySet<CallExpression> =>
      new Set(this.callsNamed(chunk, (name) => name === LAST_HIT_GETTER).map(({ call }) => call)),
  );

  /** Whether a script has a ray, or reads the last hit. */
  areIn(chunk: Chunk): boolean {
    return this.in(chunk).length + this.lastHitReadsIn(chunk).size > 0;
  }

  at(call: Expression): RayCast | undefined {
    return this.byCall(chunkOf(call)).get(call);
  }

  /** Whether the ray is written as `Vector(0, y)`, and so never gets to the scene's sides. */
  isVertical({ ray, args }: RayCast): boolean {
    const path = args[ray.path];
    const made = path && this.program.use(Types).definitionOf(path);
    if (made?.type !== 'CallExpression' || lastNameOf(made.base) !== 'Vector') return false;
    const [x] = made.arguments;
    const mentions = path?.type === 'Identifier' ? (path.variable?.reads ?? []) : [];
    const mayTurn = mentions.some(
      ({ parent }) => parent.type === 'MemberExpression' && !['Y', LENGTH].includes(parent.identifier.name),
    );
    return x !== undefined && numberOf(x) === 0 && !mayTurn;
  }

  private readonly byCall = memoize(
    (chunk: Chunk) => new Map<Expression, RayCast>(this.in(chunk).map((cast) => [cast.call, cast])),
  );

  private callsNamed(chunk: Chunk, isWanted: (name: string) => boolean): EngineCall[] {
    const { fieldReads, calls } = indexOf(chunk);
    const mentions = [...fieldReads.keys()].filter(isWanted).flatMap((name) => fieldReads.get(name) ?? []);
    if (mentions.length === 0) return [];
    const isCached = mentions.some((mention) => !callOn(mention));
    return calls.flatMap((call) => {
      const engine = (isCached || isWanted(lastNameOf(call.base) ?? '')) && this.program.use(Calls).engineCall(call);
      return engine && isWanted(engine.name) ? engine : [];
    });
  }
}

/** The out vector that a miss leaves as it was. */
export function untouchedOnMiss({ ray, args }: RayCast): Expression | undefined {
  return args[ray.outs.find(({ onMiss }) => onMiss === 'untouched')?.argument ?? -1];
}
