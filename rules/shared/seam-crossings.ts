import { DISTANCE_METHOD, POSITION, SEAM_PROPERTIES } from '../../src/game/positions.js';
import type { BinaryExpression, Expression, Node } from '../../src/lua/ast.js';
import { isOrdering } from '../../src/lua/operators.js';
import { sameExpression } from '../../src/lua/same.js';
import { assignedTarget, isAccess, isLiteral, keyOf, lastNameOf } from '../../src/lua/syntax.js';
import { ancestorsOf, nodesIn, outermostExpressionOf, statementOf } from '../../src/lua/tree.js';
import { memoize } from '../../src/util/collections.js';
import { guardsOf } from '../../src/analysis/flow/guards.js';
import type { Program } from '../../src/analysis/scripts/program.js';
import { RayCasts } from '../../src/analysis/values/positions/ray-casts.js';
import { Form, isPosition, type Anchor, type Quantity } from '../../src/analysis/values/positions/quantity.js';
import { Positions } from '../../src/analysis/values/positions/positions.js';
import { ScriptSources } from '../../src/analysis/values/script-sources.js';
import { ObjectOrigins, type Discovery } from '../../src/analysis/values/positions/object-origins.js';

/** Plain arithmetic on two positions that may lie on either side of the seam. */
export interface Crossing {
  /** The operand that is a ray's hit or, if neither is, the position of an object that the script has found. */
  operand: Expression;
  cause: 'hit' | Discovery;
  /** Both operands are Vectors, not single coordinates. */
  ofVectors: boolean;
}

export class SeamCrossings {
  private readonly positions: Positions;
  private readonly sources: ScriptSources;

  constructor(private readonly program: Program) {
    this.positions = program.use(Positions);
    this.sources = program.use(ScriptSources);
  }

  /** Judges a difference of any two positions, and also a sum or a comparison where one is a ray's hit. */
  readonly at = memoize((node: BinaryExpression): Crossing | undefined => {
    const { operator, left, right } = node;
    const isSum = operator === '+';
    if (!(isSum || operator === '-' || isOrdering(operator)) || isLiteral(left) || isLiteral(right)) return;
    const counts = (quantity: Quantity) => isPosition(quantity) || (isSum && quantity.forms === Form.Share);
    const second = this.positions.of(right);
    if (!counts(second)) return;
    const first = this.positions.of(left);
    // Only a position can have a position taken from it.
    const isImplied = operator === '-' && first.forms === Form.Unknown && second.forms & Form.Position;
    if (!counts(first) && !isImplied) return;
    const cause = this.causeOf(node, first, second);
    if (!cause || this.allowsForSeam(node) || isKnownToBeNear(node)) return;
    return { ...cause, ofVectors: !((first.forms | second.forms) & (Form.Coordinate | Form.Share)) };
  });

  /** Whether the script corrects a value itself, or uses it only where the scene does not wrap. */
  allowsForSeam(value: Expression): boolean {
    const outermost = outermostExpressionOf(value);
    const target = assignedTarget(outermost);
    const mentions = target && lastNameOf(target) !== POSITION ? this.sources.mentionsOf(target) : [];
    const uses = mentions.flatMap((mention) => {
      if (mention.owner !== value.owner || mention === target) return [];
      const statement = statementOf(mention);
      return 'init' in statement ? statement : (ancestorsOf(mention).findLast(isOperation) ?? []);
    });
    const tests = guardsOf(value).map(({ test }) => test);
    return [outermost, ...uses, ...tests].some(this.readsSeam);
  }

  private causeOf({ operator, left, right }: BinaryExpression, first: Quantity, second: Quantity) {
    if (this.isHitApartFrom(first, second, right, operator)) return { operand: left, cause: 'hit' as const };
    if (this.isHitApartFrom(second, first, left, operator)) return { operand: right, cause: 'hit' as const };
    if (operator !== '-') return undefined;
    const [ofLeft, ofRight] = [this.strangerIn(first, second), this.strangerIn(second, first)];
    if (ofLeft) return { operand: left, cause: ofLeft };
    return ofRight && { operand: right, cause: ofRight };
  }

  private isHitApartFrom(quantity: Quantity, other: Quantity, operand: Expression, operator: string): boolean {
    const casts = this.program.use(RayCasts);
    return quantity.anchors.some((hit) => {
      if (hit.kind !== 'hit') return false;
      if (
        other.anchors.some((anchor) => anchor.kind === 'hit' && anchor.call === hit.call && !anchor.near === !hit.near)
      )
        return false;
      if (hit.near) return operator === '-' && !this.isNear(hit.near, operand, other);
      const cast = casts.at(hit.call);
      return !cast || !casts.isVertical(cast);
    });
  }

  /** Whether a position is `near` itself, or another on the same object. */
  private isNear(near: Expression, operand: Expression, { anchors }: Quantity): boolean {
    const spelt = isAccess(operand) && keyOf(operand) === 'X' ? operand.base : operand;
    const own = this.positions.of(near).anchors;
    return sameExpression(near, spelt) || own.some((a) => anchors.some((b) => a === b || this.areRelated(a, b)));
  }

  private strangerIn(quantity: Quantity, other: Quantity): Discovery | undefined {
    if (quantity.anchors.some((a) => other.anchors.some((b) => this.areRelated(a, b)))) return undefined;
    if (!other.anchors.some(({ kind }) => kind === 'object')) return undefined;
    const origins = this.program.use(ObjectOrigins);
    return quantity.anchors
      .map((anchor) => (anchor.kind === 'object' ? origins.of(anchor.object).found : undefined))
      .find(Boolean);
  }

  private areRelated(a: Anchor, b: Anchor): boolean {
    if (a.kind !== 'object' || b.kind !== 'object') return false;
    if (sameExpression(a.object, b.object)) return true;
    const origins = this.program.use(ObjectOrigins);
    const { roots } = origins.of(b.object);
    return [...origins.of(a.object).roots].some((root) => roots.has(root));
  }

  private readonly readsSeam = memoize((root: Node): boolean =>
    nodesIn(root).some((node) => {
      if (node.type !== 'Identifier' && !isAccess(node)) return false;
      // `SceneWrapsX` is the usual third argument of `ShortestDistance`.
      if (node.parent.type === 'CallExpression' && lastNameOf(node.parent.base) === DISTANCE_METHOD) return false;
      if (node.type === 'Identifier' && !node.variable) return false;
      const values = this.sources
        .of(node)
        .values.flatMap((value) => (value.type === 'BinaryExpression' ? value.left : value));
      return [node, ...values].some((value) => isAccess(value) && SEAM_PROPERTIES.has(keyOf(value) ?? ''));
    }),
  );
}

function isOperation(node: Node): boolean {
  return node.type === 'BinaryExpression';
}

/** A test has already held the two to a plain distance, which only those on one side of the seam can pass. */
function isKnownToBeNear({ left, right }: BinaryExpression): boolean {
  const isSame = (a: Expression, b: Expression) => sameExpression(spelledPlace(a), spelledPlace(b));
  const isPair = (pair: BinaryExpression) =>
    (isSame(pair.left, left) && isSame(pair.right, right)) || (isSame(pair.left, right) && isSame(pair.right, left));
  return guardsOf(left).some(({ test, holds }) => {
    if (test.type !== 'BinaryExpression' || !isOrdering(test.operator)) return false;
    if (isPair(test)) return holds && (isOperation(test.left) || isOperation(test.right));
    const smaller = holds === test.operator.startsWith('<') ? test.left : test.right;
    return nodesIn(smaller).some((node) => node.type === 'BinaryExpression' && node.operator === '-' && isPair(node));
  });
}

/** `a.Pos` of `a.Pos`, `a.Pos.X` and `a.Pos.X + 25`. */
function spelledPlace(operand: Expression): Expression {
  let place = operand;
  while (place.type === 'BinaryExpression') place = place.left;
  return isAccess(place) && keyOf(place) === 'X' ? place.base : place;
}
