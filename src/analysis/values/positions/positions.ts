import { DISTANCE_METHOD, givesPlace, givesQuantity, POSITION_PROPERTIES } from '../../../game/positions.js';
import { ROUNDINGS } from '../../../game/vectors.js';
import type { BinaryExpression, CallExpression, Expression, Target } from '../../../lua/ast.js';
import { passedArguments } from '../../../lua/functions.js';
import { assignedTarget, isAccess, keyOf, numberOf } from '../../../lua/syntax.js';
import { chunkOf, endsBefore } from '../../../lua/tree.js';
import { memoize } from '../../../util/collections.js';
import { Fixpoint } from '../../../util/fixpoint.js';
import type { Program } from '../../scripts/program.js';
import { Casts, type Cast } from './ray-casts.js';
import { Helpers } from './helpers.js';
import {
  add,
  Form,
  joinMeasures,
  mapForms,
  NO_MEASURE,
  OFFSET,
  scale,
  subtract,
  UNMEASURED,
  type Anchor,
  type Measure,
} from './measure.js';
import { Sources } from './sources.js';

const PLACE: Measure = { forms: Form.Position, anchors: [] };
const MAX_MENTIONS = 100;

/** Tells positions from offsets, and knows which ray or object a position is from. */
export class Positions {
  private readonly measures = new Fixpoint<Expression, Measure>(NO_MEASURE, joinMeasures, (node) => this.measure(node));
  private readonly sources: Sources;
  private readonly helpers: Helpers;
  private readonly casts: Casts;

  constructor(program: Program) {
    this.sources = program.use(Sources);
    this.helpers = program.use(Helpers);
    this.casts = program.use(Casts);
  }

  of(expression: Expression): Measure {
    return this.measures.get(expression);
  }

  private measure(expression: Expression): Measure {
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
        return NO_MEASURE;
    }
  }

  private computed({ operator, left, right }: BinaryExpression): Measure {
    if (operator === '+') return add(this.ofOperand(left, right), this.ofOperand(right, left));
    if (operator === '-') return subtract(this.of(left), this.of(right));
    if (operator !== '*' && operator !== '/') return operator === '%' ? UNMEASURED : OFFSET;
    if (numberOf(right) === 1) return this.of(left);
    return scale(this.of(numberOf(left) === undefined ? left : right));
  }

  /** `from + ShortestDistance(from, hit)` is the hit, but on `from`'s side of the seam. */
  private ofOperand(operand: Expression, other: Expression): Measure {
    const measure = this.of(operand);
    if (!(measure.forms & (Form.Position | Form.Unknown))) return measure;
    let anchors: Anchor[] = [];
    for (const value of this.sources.behind(other)) {
      const isDistance = value.type === 'CallExpression' && this.sources.nameCalled(value) === DISTANCE_METHOD;
      const to = isDistance ? passedArguments(value)[2] : undefined;
      if (to) anchors = anchors.concat(this.of(to).anchors.flatMap(this.seenFrom(operand)));
    }
    return joinMeasures(measure, { forms: 0, anchors });
  }

  private readonly seenFrom = memoize((near: Expression) => {
    const hitOf = memoize((call: CallExpression): Anchor => ({ kind: 'hit', call, near }));
    return (anchor: Anchor) => (anchor.kind === 'hit' ? hitOf(anchor.call) : []);
  });

  private member(base: Expression, name = ''): Measure | undefined {
    if (name === 'X') return mapForms(this.of(base), (form) => (form === Form.Position ? Form.Coordinate : form));
    if (ROUNDINGS.has(name)) return this.of(base);
    if (POSITION_PROPERTIES.has(name)) return this.positionOf(base);
    if (givesPlace(name)) return PLACE;
    return givesQuantity(name) ? OFFSET : undefined;
  }

  private readonly positionOf = memoize((object: Expression) => positionAt({ kind: 'object', object }));

  private called(call: CallExpression): Measure {
    const [first] = passedArguments(call);
    if (this.casts.lastHitReadsIn(chunkOf(call)).has(call)) return this.lastHit(call);
    if (this.helpers.runBy(call)) return this.stored(call);
    const name = this.sources.nameCalled(call);
    if (name === 'Vector') return this.constructed(call);
    if (first && (name === 'floor' || name === 'ceil')) return this.of(first);
    return (first && this.member(first, name)) ?? UNMEASURED;
  }

  private constructed({ arguments: [x, y] }: CallExpression): Measure {
    if (!x || (numberOf(x) === 0 && y && numberOf(y) === 0)) return { forms: Form.Zero, anchors: [] };
    return mapForms(this.of(x), (form) => {
      if (form === Form.Zero) return Form.Offset;
      return form === Form.Coordinate ? Form.Position : form;
    });
  }

  private stored(expression: Expression): Measure {
    const { values, fills } = this.sources.of(expression);
    const measures = [...values.map((value) => this.of(value)), ...fills.map(this.hitOf)];
    if (measures.length > 0) return measures.reduce(joinMeasures, NO_MEASURE);
    const mentions = this.sources.mentionsOf(expression).slice(0, MAX_MENTIONS);
    return mentions.some((mention) => this.isUsedAsPosition(mention)) ? PLACE : UNMEASURED;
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

  private readonly hitOf = memoize((cast: Cast) =>
    positionAt({ kind: 'hit', call: cast.call, near: unwrappedFrom(cast) }),
  );

  private readonly lastHit = memoize((call: CallExpression) => {
    const latest = this.casts.in(chunkOf(call)).findLast((cast) => endsBefore(cast.call, call));
    return latest?.call.owner === call.owner ? this.hitOf(latest) : positionAt({ kind: 'hit', call });
  });
}

function positionAt(anchor: Anchor): Measure {
  return { forms: Form.Position, anchors: [anchor] };
}

/** The ray's start, if it is told not to wrap its result. */
function unwrappedFrom({ ray, args }: Cast): Expression | undefined {
  const wrap = ray.wrap === undefined ? undefined : args[ray.wrap];
  return wrap?.type === 'BooleanLiteral' && !wrap.value ? args[ray.start] : undefined;
}
