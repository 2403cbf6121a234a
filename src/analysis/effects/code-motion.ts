import type { ApiMember } from '../../game/api-model.js';
import { findClass, findMember, membersNamed } from '../../game/api.js';
import { givesSceneObject, isLiveVector } from '../../game/effects.js';
import { findsObjects } from '../../game/objects.js';
import { possibleMembers } from '../../game/versions.js';
import type { Access, Callable, Expression, InnerNode, Node, Statement } from '../../lua/ast.js';
import { isEquality, isUsedForTruth } from '../../lua/operators.js';
import { isAccess, isLiteral, isWritten, keyOf, lastNameOf } from '../../lua/syntax.js';
import { blockOf, contains, nodesRunBy } from '../../lua/tree.js';
import { memoize } from '../../util/collections.js';
import { dominates } from '../flow/dominators.js';
import { firstStepOf, hasPath, isAlwaysRunBy, isAnticipatedAt, stepsBetween } from '../flow/paths.js';
import type { Program } from '../scripts/program.js';
import { Calls } from '../values/calls.js';
import { Types } from '../values/types.js';
import { Kind, mayBe, seemsA } from '../values/value.js';
import { Changes } from './changes.js';
import { DeadWrites } from './dead-writes.js';
import { Effects, isUncaptured, type Effect } from './effects.js';
import { Escapes } from './escapes.js';
import { mayRunMetamethod } from './metamethods.js';
import { Throwing } from './throwing.js';

/** With more callers than this, one of them is taken to catch errors. */
const MAX_CALLERS = 200;

/** What a fix may do with an expression without changing what the script does. Each answer is a proof. */
export class CodeMotion {
  private readonly effects: Effects;
  private readonly changes: Changes;

  constructor(private readonly program: Program) {
    this.effects = program.use(Effects);
    this.changes = program.use(Changes);
  }

  /** Of two expressions that compute the same thing: whether `repeat` adds nothing, on the paths that come from `first`. */
  isRedundant(first: Expression, repeat: Expression): boolean {
    if (this.changes.between(first, first, repeat)) return false;
    const movesLastHit = ({ place }: Effect, step: InnerNode) => place === 'last-hit' && !contains(repeat, step);
    return this.effects
      .visibleIn(repeat)
      .every(
        ({ place, step }) =>
          place === 'last-hit' &&
          !this.changes.at(repeat, step) &&
          !this.effects.someBetween(first, repeat, movesLastHit),
      );
  }

  /** Whether an expression may be evaluated once before a statement, rather than where it stands. */
  canHoist(expression: Expression, statement: Statement): boolean {
    const at = firstStepOf(statement);
    if (!contains(blockOf(statement), expression) || !this.effects.isPure(expression)) return false;
    if (at === expression) return true;
    if (
      !dominates(at, expression) ||
      this.changes.at(expression, at) ||
      this.changes.between(expression, at, expression)
    )
      return false;
    return this.comesFirst(expression, statement) || this.program.use(Throwing).cannotThrow(expression, { at });
  }

  /** Whether an expression may run ahead of the rest of a statement or a test around it: it is sure to run, and first. */
  canRunFirst(expression: Expression, around: InnerNode): boolean {
    const earlier = stepsBetween(firstStepOf(around), firstStepOf(expression));
    const isPure = this.effects.isPure(expression);
    const isHarmless = (step: InnerNode) =>
      this.effects.ofNode(step).length === 0 &&
      (isPure || !step.type.endsWith('Expression') || contains(step, expression));
    return (
      isAlwaysRunBy(expression, around) &&
      (firstStepOf(around) === firstStepOf(expression) || !!earlier?.every(isHarmless))
    );
  }

  /** Whether the place that uses a result may as well be given one that other places have too. */
  canShare(expression: Expression): boolean {
    const value = this.program.use(Types).of(expression);
    if (value.origins.some(({ kind }) => kind === 'iterator')) return false;
    if (!mayBe(value, Kind.Object | Kind.Table | Kind.Function)) return true;
    // A function of the mod may make a new table each time, with new things in it.
    const calls = this.program.use(Calls);
    const callsHelper = (node: Node) => node.type === 'CallExpression' && calls.calleesOf(node).functions.length > 0;
    if (isAccess(expression) && nodesRunBy(expression.base).some(callsHelper)) return false;
    // A new Area or sound has parts that can be changed, and the engine may keep its address.
    if (expression.type === 'CallExpression' && (calls.constructedClass(expression) ?? 'Vector') !== 'Vector')
      return false;
    // Each read of a script's own field, of a number or of a live reference gives the same thing as it is.
    const name = isAccess(expression) && !mayRunMetamethod(expression, this.program) ? keyOf(expression) : undefined;
    const isAlike = (member: ApiMember) =>
      isLiveVector(member) || (member.kind === 'property' && !findClass(member.type.name));
    const members = name === undefined ? undefined : possibleMembers(name, this.program.game);
    if (members?.every(isAlike) || (members?.every(givesSceneObject) && isOnlyAsked(expression, members))) return true;
    const escapes = this.program.use(Escapes);
    // Two wrappers of one object are not equal, as two Vectors may be.
    return (
      escapes.isOnlyRead(expression) && (seemsA(value, 'Vector') || !escapes.of(expression).reads.some(isCompared))
    );
  }

  /** Whether an expression whose value is not needed may be left out. */
  canSkip(expression: Expression): boolean {
    return this.hasOnlyDeadWrites(expression) && !this.mayHideError(expression);
  }

  /** Whether nothing would miss its effects. A read `isSpared` if it does not run when the expression is left out. */
  hasOnlyDeadWrites(expression: Expression, isSpared: (read: Expression) => boolean = () => false): boolean {
    const dead = this.program.use(DeadWrites);
    return this.effects.visibleIn(expression).every(({ place, target, step }) => {
      if (place === 'last-hit') return dead.lastHitReadsAfter(step)?.every(isSpared);
      return place === 'vector' && target && dead.readsAfter(target, step)?.every(isSpared);
    });
  }

  /**
   * Whether leaving an expression out may take away an error that counts: any that `pcall` or `coroutine.resume` tells
   * the script of, and elsewhere one that play is sure to meet, from the untested result of a search.
   */
  mayHideError(expression: Expression): boolean {
    const { use } = this.program;
    const mayThrow = (part: Expression) => !use(Throwing).cannotThrow(part, { at: firstStepOf(part) });
    const usesSearch = ({ base }: Access) => {
      const found = use(Types).definitionOf(base);
      return found.type === 'CallExpression' && findsObjects(lastNameOf(found.base) ?? '');
    };
    if (this.mayBeCaught(expression.owner)) return mayThrow(expression);
    return nodesRunBy(expression).filter(isAccess).filter(usesSearch).some(mayThrow);
  }

  private readonly mayBeCaught = memoize((callable: Callable): boolean => {
    const calls = this.program.use(Calls);
    const callers = calls.withCallers(callable, MAX_CALLERS);
    return callers.length > MAX_CALLERS || callers.some((fn) => fn.type !== 'Chunk' && calls.escapesOf(fn).length > 0);
  });

  /** It is sure to run, and before anything that could be seen after an error: if it throws sooner, nothing differs. */
  private comesFirst(expression: Expression, statement: Statement): boolean {
    const from = firstStepOf(statement);
    // A later turn of a loop does not count, as the expression has run by then.
    const isSeen = ({ place }: Effect, step: InnerNode) =>
      !contains(expression, step) &&
      !isUncaptured(place, step.owner) &&
      hasPath(step.owner, { from, to: step, avoiding: [expression] });
    return isAnticipatedAt(expression, statement) && !this.effects.someBetween(from, expression, isSeen);
  }
}

/** For equality with something that may be an object too. */
function isCompared({ parent }: Expression): boolean {
  return (
    parent.type === 'BinaryExpression' && isEquality(parent.operator) && ![parent.left, parent.right].some(isLiteral)
  );
}

/** A wrapper that is tested, or asked for a member of the engine's, gets no field of its own and meets no other. */
function isOnlyAsked(wrapper: Expression, givers: readonly ApiMember[]): boolean {
  const { parent } = wrapper;
  if (parent.type === 'MemberExpression') {
    const { name } = parent.identifier;
    // What is written to a member of a subclass, without a cast, stays on the wrapper.
    const hasIt = (giver: ApiMember) => giver.kind === 'property' && !!findMember(giver.type.name, name);
    return isWritten(parent) ? givers.every(hasIt) : membersNamed(name).length > 0;
  }
  const isNilTest =
    parent.type === 'BinaryExpression' && [parent.left, parent.right].some(({ type }) => type === 'NilLiteral');
  return isNilTest || isUsedForTruth(wrapper);
}
