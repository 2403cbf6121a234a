import { NO_MOID } from '../../src/game/object-ids.js';
import type { Expression } from '../../src/lua/ast.js';
import { isEquality } from '../../src/lua/operators.js';
import { assignedValue, isAccess } from '../../src/lua/syntax.js';
import { chunkOf, contains, statementOf } from '../../src/lua/tree.js';
import { guardsOf } from '../../src/analysis/flow/guards.js';
import { isRead, Sources } from '../../src/analysis/values/positions/sources.js';
import type { Program } from '../../src/analysis/scripts/program.js';
import { Types } from '../../src/analysis/values/types.js';
import { BOOLEAN, isSurely, Kind } from '../../src/analysis/values/value.js';
import { Casts, type Cast } from '../../src/analysis/values/positions/ray-casts.js';
import {
  compare,
  comparisonOn,
  isSignLimit,
  literalBehind,
  type Comparison,
  type Constant,
} from '../../src/analysis/values/positions/comparisons.js';
import type { MissPath } from './miss-path.js';
import { constant, faultOf, RELATED, type Missed, type MissValue } from './miss-state.js';

/** `length > 5` may well be meant as a test for a hit. `length > 50` asks whether the way is clear. */
const SHORTEST_CLEARANCE = 20;
const MAX_MENTIONS = 100;

/** Absent when the miss has no say in it. */
export type Truth = boolean | 'related' | undefined;

/** How a script's tests come out after a miss, and which of them cannot tell it from a hit. */
export class MissTests {
  private readonly sources: Sources;

  constructor(
    private readonly program: Program,
    private readonly path: MissPath,
    private readonly cast: Cast | undefined,
  ) {
    this.sources = program.use(Sources);
  }

  truthOf(value: MissValue, tested: Expression): Truth {
    if (!value) return undefined;
    switch (value.kind) {
      case 'result':
        if (value.value === false) this.path.clear(tested);
        else if (this.isAlwaysSet(tested)) this.path.suspect('test', tested);
        return value.value !== false;
      case 'constant':
        return value.value !== false && value.value !== null;
      case 'derived':
        this.path.suspect(value.fault, value.at ?? tested);
        return 'related';
      case 'related':
        return 'related';
      case 'no-object':
        this.path.clear(tested);
        return false;
      default:
        return true;
    }
  }

  /** The outcome of the comparison that has this operand. */
  compared(operand: Expression, value: Missed, otherValue: MissValue): MissValue {
    const comparison = comparisonOn(operand);
    if (!comparison) return undefined;
    const { operator, other } = comparison;
    const limit = otherValue?.kind === 'constant' ? otherValue.value : literalBehind(other, this.sources);
    const outcome = (known: Constant) => {
      const holds = limit === undefined ? undefined : compare(known, operator, limit);
      return holds === undefined ? RELATED : constant(holds);
    };
    if (value.kind === 'related') return RELATED;
    if (value.kind === 'constant') return outcome(value.value);
    if (value.kind === 'no-object') {
      if (limit === null) this.path.clear(operand);
      return outcome(null);
    }
    if (value.kind === 'result') {
      // Two rays' lengths may be held against each other with the miss in mind.
      if (!otherValue || otherValue.kind === 'constant') this.judge(operand, value.value, comparison, limit);
      const isLimit = value.value === -1 && limit === undefined && !otherValue && !isEquality(operator);
      return isLimit ? constant(operator.startsWith('<')) : outcome(value.value);
    }
    if (limit === null) return constant(operator === '~=');
    const isHitTest = (value.kind !== 'derived' || value.isBare) && (isEquality(operator) || isSignLimit(limit));
    const fault = faultOf(value);
    if (fault && !isHitTest) this.path.suspect(fault, value.at ?? operand);
    return RELATED;
  }

  private judge(operand: Expression, miss: Constant, { operator }: Comparison, limit: Constant | undefined): void {
    const test = operand.parent as Expression;
    if (limit !== undefined && isBlind(miss, operator, limit)) {
      if (typeof limit === 'number' || this.isAlwaysSet(operand)) this.path.suspect('test', test);
    } else if (miss !== -1 || isEquality(operator) || isSignLimit(limit)) this.path.clear(test);
    else {
      const isBelow = operator.startsWith('<');
      const isSmall = typeof limit === 'number' && limit < SHORTEST_CLEARANCE;
      if ((isBelow || !isSmall) && !this.guardsFarHit(operand, isBelow)) this.path.suspect('limit', test);
    }
  }

  /** In `if length > least then use(hit) end` a miss is meant to go with the hits that are too near. */
  private guardsFarHit(operand: Expression, isBelow: boolean): boolean {
    const test = operand.parent as Expression;
    const outs = this.cast?.ray.outs.flatMap(({ argument }) => this.cast?.args[argument] ?? []) ?? [];
    const mentions = [operand, ...outs].flatMap((holder) => this.sources.mentionsOf(holder).filter(isRead));
    const sides = [...mentions, ...this.program.use(Casts).lastHitReadsIn(chunkOf(test))]
      .slice(0, MAX_MENTIONS)
      .flatMap((mention) => {
        const guard = guardsOf(mention).find((each) => each.test === test);
        const isElse = isBelow && guard?.holds === false && contains(statementOf(test), mention);
        return guard && !isElse ? guard.holds !== isBelow : [];
      });
    return sides.length > 0 && sides.every((isFar) => isFar);
  }

  /** Otherwise a test against nil may be there to ask whether the ray was cast at all. */
  private isAlwaysSet(tested: Expression): boolean {
    const types = this.program.use(Types);
    const isSet = (value: Expression | undefined) => value && isSurely(types.of(value), Kind.Number | BOOLEAN);
    if (tested.type !== 'Identifier' && !isAccess(tested)) return isSet(tested) === true;
    const { writes, assigned } = this.sources.writesReaching(tested);
    return assigned ? writes.every((write) => isSet(assignedValue(write))) : isSet(tested) === true;
  }
}

/** Whether a comparison comes out the same for a miss and for every hit. */
function isBlind(miss: Constant, operator: Comparison['operator'], limit: Constant): boolean {
  if (typeof limit !== typeof miss) return true;
  if (typeof limit !== 'number') return false;
  if (miss === NO_MOID) return limit < 0 || (limit === 0 && (operator === '<' || operator === '>='));
  if (isEquality(operator)) return limit === NO_MOID;
  return limit === -1 && (operator === '<' || operator === '>=');
}
