import { CallbackOrder } from '../../src/analysis/values/callback-order.js';
import { conditionOf } from '../../src/analysis/flow/conditions.js';
import { dominates } from '../../src/analysis/flow/dominators.js';
import { guardsOf } from '../../src/analysis/flow/guards.js';
import {
  equalTo,
  goalOn,
  namedGoal,
  pathKey,
  type Fact,
  type Goal,
  type Path,
} from '../../src/analysis/flow/path-conditions.js';
import { Entries } from '../../src/analysis/scripts/entries.js';
import type { Program } from '../../src/analysis/scripts/program.js';
import { Calls } from '../../src/analysis/values/calls.js';
import { checked, excludes, PathSearch, type Search } from '../../src/analysis/values/path-search.js';
import { ObjectOrigins } from '../../src/analysis/values/positions/object-origins.js';
import { inSamePlace } from '../../src/analysis/values/positions/places.js';
import { Positions } from '../../src/analysis/values/positions/positions.js';
import { Form } from '../../src/analysis/values/positions/quantity.js';
import { RayCasts, untouchedOnMiss, type RayCast } from '../../src/analysis/values/positions/ray-casts.js';
import { callTaking, ScriptSources } from '../../src/analysis/values/script-sources.js';
import { isRay, setsLastHit } from '../../src/game/rays.js';
import { zeroVectorGives } from '../../src/game/vectors.js';
import type { Callable, Expression, InnerNode } from '../../src/lua/ast.js';
import { receiverOf } from '../../src/lua/functions.js';
import { sameExpression } from '../../src/lua/same.js';
import { assignedValue, isAccess, isWritten, lastNameOf, numberOf, withoutCall } from '../../src/lua/syntax.js';
import { chunkOf, nodesIn } from '../../src/lua/tree.js';
import { firstOf } from '../../src/util/collections.js';
import { RayUses, type Use } from './uses.js';

const TO_THE_READ = namedGoal('read');
const OLD_LAST_HIT = namedGoal('last hit');
const MAX_CALLERS = 8;

/** Looks for a path from a ray that has missed to a use. The cause of a path is the nearest such ray. */
export class MissPaths {
  private readonly casts: RayCasts;
  private readonly sources: ScriptSources;

  constructor(private readonly program: Program) {
    this.casts = program.use(RayCasts);
    this.sources = program.use(ScriptSources);
  }

  toResult(use: Use, cast: RayCast): boolean {
    const goal = goalOn(use.read, equalTo(cast.ray.result.miss ?? null));
    const path = this.find(use, goal, [cast.call.owner], (after, step, { subject }) =>
      step === subject && step === cast.call ? this.missing(after.with({ goal: undefined }), cast) : after,
    );
    return path?.cause === cast.call;
  }

  /** The path goes back to `Vector()`, and each ray on it that is given the vector misses. */
  toBlankVector(use: Use): RayCast | undefined {
    const fillers = this.casts.in(chunkOf(use.at)).filter(({ outs }) => outs.some((out) => inSamePlace(out, use.read)));
    const earlier = fillers.map(({ call }) => call.owner);
    const path = this.find(use, goalOn(use.read, { operator: 'truthy' }), earlier, (after, step, { key, subject }) => {
      if (step === subject && step.type === 'CallExpression' && !this.sources.calleeOf(step)) {
        const isBlank = after.cause && this.program.use(Positions).of(step).forms === Form.Zero;
        return isBlank ? after.with({ goal: undefined }) : undefined;
      }
      const cast = step.type === 'CallExpression' ? this.casts.at(step) : undefined;
      const given = cast?.args.filter((argument) => pathKey(argument) === key) ?? [];
      if (cast?.outs.some((out) => given.includes(out))) {
        return given.every((vector) => vector === untouchedOnMiss(cast)) ? this.missing(after, cast) : undefined;
      }
      const isMention = (step.type === 'Identifier' || isAccess(step)) && pathKey(step) === key;
      return isMention && this.setsPosition(step) ? undefined : after;
    });
    return path?.cause && this.casts.at(path.cause as Expression);
  }

  /** The path goes back to the callback's entry, and each ray on it misses. */
  toOldLastHit(use: Use): { cast: RayCast | undefined } | undefined {
    const path = this.find(use, OLD_LAST_HIT, [], (after, step) => {
      if (step.type !== 'CallExpression') return after;
      const cast = this.casts.at(step);
      if (cast?.ray.setsLastHit) return this.stopsAtTerrain(cast, use.read) ? undefined : this.missing(after, cast);
      const mayCast = setsLastHit(lastNameOf(step.base) ?? '') || this.program.use(PathSearch).isOpaque(step);
      return mayCast && !after.cause ? undefined : after;
    });
    return path && { cast: path.cause && this.casts.at(path.cause as Expression) };
  }

  /** `earlier` has the functions that may have left the value in a field, on an earlier callback. */
  private find({ at, read }: Use, goal: Goal, earlier: readonly Callable[], atStep: Search['atStep']) {
    const calls = this.program.use(Calls);
    const callbacks = [
      ...new Set([...new Set([read.owner, ...earlier])].flatMap((fn) => calls.withCallers(fn, MAX_CALLERS))),
    ].filter((fn) => fn.type !== 'Chunk' && this.program.use(Entries).of(fn));
    return this.program.use(PathSearch).find(at, TO_THE_READ, {
      atStep(after: Path, step: InnerNode, current: Goal) {
        if (current !== TO_THE_READ) return atStep(after, step, current);
        const path = step === read ? after.aimedAt(goal) : after;
        return path && step === read ? atStep(path, step, goal) : path;
      },
      atEntry: (path, fn, before) => {
        if (!path.goal) return path;
        if (fn.type === 'Chunk') return undefined;
        const isEntry = this.program.use(Entries).of(fn);
        if (path.goal === OLD_LAST_HIT) return path.cause || isEntry ? path : undefined;
        const others = path.cause ? this.program.use(CallbackOrder).finishedBefore(fn).toReversed() : callbacks;
        return firstOf(others, (other) => (other === fn ? undefined : before(other, path)));
      },
      concerns: (fn) => fn === read.owner || this.casts.in(chunkOf(fn)).some(({ call }) => call.owner === fn),
      impliedBy: showsVectorIsSet,
    });
  }

  private missing(path: Path, cast: RayCast): Path | undefined {
    const key = pathKey(cast.call);
    if (!path.allows(key, equalTo(cast.ray.result.miss ?? null)) || this.isSureToHit(cast)) return undefined;
    return path.forgetting((other) => other === key).with({ cause: path.cause ?? cast.call });
  }

  /** A ray for the object that another has just found, or a finer ray from just short of a coarse one's hit. */
  private isSureToHit({ call, ray, args }: RayCast): boolean {
    const [target, start, skip] = [ray.target ?? -1, ray.start, ray.skip].map((position) => args[position]);
    if (target) return this.program.use(ObjectOrigins).of(target).found === 'ray';
    const retraces = (coarse: RayCast) =>
      dominates(coarse.call, call) && !sameExpression(skip ?? call, coarse.args[coarse.ray.skip] ?? call);
    return nodesIn(start ?? call).some(
      (node) => node !== call && this.sources.of(node as Expression).fills.some(retraces),
    );
  }

  /** An MO ray that terrain stops does set the last hit, and a test of the terrain's strength shows that it has. */
  private stopsAtTerrain({ ray }: RayCast, read: Expression): boolean {
    const isStrength = (value: Expression) => this.casts.at(value)?.ray.isAbsolute;
    const showsTerrain = (fact: Fact) => excludes(fact, 0) && this.sources.behind(fact.subject).some(isStrength);
    return ray.result.kind === 'id' && guardsOf(read).map(conditionOf).some(showsTerrain);
  }

  /** Whether a mention puts a position into its vector, whatever any ray hits. */
  private setsPosition(vector: Expression): boolean {
    const { parent } = vector;
    const isSet = (value: Expression | undefined) => !value || numberOf(value) !== 0;
    if (isAccess(parent) && isWritten(parent)) return parent.base === vector && isSet(assignedValue(parent));
    const call = callTaking(vector);
    if (!call || isRay(this.sources.nameCalled(call))) return false;
    return this.program.use(RayUses).overwrites(call, vector) && call.arguments.some(isSet);
  }
}

/** `hit.X ~= 0`, `not hit:IsZero()` and `hit ~= Vector()`. */
function showsVectorIsSet(fact: Fact): Fact[] {
  const { subject } = fact;
  if (subject.type === 'BinaryExpression' && (subject.operator === '==' || subject.operator === '~='))
    return excludes(fact, subject.operator === '==') && [subject.left, subject.right].some(isVectorCall)
      ? [subject.left, subject.right].map(checked)
      : [];
  const member = withoutCall(subject);
  const ofZero = zeroVectorGives(lastNameOf(member) ?? '');
  const vector = subject.type === 'CallExpression' ? receiverOf(subject) : isAccess(subject) && subject.base;
  return vector && ofZero !== undefined && excludes(fact, ofZero) ? [checked(vector)] : [];
}

function isVectorCall(value: Expression): boolean {
  return value.type === 'CallExpression' && lastNameOf(value.base) === 'Vector';
}
