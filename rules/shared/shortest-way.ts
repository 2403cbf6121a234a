/** Rewrites plain arithmetic on two positions to `SceneMan:ShortestDistance`. */
import { DISTANCE_METHOD } from '../../src/game/positions.js';
import type { BinaryExpression, Expression, Range } from '../../src/lua/ast.js';
import { isBracketed, outerRange } from '../../src/lua/brackets.js';
import type { TextEdit } from '../../src/lua/edits.js';
import { commentsIn } from '../../src/lua/rewriting.js';
import type { SourceText } from '../../src/lua/source-text.js';
import { isAccess, keyOf, numberOf } from '../../src/lua/syntax.js';
import { chunkOf, nodesIn, rangeOf } from '../../src/lua/tree.js';
import type { Crossing } from './seam-crossings.js';

/** Absent where there is no such call that says the same, or a comment would be lost. */
export function shortestWayRound(node: BinaryExpression, { ofVectors }: Crossing, source: SourceText) {
  const text = (operand: Expression) => source.textOf(operand);
  const distance = (from: Expression, to: Expression) =>
    `SceneMan:${DISTANCE_METHOD}(${text(from)}, ${text(to)}, true)`;
  const { operator, left, right, parent } = node;
  const replace = (range: Range, replacement: string): TextEdit[] | undefined => {
    const losesComment = commentsIn(chunkOf(node), range).length > 0;
    // `return(a - b)` needs a space once its bracket is gone.
    const space = /\w/.test(source.text[range[0] - 1] ?? '') ? ' ' : '';
    return losesComment ? undefined : [{ range, text: space + replacement }];
  };

  if (operator === '-') {
    const isBase = isAccess(parent) && parent.base === node;
    if (ofVectors) return replace(isBase ? outerRange(node) : rangeOf(node), distance(right, left));
    const [to, from] = [vectorOfX(left), vectorOfX(right)];
    return to && from && replace(rangeOf(node), `${distance(from, to)}.X`);
  }
  if (operator !== '+' || !ofVectors || parent.type !== 'BinaryExpression' || !isHalved(parent)) return undefined;
  if (nodesIn(left).some(({ type }) => type === 'CallExpression' || type === 'LogicalExpression')) return undefined;
  const middle = `${text(left)} + ${distance(left, right)} ${parent.operator} ${text(parent.right)}`;
  return replace(
    rangeOf(parent),
    parent.parent.type === 'BinaryExpression' && !isBracketed(parent) ? `(${middle})` : middle,
  );
}

function vectorOfX(coordinate: Expression): Expression | undefined {
  return isAccess(coordinate) && keyOf(coordinate) === 'X' ? coordinate.base : undefined;
}

function isHalved({ operator, right }: BinaryExpression): boolean {
  return (operator === '/' && numberOf(right) === 2) || (operator === '*' && numberOf(right) === 0.5);
}
