import { Costs, isClearlyDearer } from '../../src/analysis/cost/costs.js';
import { probabilityAnywhere } from '../../src/analysis/cost/probabilities.js';
import { CodeMotion } from '../../src/analysis/effects/code-motion.js';
import { Effects } from '../../src/analysis/effects/effects.js';
import { Throwing } from '../../src/analysis/effects/throwing.js';
import { impliedBy } from '../../src/analysis/flow/comparisons.js';
import { firstStepOf, isAlwaysRunBy } from '../../src/analysis/flow/paths.js';
import type { Program } from '../../src/analysis/scripts/program.js';
import { Tier } from '../../src/game/costs.js';
import type { Expression } from '../../src/lua/ast.js';
import { contains } from '../../src/lua/tree.js';
import { memoize } from '../../src/util/collections.js';
import type { Chain } from './chains.js';
import { ProtectiveTests } from './protective-tests.js';

interface Reordering {
  order: readonly Expression[];
  /** The first operand to move forward, and a dearer one that it passes. */
  cheap: Expression;
  dear: Expression;
  /** What that move saves on average. */
  micros: number;
  /** False when the move could not be shown to keep the script's errors and random numbers as they are. */
  isProven: boolean;
}

/** Longer chains are lists, not conditions, and ordering takes quadratic time. */
const MAX_OPERANDS = 40;

/** Finds a cheaper order for the operands of a chain. */
export class OperandOrders {
  private readonly costOf = memoize((operand: Expression) => this.program.use(Costs).of(operand));

  constructor(private readonly program: Program) {}

  /** Proven moves come first, so that a doubtful one does not hold them up. */
  improve(chain: Chain): Reordering | undefined {
    if (chain.operands.length > MAX_OPERANDS) return undefined;
    return this.sort(chain, true) ?? this.sort(chain, false);
  }

  /** An insertion sort, so that operands of like cost keep the order that the modder chose. */
  private sort(chain: Chain, isProven: boolean): Reordering | undefined {
    const order: Expression[] = [];
    let first: Pick<Reordering, 'cheap' | 'dear' | 'micros'> | undefined;
    for (const cheap of chain.operands) {
      const place = order.findIndex((_, index) => this.mayMove(cheap, chain, order, index, isProven));
      const dear = order[place];
      if (dear) first ??= { cheap, dear, micros: this.savedBy(cheap, order.slice(place), chain) };
      order.splice(dear ? place : order.length, 0, cheap);
    }
    return first && { order, ...first, isProven };
  }

  private savedBy(cheap: Expression, passed: readonly Expression[], { operator }: Chain): number {
    const skipped = passed.reduce((sum, operand) => sum + this.costOf(operand).micros, 0);
    return skipped * probabilityAnywhere({ test: cheap, holds: operator === 'or' });
  }

  private mayMove(
    cheap: Expression,
    chain: Chain,
    order: readonly Expression[],
    place: number,
    needsProof: boolean,
  ): boolean {
    const { use } = this.program;
    const passed = order.slice(place);
    const [displaced] = passed;
    const isDear = (operand: Expression) => isClearlyDearer(this.costOf(operand), this.costOf(cheap));
    if (!displaced || !isDear(displaced)) return false;
    // A test that has a price of its own goes only before a call that is sure to be made.
    const call = this.costOf(cheap).tier > Tier.Plain ? use(Costs).dearestCallIn(displaced) : undefined;
    if (call && !isAlwaysRunBy(call, displaced)) return false;
    if (
      !use(Effects)
        .visibleIn(cheap)
        .every(({ place }) => place === 'random' && !needsProof)
    )
      return false;
    const isSpared = (read: Expression) =>
      !contains(cheap, read) && (chain.followsAll(read) || chain.operands.some((operand) => contains(operand, read)));
    if (!passed.every((operand) => use(CodeMotion).hasOnlyDeadWrites(operand, isSpared))) return false;
    if (!needsProof)
      return passed.every((operand) => isDear(operand) && !use(ProtectiveTests).seemsToGuard(operand, cheap));
    const at = firstStepOf(chain.conditions[0] as Expression);
    const assumed = order.slice(0, place).flatMap((operand) => impliedBy(operand, chain.operator === 'and'));
    return (
      use(Throwing).cannotThrow(cheap, { at, assumed, displaced }) &&
      !passed.some((operand) => use(CodeMotion).mayHideError(operand))
    );
  }
}
