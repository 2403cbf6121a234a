import type { BinaryExpression, Expression, LogicalExpression } from '../../src/lua/ast.js';
import { isComparison, isUsedForTruth, operandsOf, outermostLogicalOf } from '../../src/lua/operators.js';
import { sameExpression } from '../../src/lua/same.js';
import { holdsCall } from '../../src/lua/tree.js';
import { isConstant } from '../../src/analysis/flow/constants.js';
import { Effects } from '../../src/analysis/effects/effects.js';
import type { Program } from '../../src/analysis/scripts/program.js';

/** In operands. It keeps the search of a very long chain linear. */
const MAX_GAP = 50;

/** Parts of a condition that cannot change its outcome. */
export class RedundantTests {
  constructor(private readonly program: Program) {}

  /** The operands of a whole chain that an earlier one has already decided. */
  repeatsIn(chain: LogicalExpression): Expression[] {
    const operands = operandsOf(chain);
    // In `a and b and a` and in `a and a or b`, the last operand is the chain's value.
    const hasDefault = chain.parent.type === 'LogicalExpression' && chain.parent.left === chain;
    if (chain.operator === 'and' && (operands.length > 2 || hasDefault) && !isUsedForTruth(chain)) operands.pop();
    return operands.filter((operand, index) => {
      for (let earlier = index - 1; earlier >= Math.max(0, index - MAX_GAP); earlier--) {
        if (sameExpression(operands[earlier] as Expression, operand))
          return this.arePure(operands.slice(earlier, index));
      }
      return false;
    });
  }

  hasEqualSides({ left, right }: BinaryExpression): boolean {
    return sameExpression(left, right) && this.arePure([left]);
  }

  private arePure(expressions: readonly Expression[]): boolean {
    return expressions.every((expression) => !holdsCall(expression) || this.program.use(Effects).isPure(expression));
  }
}

/** `"b"` in `if x == "a" or "b" then`, which is always true. */
export function bareConstantsIn(chain: LogicalExpression): Expression[] {
  const isBare = (operand: Expression) =>
    operand.type !== 'BooleanLiteral' && operand.type !== 'NilLiteral' && isConstant(operand);
  const operands = operandsOf(chain);
  const first = operands.findIndex((operand) => isComparison(operand));
  const bare = first < 0 ? [] : operands.slice(first).filter(isBare);
  // The whole must decide a branch, which `c and 1 or 2` need not.
  return bare.length > 0 && isUsedForTruth(outermostLogicalOf(chain)) ? bare : [];
}
