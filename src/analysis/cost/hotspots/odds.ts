/** Guesses at how often a test holds, from its wording alone. */
import { DISTINCTIVE_PROPERTIES } from '../../../game/costs.js';
import { looksUpObject } from '../../../game/object-tests.js';
import { IS_LONGER, IS_SHORTER, LENGTH, SQUARED_LENGTH } from '../../../game/vectors.js';
import type { BinaryExpression, Expression } from '../../../lua/ast.js';
import { isEquality, operandsOf } from '../../../lua/operators.js';
import { isAccess, lastNameOf } from '../../../lua/syntax.js';
import { loopsAround } from '../../../lua/tree.js';
import { constantTruth } from '../../flow/constants.js';

const SELDOM = 0.1;
export const EVEN = 0.5;

/** Absent when nothing speaks for either outcome. */
export function oddsOf(test: Expression): number | undefined {
  const truth = constantTruth(test);
  if (truth !== undefined) return Number(truth);
  switch (test.type) {
    case 'UnaryExpression':
      return opposite(oddsOf(test.argument));
    case 'LogicalExpression': {
      // The parts of one condition tend to hold together, so the most decisive one stands for all.
      const decide = test.operator === 'and' ? Math.min : Math.max;
      const odds = operandsOf(test)
        .map((operand) => oddsOf(operand) ?? EVEN)
        .reduce((a, b) => decide(a, b));
      return odds === EVEN ? undefined : odds;
    }
    case 'BinaryExpression':
      return ofComparison(test);
    case 'CallExpression': {
      const name = isAccess(test.base) ? (lastNameOf(test.base) ?? '') : '';
      if (looksUpObject(name)) return opposite(SELDOM);
      return name === IS_SHORTER ? ofNearness(test) : name === IS_LONGER ? opposite(ofNearness(test)) : undefined;
    }
    default:
      return undefined;
  }
}

function ofComparison(test: BinaryExpression): number | undefined {
  const { operator, left, right } = test;
  if (isEquality(operator)) {
    const isRare = (side: Expression) =>
      side.type === 'NilLiteral' || (isAccess(side) && DISTINCTIVE_PROPERTIES.has(lastNameOf(side) ?? ''));
    const equal = isRare(left) || isRare(right) ? SELDOM : undefined;
    return operator === '==' ? equal : opposite(equal);
  }
  const name = isAccess(left) ? lastNameOf(left) : undefined;
  if (name !== LENGTH && name !== SQUARED_LENGTH) return undefined;
  return operator.startsWith('<') ? ofNearness(test) : opposite(ofNearness(test));
}

/** Of the objects in a list, few are near. */
function ofNearness(test: Expression): number | undefined {
  return loopsAround(test).length > 0 ? SELDOM : undefined;
}

function opposite(odds: number | undefined): number | undefined {
  return odds === undefined ? undefined : 1 - odds;
}
