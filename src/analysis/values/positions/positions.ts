import { DISTANCE_METHOD, givesPlace, givesQuantity, POSITION_PROPERTIES } from '../../../game/positions.js';
import { ROUNDINGS } from '../../../game/vectors.js';
import type { BinaryExpression, Callable, CallExpression, Expression, Target } from '../../../lua/ast.js';
import { passedArguments } from '../../../lua/functions.js';
import { assignedTarget, isAccess, keyOf, numberOf } from '../../../lua/syntax.js';
import { chunkOf } from '../../../lua/tree.js';
import { memoize } from '../../../util/collections.js';
import { Fixpoint } from '../../../util/fixpoint.js';
import { reachingWrites } from '../../flow/reaching-definitions.js';
import type { Program } from '../../scripts/program.js';
import { RayCasts, type RayCast } from './ray-casts.js';
import {
  add,
  Form,
  joinQuantities,
  mapForms,
  NO_QUANTITY,
  OFFSET,
  scale,
  subtract,
  UNKNOWN_QUANTITY,
  type Anchor,
  type Quantity,
} from './quantity.js';
import { ScriptSources } from '../script-sources.js';

const ANY_POSITION: Quantity = { forms: Form.Position, anchors: [] };

/** Tells positions from offsets, and knows which ray or object a position is from. */
export class Positions {
  private readonly quantities = new Fixpoint<Expression, Quantity>(NO_QUANTITY, joinQuantities, (node) =>
    this.evaluate(node),
  );
  private readonly sources: ScriptSources;
  private readonly casts: RayCasts;

  constructor(program: Program) {
    this.sources = program.use(ScriptSources);
    this.casts = program.use(RayCasts);
  }

  of(expression: Expression): Quantity {
    return this.quantities.get(expression);
  }

  private evaluate(expression: Expression): Quantity {
    switch (expression.type) {
      case 'NumericLiteral':
        return expression.value === 0 ? { forms: Form.Zero, anchors: [] } : OFFSET;
      case 'UnaryExpression':
        return OFFSET;
      case 'BinaryExpression':
        return this.computed(expression);
      case 'CallExpression':
        return this.called(expression);
      case 'MemberExpression':
      case 'IndexExpression':
        return this.member(expression.base, keyOf(expression)) ?? this.stored(expression);
      case 'Identifier':
      case 'LogicalExpression':
        return this.stored(expression);
      default:
        return NO_QUANTITY;
    }
  }

  private computed({ operator, left, right }: BinaryExpression): Quantity {
    if (operator === '+') return add(this.ofOperand(left, right), this.ofOperand(right, left));
    if (operator === '-') return subtract(this.of(left), this.of(right));
    if (operator !== '*' && operator !== '/') return operator === '%' ? UNKNOWN_QUANTITY : OFFSET;
    if (numberOf(right) === 1) return this.of(left);
    return scale(this.of(numberOf(left) === undefined ? left : right));
  }

  /** `from + ShortestDistance(from, hit)` is the hit, but on `from`'s side of the seam. */
  private ofOperand(operand: Expression, other: Expression): Quantity {
    const quantity = this.of(operand);
    if (!(quantity.forms & (Form.Position | Form.Unknown))) return quantity;
    let anchors: Anchor[] = [];
    for (const value of this.sources.behind(other)) {
      const isDistance = value.type === 'CallExpression' && this.sources.nameCalled(value) === DISTANCE_METHOD;
      const to = isDistance ? passedArguments(value)[2] : undefined;
      if (to) anchors = anchors.concat(this.of(to).anchors.flatMap(this.seenFrom(operand)));
    }
    return joinQuantities(quantity, { forms: 0, anchors });
  }

  private readonly seenFrom = memoize((near: Expression) => {
    const hitOf = memoize((call: CallExpression): Anchor => ({ kind: 'hit', call, near }));
    return (anchor: Anchor) => (anchor.kind === 'hit' ? hitOf(anchor.call) : []);
  });

  private member(base: Expression, name = ''): Quantity | undefined {
    if (name === 'X') return mapForms(this.of(base), (form) => (form === Form.Position ? Form.Coordinate : form));
    if (ROUNDINGS.has(name)) return this.of(base);
    if (POSITION_PROPERTIES.has(name)) return this.positionOf(base);
    if (givesPlace(name)) return ANY_POSITION;
    return givesQuantity(name) ? OFFSET : undefined;
  }

  private readonly positionOf = memoize((object: Expression) => positionAt({ kind: 'object', object }));

  private called(call: CallExpression): Quantity {
    const [first] = passedArguments(call);
    if (this.casts.lastHitReadsIn(chunkOf(call)).has(call)) return this.lastHit(call);
    if (this.sources.calleeOf(call)) return this.stored(call);
    const name = this.sources.nameCalled(call);
    if (name === 'Vector') return this.constructed(call);
    if (first && (name === 'floor' || name === 'ceil')) return this.of(first);
    return (first && this.member(first, name)) ?? UNKNOWN_QUANTITY;
  }

  private constructed({ arguments: [x, y] }: CallExpression): Quantity {
    if (!x || (numberOf(x) === 0 && y && numberOf(y) === 0)) return { forms: Form.Zero, anchors: [] };
    return mapForms(this.of(x), (form) => {
      if (form === Form.Zero) return Form.Offset;
      return form === Form.Coordinate ? Form.Position : form;
    });
  }

  private stored(expression: Expression): Quantity {
    const { values, fills } = this.sources.of(expression);
    const quantities = [...values.map((value) => this.of(value)), ...fills.map(this.hitOf)];
    if (quantities.length > 0) return quantities.reduce(joinQuantities, NO_QUANTITY);
    return this.sources.mentionsOf(expression).some((mention) => this.isUsedAsPosition(mention))
      ? ANY_POSITION
      : UNKNOWN_QUANTITY;
  }

  private isUsedAsPosition(mention: Target): boolean {
    const { parent } = mention;
    if (parent.type !== 'CallExpression') {
      const target = assignedTarget(mention);
      return target !== undefined && isAccess(target) && POSITION_PROPERTIES.has(keyOf(target) ?? '');
    }
    if (this.sources.nameCalled(parent) === DISTANCE_METHOD)
      return passedArguments(parent).slice(1, 3).includes(mention);
    const cast = this.casts.at(parent);
    return cast?.args[cast.ray.start] === mention;
  }

  private readonly hitOf = memoize((cast: RayCast) =>
    positionAt({ kind: 'hit', call: cast.call, near: unwrappedFrom(cast) }),
  );

  private readonly lastHit = memoize((call: CallExpression) => {
    const { writes } = reachingWrites(call, this.lastHitSetters(call.owner));
    const hits = writes.flatMap((ray) => this.casts.at(ray) ?? []).map(this.hitOf);
    return hits.length > 0 ? hits.reduce(joinQuantities) : positionAt({ kind: 'hit', call });
  });

  private readonly lastHitSetters = memoize((fn: Callable) =>
    this.casts.in(chunkOf(fn)).flatMap(({ call, ray }) => (ray.setsLastHit && call.owner === fn ? call : [])),
  );
}

function positionAt(anchor: Anchor): Quantity {
  return { forms: Form.Position, anchors: [anchor] };
}

/** The ray's start, if it is told not to wrap its result. */
function unwrappedFrom({ ray, args }: RayCast): Expression | undefined {
  const wrap = ray.wrap === undefined ? undefined : args[ray.wrap];
  return wrap?.type === 'BooleanLiteral' && !wrap.value ? args[ray.start] : undefined;
}
