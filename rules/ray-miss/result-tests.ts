/** Which tests of a ray's result can tell a hit from a miss. */
import { comparisonOn, conditionOf, satisfies } from '../../src/analysis/flow/conditions.js';
import type { Constant } from '../../src/analysis/flow/constants.js';
import { guardsOf } from '../../src/analysis/flow/guards.js';
import { mayFollow } from '../../src/analysis/flow/paths.js';
import type { Program } from '../../src/analysis/scripts/program.js';
import { RayCasts, type RayCast } from '../../src/analysis/values/positions/ray-casts.js';
import { callTaking, ScriptSources } from '../../src/analysis/values/script-sources.js';
import { Types } from '../../src/analysis/values/types.js';
import { BOOLEAN, isSurely, Kind } from '../../src/analysis/values/value.js';
import { ID_AT_PIXEL, isSceneId, NO_MOID, OBJECT_FROM_ID, ROOT_ID_FROM_ID } from '../../src/game/object-ids.js';
import { looksUpObject } from '../../src/game/object-tests.js';
import { isSignLimit } from '../../src/game/rays.js';
import type { BinaryExpression, ComparisonOperator, Expression } from '../../src/lua/ast.js';
import { isEquality, isOrdering, isUsedForTruth } from '../../src/lua/operators.js';
import { assignedValue, isAccess, keyOf } from '../../src/lua/syntax.js';
import { chunkOf, contains, statementOf } from '../../src/lua/tree.js';
import { isDefinition } from '../../src/lua/variables.js';

/** `test`: a hit and a miss both pass it, or both fail. `limit`: it takes -1 for a short length. */
type Verdict = 'test' | 'limit' | 'proper' | undefined;

/** `length > 5` may well be meant as a test for a hit. `length > 50` asks whether the way is clear. */
const SHORTEST_CLEARANCE = 20;

export class ResultTests {
  private readonly sources: ScriptSources;

  constructor(private readonly program: Program) {
    this.sources = program.use(ScriptSources);
  }

  /** Of the copies of a ray's result, those in a wrong test that no proper one goes with. */
  wrongAmong(results: readonly Expression[], cast: RayCast): { fault: 'test' | 'limit'; read: Expression }[] {
    const verdicts = results.map((read) => ({ read, fault: this.judge(read, cast) }));
    const proper = verdicts.flatMap(({ read, fault }) => (fault === 'proper' ? read : this.objectTestsOf(read)));
    return verdicts.flatMap(({ read, fault }) => {
      if (fault !== 'test' && fault !== 'limit') return [];
      const isMended = proper.some((test) => (fault === 'test' ? mayFollow(read, test) : isDecidedWith(read, test)));
      return isMended ? [] : { read, fault };
    });
  }

  private judge(read: Expression, cast: RayCast): Verdict {
    const miss = cast.ray.result.miss ?? null;
    const comparison = comparisonOn(read);
    if (!comparison) {
      const isTested = isUsedForTruth(read) || (read.parent.type === 'LogicalExpression' && read.parent.left === read);
      return !isTested ? undefined : miss === false ? 'proper' : this.isAlwaysSet(read) ? 'test' : undefined;
    }
    const { operator, other } = comparison;
    const limit = this.sources.constantBehind(other);
    if (limit !== undefined && isBlind(miss, operator, limit))
      return typeof limit === 'number' || this.isAlwaysSet(read) ? 'test' : undefined;
    if (miss !== -1 || isEquality(operator) || isSignLimit(limit)) return 'proper';
    // Two rays' lengths may be held against each other with the miss in mind.
    if (this.sources.behind(other).some((value) => this.program.use(RayCasts).at(value))) return undefined;
    const isBelow = operator.startsWith('<');
    const isSmall = typeof limit === 'number' && limit < SHORTEST_CLEARANCE;
    return (isBelow || !isSmall) && !this.guardsFarHit(read, cast, isBelow) ? 'limit' : undefined;
  }

  private objectTestsOf(id: Expression): Expression[] {
    const call = callTaking(id);
    if (!call || this.sources.nameCalled(call) !== OBJECT_FROM_ID) return [];
    return this.sources.withCopies(call).filter((object) => {
      const test = callTaking(object);
      return isUsedForTruth(object) || comparisonOn(object) || (test && looksUpObject(this.sources.nameCalled(test)));
    });
  }

  /** In `if length > least then use(hit) end` a miss is meant to go with the hits that are too near. */
  private guardsFarHit(read: Expression, { outs }: RayCast, isBelow: boolean): boolean {
    const test = read.parent;
    const mentions = [read, ...outs].flatMap((each) => this.sources.mentionsOf(each).filter((m) => !isDefinition(m)));
    const sides = [...mentions, ...this.program.use(RayCasts).lastHitReadsIn(chunkOf(read))].flatMap((mention) => {
      const guard = guardsOf(mention).find((each) => each.test === test);
      const isElse = isBelow && guard?.holds === false && contains(statementOf(read), mention);
      return guard && !isElse ? guard.holds !== isBelow : [];
    });
    return sides.length > 0 && sides.every((isFar) => isFar);
  }

  /** Otherwise a test against nil may be there to ask whether the ray was cast at all. */
  private isAlwaysSet(read: Expression): boolean {
    const isSet = (value?: Expression) => !!value && isSurely(this.program.use(Types).of(value), Kind.Number | BOOLEAN);
    if (read.type !== 'Identifier' && !isAccess(read)) return isSet(read);
    const { writes, assigned } = this.sources.writesReaching(read);
    return assigned ? writes.every((write) => isSet(assignedValue(write))) : isSet(read);
  }
}

/** A comparison in an `if` has had its effect once that `if` is over. One that is stored has not. */
export function isDecidedWith(comparison: Expression, test: Expression): boolean {
  const statement = statementOf(comparison);
  return ('init' in statement || contains(statement, test)) && mayFollow(comparison, test);
}

/** Whether a comparison comes out the same for a miss and for every hit. */
function isBlind(miss: Constant, operator: ComparisonOperator, limit: Constant): boolean {
  if (typeof limit !== typeof miss) return true;
  if (typeof limit !== 'number') return false;
  if (miss === NO_MOID) return limit < 0 || (limit === 0 && (operator === '<' || operator === '>='));
  if (isEquality(operator)) return limit === NO_MOID;
  return limit === -1 && (operator === '<' || operator === '>=');
}

/** `id < 255` and its like, which part an object's ID from 255 and from all the IDs above it. */
export function hidesHighIds(test: BinaryExpression, program: Program): boolean {
  if (program.game !== '6.2' || !isOrdering(test.operator)) return false;
  const condition = conditionOf({ test, holds: true });
  if (satisfies(NO_MOID - 1, condition) === satisfies(NO_MOID, condition)) return false;
  const sources = program.use(ScriptSources);
  return sources.behind(condition.subject).some((value) => {
    if (value.type !== 'CallExpression') return isAccess(value) && isSceneId(keyOf(value) ?? '');
    const isRay = program.use(RayCasts).at(value)?.ray.result.kind === 'id';
    return isRay || [ID_AT_PIXEL, ROOT_ID_FROM_ID].includes(sources.nameCalled(value));
  });
}
