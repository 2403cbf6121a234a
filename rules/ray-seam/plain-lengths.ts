import { DISTANCE_METHOD } from '../../src/game/positions.js';
import { actsOnProperty } from '../../src/game/properties.js';
import type { Chunk, Expression } from '../../src/lua/ast.js';
import { parametersOf, passedArguments } from '../../src/lua/functions.js';
import { isEquality, isUsedForTruth } from '../../src/lua/operators.js';
import { assignedTarget, assignedValue, isAccess, keyOf, lastNameOf } from '../../src/lua/syntax.js';
import { contains, isClause, nodesIn } from '../../src/lua/tree.js';
import { Calls } from '../../src/analysis/values/calls.js';
import { reachable } from '../../src/util/collections.js';
import { guardsOf } from '../../src/analysis/flow/guards.js';
import { Crossings } from '../shared/seam-crossings.js';
import { Helpers } from '../../src/analysis/values/positions/helpers.js';
import { inSameSlot } from '../../src/analysis/values/positions/slots.js';
import { isRead, Sources } from '../../src/analysis/values/positions/sources.js';
import type { Program } from '../../src/analysis/scripts/program.js';
import { Casts, type Cast } from '../../src/analysis/values/positions/ray-casts.js';
import { comparisonOn, isSignLimit, literalBehind } from '../../src/analysis/values/positions/comparisons.js';

const MAX_MENTIONS = 100;

/** Finds where a ray's length that is not measured the short way round is used as a length. */
export class PlainLengths {
  private readonly sources: Sources;
  private readonly helpers: Helpers;

  constructor(private readonly program: Program) {
    this.sources = program.use(Sources);
    this.helpers = program.use(Helpers);
  }

  /** The first such use of each ray. */
  in(chunk: Chunk): Map<Expression, Cast> {
    const casts = this.program.use(Casts);
    const found = new Map<Expression, Cast>();
    for (const cast of casts.in(chunk)) {
      const { result } = cast.ray;
      if (result.kind !== 'length' || (result.measure !== 'plain' && this.program.game !== 'classic')) continue;
      if (casts.isVertical(cast)) continue;
      const mentions = reachable<Expression>([cast.call], (next) => this.copiesOf(next), MAX_MENTIONS);
      const uses = [...mentions].slice(0, MAX_MENTIONS).filter((mention) => this.isUsedAsLength(mention));
      const [first] = uses.sort((a, b) => a.start - b.start);
      if (first && !uses.some((use) => this.isCorrected(use))) found.set(first, cast);
    }
    return found;
  }

  /** The mentions that get their value from this one. */
  private copiesOf(mention: Expression): readonly Expression[] {
    const { parent, owner } = mention;
    if (parent.type === 'LogicalExpression') return isUsedForTruth(mention) ? [] : [parent];
    const holders: Expression[] = [];
    if (parent.type === 'ReturnStatement' && owner.type !== 'Chunk') {
      const position = parent.arguments.indexOf(mention);
      if (position === 0) return this.helpers.callersOf(owner);
      for (const { parent: list } of this.helpers.callersOf(owner)) {
        if ('init' in list) holders.push(...list.variables.slice(list.init.length - 1 + position).slice(0, 1));
      }
    } else if (parent.type === 'CallExpression') {
      const helper = this.helpers.runBy(parent);
      const parameter = helper && parametersOf(helper)[passedArguments(parent).indexOf(mention)];
      if (parameter) holders.push(parameter);
    } else holders.push(...[assignedTarget(mention) ?? []].flat());
    return holders
      .flatMap((holder) => this.sources.mentionsOf(holder).slice(0, MAX_MENTIONS))
      .filter((read) => isRead(read) && this.sources.of(read).values.includes(mention));
  }

  private isUsedAsLength(mention: Expression): boolean {
    const { parent } = mention;
    const comparison = comparisonOn(mention);
    if (comparison)
      return !isEquality(comparison.operator) && !isSignLimit(literalBehind(comparison.other, this.sources));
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
    return !isUsedForTruth(mention) && isComparedEarlier(mention) && this.copiesOf(mention).length === 0;
  }

  /** The old remedy: a length that cannot be right is measured again, or taken from the scene's width. */
  private isCorrected(use: Expression): boolean {
    if (this.program.use(Crossings).allowsForSeam(use)) return true;
    return this.sources
      .mentionsOf(use)
      .slice(0, MAX_MENTIONS)
      .some((write) => {
        const value = assignedValue(write);
        const clause = write.parent.parent;
        if (!value || !clause || !isClause(clause) || !('condition' in clause)) return false;
        return contains(clause.condition, use) && nodesIn(value).some((node) => lastNameOf(node) === DISTANCE_METHOD);
      });
  }
}

function isComparedEarlier(mention: Expression): boolean {
  return guardsOf(mention).some(
    ({ test }) =>
      test.type === 'BinaryExpression' && (inSameSlot(test.left, mention) || inSameSlot(test.right, mention)),
  );
}
