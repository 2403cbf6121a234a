import type { Expression, LogicalExpression } from '../../src/lua/ast.js';
import { operandsOf } from '../../src/lua/operators.js';
import { memoize } from '../../src/util/collections.js';
import { Costs, isClearlyDearer } from '../../src/analysis/cost/costs.js';
import { CodeMotion } from '../../src/analysis/effects/code-motion.js';
import { firstStepOf } from '../../src/analysis/flow/paths.js';
import { Effects } from '../../src/analysis/effects/effects.js';
import { impliedBy } from '../../src/analysis/flow/comparisons.js';
import type { Program } from '../../src/analysis/scripts/program.js';
import { Protection } from './guarding.js';
import { Throwing } from '../../src/analysis/effects/throwing.js';

export interface Reordering {
  operands: readonly Expression[];
  order: readonly Expression[];
  /** The first operand to move forward, and a dearer one that it passes. */
  cheap: Expression;
  dear: Expression;
  /** False when the cheap operand could not be shown not to throw in its new place. */
  isProven: boolean;
}

/** Longer chains are lists, not conditions, and ordering takes quadratic time. */
const MAX_OPERANDS = 40;

/** Finds a cheaper order for the operands of a chain whose truth alone is used. */
export class Orders {
  private readonly costOf = memoize((operand: Expression) => this.program.use(Costs).of(operand));
  private readonly isPure = memoize((operand: Expression) => this.program.use(Effects).isPure(operand));

  constructor(private readonly program: Program) {}

  /** Proven moves come first, so that a doubtful one does not hold them up. */
  improve(chain: LogicalExpression): Reordering | undefined {
    const operands = operandsOf(chain);
    if (operands.length > MAX_OPERANDS) return undefined;
    return this.sort(chain, operands, true) ?? this.sort(chain, operands, false);
  }

  /** An insertion sort, so that operands of like cost keep the order that the modder chose. */
  private sort(chain: LogicalExpression, operands: readonly Expression[], isProven: boolean): Reordering | undefined {
    const order: Expression[] = [];
    let first: Pick<Reordering, 'cheap' | 'dear'> | undefined;
    for (const cheap of operands) {
      const place = order.findIndex((_, index) => this.mayMove(cheap, chain, order, index, isProven));
      const dear = order[place];
      if (dear) first ??= { cheap, dear };
      order.splice(dear ? place : order.length, 0, cheap);
    }
    return first && { operands, order, ...first, isProven };
  }

  private mayMove(
    cheap: Expression,
    chain: LogicalExpression,
    order: readonly Expression[],
    place: number,
    needsProof: boolean,
  ): boolean {
    const passed = order.slice(place);
    const [displaced] = passed;
    const motion = this.program.use(CodeMotion);
    const isDear = (operand: Expression) => isClearlyDearer(this.costOf(operand), this.costOf(cheap));
    if (
      !displaced ||
      !isDear(displaced) ||
      !this.isPure(cheap) ||
      !passed.every((each) => motion.hasOnlyDeadWrites(each))
    )
      return false;
    if (!needsProof) {
      return passed.every((operand) => isDear(operand) && !this.program.use(Protection).seemsToGuard(operand, cheap));
    }
    const earlier = order.slice(0, place).flatMap((operand) => impliedBy(operand, chain.operator === 'and'));
    return (
      this.program.use(Throwing).cannotThrow(cheap, { at: firstStepOf(chain), assumed: earlier, displaced }) &&
      !passed.some((each) => motion.mayThrowCaughtError(each))
    );
  }
}
