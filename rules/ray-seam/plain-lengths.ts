import { comparisonOn } from '../../src/analysis/flow/conditions.js';
import { guardsOf } from '../../src/analysis/flow/guards.js';
import type { Program } from '../../src/analysis/scripts/program.js';
import { Calls } from '../../src/analysis/values/calls.js';
import { inSamePlace } from '../../src/analysis/values/positions/places.js';
import { RayCasts, type RayCast } from '../../src/analysis/values/positions/ray-casts.js';
import { ScriptSources } from '../../src/analysis/values/script-sources.js';
import { DISTANCE_METHOD } from '../../src/game/positions.js';
import { actsOnProperty } from '../../src/game/properties.js';
import { isSignLimit } from '../../src/game/rays.js';
import type { Chunk, Expression } from '../../src/lua/ast.js';
import { isEquality, isUsedForTruth } from '../../src/lua/operators.js';
import { assignedTarget, assignedValue, isAccess, keyOf, lastNameOf } from '../../src/lua/syntax.js';
import { contains, nodesIn } from '../../src/lua/tree.js';
import { SeamCrossings } from '../shared/seam-crossings.js';

/** Finds where a ray's length that is not measured the short way round is used as a length. */
export class PlainLengths {
  private readonly sources: ScriptSources;

  constructor(private readonly program: Program) {
    this.sources = program.use(ScriptSources);
  }

  /** The first such use of each ray. */
  in(chunk: Chunk): Map<Expression, RayCast> {
    const casts = this.program.use(RayCasts);
    const found = new Map<Expression, RayCast>();
    for (const cast of casts.in(chunk)) {
      const { result } = cast.ray;
      if (result.kind !== 'length' || (result.measure !== 'plain' && this.program.game !== 'classic')) continue;
      if (casts.isVertical(cast)) continue;
      const uses = this.sources.withCopies(cast.call).filter((mention) => this.isUsedAsLength(mention));
      const [first] = uses.sort((a, b) => a.start - b.start);
      if (first && !uses.some((use) => this.isCorrected(use))) found.set(first, cast);
    }
    return found;
  }

  private isUsedAsLength(mention: Expression): boolean {
    const { parent } = mention;
    const comparison = comparisonOn(mention);
    if (comparison)
      return !isEquality(comparison.operator) && !isSignLimit(this.sources.constantBehind(comparison.other));
    if (parent.type === 'BinaryExpression') return parent.operator !== '..' || isComparedEarlier(mention);
    if (parent.type === 'ForNumericStatement') return true;
    if (parent.type === 'UnaryExpression') return parent.operator === '-';
    if (parent.type === 'CallExpression') {
      const calls = this.program.use(Calls);
      const isMath = calls.libraryName(parent)?.startsWith('math.');
      if (isMath || calls.engineCall(parent) || calls.constructedClass(parent)) return true;
    }
    const target = assignedTarget(mention);
    if (target && isAccess(target) && actsOnProperty(keyOf(target) ?? '')) return true;
    // Once the script knows that the ray hit, the length is all that there is left to pass on.
    return !isUsedForTruth(mention) && isComparedEarlier(mention) && this.sources.copiesOf(mention).length === 0;
  }

  /** The old remedy: a length that cannot be right is measured again, or taken from the scene's width. */
  private isCorrected(use: Expression): boolean {
    if (this.program.use(SeamCrossings).allowsForSeam(use)) return true;
    return this.sources.mentionsOf(use).some((write) => {
      const value = assignedValue(write);
      const isMeasured = value && nodesIn(value).some((node) => lastNameOf(node) === DISTANCE_METHOD);
      return isMeasured && guardsOf(write).some(({ test }) => contains(test, use));
    });
  }
}

function isComparedEarlier(mention: Expression): boolean {
  return guardsOf(mention).some(
    ({ test }) =>
      test.type === 'BinaryExpression' && (inSamePlace(test.left, mention) || inSamePlace(test.right, mention)),
  );
}
