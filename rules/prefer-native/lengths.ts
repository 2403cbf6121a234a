/** Pythagoras, as scripts spell it. */
import type { Expression } from '../../src/lua/ast.js';
import { sameExpression } from '../../src/lua/same.js';
import { isAccess, keyOf, lastNameOf, numberOf } from '../../src/lua/syntax.js';

/** Gives the expression that a name stands for, or else the expression itself. */
export type Resolve = (expression: Expression) => Expression;

/** One vector, or two that stand for their difference. */
type Vectors = readonly [Expression] | readonly [Expression, Expression];

/** `v` of `math.sqrt(v.X ^ 2 + v.Y ^ 2)` and its like. It goes by spelling: `v` may be any table. */
export function handMadeLength(expression: Expression, resolve: Resolve): Vectors | undefined {
  const radicand = baseOfPower(expression, 0.5);
  const sum = radicand && resolve(radicand);
  if (sum?.type !== 'BinaryExpression' || sum.operator !== '+') return undefined;
  const [a, b] = [baseOfPower(sum.left, 2), baseOfPower(sum.right, 2)];
  if (!a || !b) return undefined;
  const along = (x: Expression, y: Expression) => [vectorsAlong('X', resolve(x)), vectorsAlong('Y', resolve(y))];
  for (const [vectors, others] of [along(a, b), along(b, a)]) {
    const isSame = (these: readonly Expression[], those: readonly Expression[]) =>
      these.every((vector) => those.some((other) => sameExpression(vector, other)));
    if (vectors && others && isSame(vectors, others) && isSame(others, vectors)) return vectors;
  }
  return undefined;
}

/** `v` of `v.X`, or `a` and `b` of `a.X - b.X`. */
export function vectorsAlong(axis: 'X' | 'Y', coordinate: Expression): Vectors | undefined {
  const ownerOf = (part: Expression) => (isAccess(part) && keyOf(part) === axis ? part.base : undefined);
  const single = ownerOf(coordinate);
  if (single) return [single];
  if (coordinate.type !== 'BinaryExpression' || coordinate.operator !== '-') return undefined;
  const [a, b] = [ownerOf(coordinate.left), ownerOf(coordinate.right)];
  return a && b && [a, b];
}

function baseOfPower(power: Expression, exponent: number): Expression | undefined {
  if (power.type === 'BinaryExpression') {
    const { operator, left, right } = power;
    const isSquare = exponent === 2 && operator === '*' && sameExpression(left, right);
    return isSquare || (operator === '^' && numberOf(right) === exponent) ? left : undefined;
  }
  if (power.type !== 'CallExpression') return undefined;
  const name = lastNameOf(power.base)?.toLowerCase();
  const [base, given] = power.arguments;
  const used = name === 'sqrt' ? 0.5 : name === 'pow' && given ? numberOf(given) : undefined;
  return used === exponent ? base : undefined;
}
