/** Branch probabilities, guessed from the wording of a test. */
import { DISTINCTIVE_PROPERTIES, INPUT_QUERIES } from '../../game/costs.js';
import { looksUpObject } from '../../game/object-tests.js';
import { IS_LONGER, IS_SHORTER, LENGTH, SQUARED_LENGTH } from '../../game/vectors.js';
import type { BinaryExpression, Expression } from '../../lua/ast.js';
import { isEquality } from '../../lua/operators.js';
import { isAccess, lastNameOf } from '../../lua/syntax.js';
import { firstAtOrAfter, isClause, loopsAround } from '../../lua/tree.js';
import { constantTruth } from '../flow/constants.js';
import type { Guard } from '../flow/graph.js';

const SELDOM = 0.1;

/** How often a test has this outcome. */
export function probabilityOf({ test, holds }: Guard): number {
  if (test.type === 'LogicalExpression' || constantTruth(test) !== undefined) return 1;
  const probability = byWording(test) ?? byPosition(test);
  return holds ? probability : 1 - probability;
}

/** The same wherever the test stands, for one that is to move. */
export function probabilityAnywhere({ test, holds }: Guard): number {
  const probability = byWording(test) ?? 1 / 2;
  return holds ? probability : 1 - probability;
}

function byWording(test: Expression): number | undefined {
  if (test.type === 'BinaryExpression') return ofComparison(test);
  const name = test.type === 'CallExpression' && isAccess(test.base) ? (lastNameOf(test.base) ?? '') : '';
  if (INPUT_QUERIES.has(name)) return SELDOM;
  if (looksUpObject(name)) return 1 - SELDOM;
  return name === IS_SHORTER ? ofNearness(test) : name === IS_LONGER ? opposite(ofNearness(test)) : undefined;
}

/** The parts of one condition tend to hold together, and the branches of one `if` are equally likely. */
function byPosition(test: Expression): number {
  const { parent } = test;
  if (parent.type === 'UnaryExpression') return 1 - byPosition(parent);
  if (parent.type === 'LogicalExpression') {
    return parent.left === test ? byPosition(parent) : parent.operator === 'and' ? 1 - SELDOM : SELDOM;
  }
  if (!isClause(parent)) return 1 / 2;
  const { clauses } = parent.parent;
  const tests = clauses.length - (clauses.at(-1)?.type === 'ElseClause' ? 1 : 0);
  return 1 / (tests - firstAtOrAfter(clauses, parent.start) + 1);
}

function ofComparison(test: BinaryExpression): number | undefined {
  const { operator, left, right } = test;
  if (isEquality(operator) && right.type === 'BooleanLiteral') {
    return right.value === (operator === '==') ? byWording(left) : opposite(byWording(left));
  }
  if (isEquality(operator)) {
    const shareOf = (side: Expression) =>
      side.type === 'NilLiteral'
        ? SELDOM
        : isAccess(side)
          ? DISTINCTIVE_PROPERTIES.get(lastNameOf(side) ?? '')
          : undefined;
    const equal = shareOf(left) ?? shareOf(right);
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

function opposite(probability: number | undefined): number | undefined {
  return probability === undefined ? undefined : 1 - probability;
}
