import { isSetUp, type Callback } from '../../../game/callbacks.js';
import { isPresentIn, PARENT_GETTER, SELDOM_NIL } from '../../../game/nil-results.js';
import { ID_AT_PIXEL, ID_PROPERTIES, NO_MOID, OBJECT_FROM_ID, ROOT_ID_FROM_ID } from '../../../game/object-ids.js';
import type { Callable, CallExpression, Expression, FunctionDeclaration, InnerNode, Node } from '../../../lua/ast.js';
import { parametersOf } from '../../../lua/functions.js';
import { insertedInto, removedFrom } from '../../../lua/library-calls.js';
import { assignedValue, isAccess, isComputedAccess, nameUsedBy } from '../../../lua/syntax.js';
import { chunkOf } from '../../../lua/tree.js';
import { isDeclaration, isDefinition } from '../../../lua/variables.js';
import { withoutCast } from '../../flow/casts.js';
import { conditionOf } from '../../flow/conditions.js';
import { constantOf } from '../../flow/constants.js';
import type { Edge } from '../../flow/graph.js';
import { guardsOf } from '../../flow/guards.js';
import { equalTo, goalOn, lengthKey, nameInKey, pathKey, type Goal, type Path } from '../../flow/path-conditions.js';
import { mayFollow } from '../../flow/paths.js';
import { definitionsOf } from '../../flow/reaching-definitions.js';
import { Entries } from '../../scripts/entries.js';
import type { Program } from '../../scripts/program.js';
import { indexOf, returnsOf } from '../../scripts/script-index.js';
import { Visibility } from '../../scripts/visibility.js';
import { isAttachedBy } from '../attachment.js';
import { CallbackOrder } from '../callback-order.js';
import { Calls } from '../calls.js';
import { isCollided } from '../engine-use/scene-objects.js';
import { useOf } from '../names/nil-reads.js';
import { PathSearch, type Before, type Search } from '../path-search.js';
import { RayCasts } from '../positions/ray-casts.js';
import { ScriptSources } from '../script-sources.js';
import type { NilCause } from './causes.js';
import { mayBeMissingPart, mayFailCast, mayFindNothing, showsPresence, testsClass } from './engine-nils.js';
import { countsIds, listOf, passesBy, skippedWrite } from './skipped-writes.js';
import { NilSuspects } from './suspects.js';

/** A goal's claim tells what the search is after by now. */
const NIL = equalTo(null);
const NO_OBJECT = equalTo(NO_MOID);
const ONE_ELEMENT = equalTo(1);
const OF_ANOTHER_CLASS = { operator: 'truthy' } as const;

/** In a key, a call that makes an object, which has all its parts. */
const NEW_OBJECT = /<(Create|Random)[A-Z]|'Clone'/;
const MAX_CALLERS = 8;

/** The engine's casts raise an error on nil too. A missing function is left to other rules. */
export function failsOnNil(node: Node): node is Expression {
  if (node.type !== 'Identifier' && node.type !== 'CallExpression' && !isAccess(node)) return false;
  const { parent } = node;
  if (parent.type === 'CallExpression' && parent.base === node) return false;
  if (parent.type === 'CallExpression' && withoutCast(parent) !== parent) return true;
  return (node.type !== 'Identifier' || !!node.variable) && useOf(node) === 'throws' && !isDefinition(node);
}

/** One walk back from a use, to what makes its value nil. */
export class NilSearch implements Search {
  private readonly causes = new Map<Node | undefined, NilCause>();
  /** For each definition that the goal has come to, the name of the variable or the field that it was in. */
  private readonly namesAt = new Map<Node | undefined, string>();
  private cast: CallExpression | undefined;
  private seeksParent = false;
  private found: NilCause | undefined;

  constructor(
    private readonly program: Program,
    private readonly use: Expression,
  ) {}

  cause(): NilCause | undefined {
    return this.program.use(PathSearch).find(this.use, goalOn(this.use, NIL), this) && this.found;
  }

  readonly isClosed = ({ guard }: Edge) => this.seeksParent && !!guard && isAttachedBy(guard) === true;

  atStep(path: Path, step: InnerNode, goal: Goal): Path | undefined {
    if (goal.claim === NO_OBJECT) return this.towardId(path, step, goal);
    if (goal.claim === OF_ANOTHER_CLASS) return this.towardObject(path, step, goal);
    if (goal.claim === ONE_ELEMENT) return mayFill(step, goal.key) ? undefined : path;
    const isWrite = isDefinition(step);
    if (step === goal.subject && !path.cause) return this.atSource(path, step);
    // An earlier use would have failed first.
    if (goal.key.includes(nameUsedBy(step)) && failsOnNil(step) && pathKey(step) === goal.key) return undefined;
    if (path.cause) return (isWrite && pathKey(step) === goal.key) || showsPresence(step, path) ? undefined : path;
    if (isWrite) {
      this.namesAt.set(step, nameInKey(goal.key));
      const maySetIt = isComputedAccess(step) && goal.key.startsWith(`${pathKey(step.base)}[`);
      return maySetIt ? undefined : path;
    }
    if (step.type === 'ReturnStatement' && goal.key.endsWith(']')) this.namesAt.set(step, nameInKey(goal.key));
    if (step.type !== 'CallExpression') return path;
    const [grown, shrunk] = [insertedInto(step), removedFrom(step)];
    if (grown && goal.key.startsWith(`${pathKey(grown)}[`)) return undefined;
    return shrunk ? this.atRemoval(path, step, goal, pathKey(shrunk)) : path;
  }

  atEntry(path: Path, fn: Callable, before: Before): Path | undefined {
    const { goal } = path;
    const callback = this.program.use(Entries).callbackOf(fn);
    const cause = this.causes.get(path.cause);
    if (goal?.claim === NO_OBJECT)
      return ID_PROPERTIES.has(nameInKey(goal.key)) ? undefined : this.blame(path, this.laterTest());
    if (!cause && goal)
      return callback && goal.claim === NIL
        ? this.atCallback(path, fn as FunctionDeclaration, callback, before)
        : undefined;
    if (!cause) return this.blame(path, this.causeOfConstant(path));
    // An activity starts with the objects that its scene and its players give it, whole.
    if (callback && isSetUp(callback) && !callback.className && cause.kind !== 'id-loop') return undefined;
    if (!goal || (cause.kind === 'result' && nameUsedBy(cause.at) !== PARENT_GETTER)) return this.blame(path, cause);
    if (!callback || isSetUp(callback) || NEW_OBJECT.test(goal.key)) return undefined;
    const isOwn = goal.key.startsWith(`${selfKeyOf(fn as FunctionDeclaration)}['${nameUsedBy(cause.at)}']`);
    return isOwn && isPresentIn(callback.name, nameUsedBy(cause.at)) ? undefined : this.blame(path, cause);
  }

  /** A field of `self` is as the set-up left it, if nothing else sets it. */
  private atCallback(path: Path, fn: FunctionDeclaration, callback: Callback, before: Before) {
    const name = nameInKey(path.goal?.key ?? '');
    if (path.goal?.key !== `${selfKeyOf(fn)}['${name}']`) return undefined;
    const writes = this.program.use(Visibility).aroundNode(fn).fieldWrites(name);
    const setUp = isSetUp(callback) ? fn : this.program.use(CallbackOrder).finishedBefore(fn)[1];
    const isForSetUp = callback.className && writes.every(({ owner }) => this.isOnlyRunBy(owner, setUp));
    if (setUp === fn) return this.blame(path, isForSetUp ? skippedWrite(writes, path.edges, this.use) : undefined);
    if (setUp && isForSetUp) return before(setUp, path);
    const isCleared = writes.some((write) => isAccess(write) && constantOf(assignedValue(write) ?? write) === null);
    // Any other field that the path has tested may stand for this one.
    const isUnguarded = !path.with({ goal: undefined }).mentions(selfKeyOf(fn));
    return isCleared && isUnguarded ? this.blame(path, this.laterTest()) : undefined;
  }

  private isOnlyRunBy(fn: Callable, root: Callable | undefined): boolean {
    const calls = this.program.use(Calls);
    const isCalled = (each: Callable) =>
      each.type !== 'Chunk' && !this.program.use(Entries).of(each) && calls.callersOf(each).length > 0;
    return calls.withCallers(fn, MAX_CALLERS).every((each) => each === root || isCalled(each));
  }

  /** The path has come to a nil, or to a declaration, a table or a `return` without the value. */
  private causeOfConstant({ cause: site, edges }: Path): NilCause | undefined {
    if (!site || site.type === 'Chunk') return undefined;
    const name = this.namesAt.get(site);
    if (name === undefined) {
      const fn = site.type === 'ReturnStatement' ? site.owner : site.type === 'FunctionDeclaration' ? site : undefined;
      return skippedWrite(returnsOf(fn), edges, this.use);
    }
    const isVariable = site.type === 'Identifier' && site.name === name && site.variable;
    const writes = isVariable ? definitionsOf(isVariable) : (indexOf(chunkOf(site)).fieldWrites.get(name) ?? []);
    const later = writes.filter(
      (write) => write.owner !== site.owner || !isDefinition(write) || mayFollow(site, write),
    );
    if (later.some((write) => edges.some((edge) => passesBy(edge, write)))) return skippedWrite(later, edges, this.use);
    const isCleared = nameUsedBy(site) === name && !isDeclaration(site) && site.owner === this.use.owner;
    return isCleared && later.length === 0 ? { kind: 'cleared', at: site } : undefined;
  }

  /** A field that the script sets under its own test of the value stands for that test, as far as can be told. */
  private blame(path: Path, cause: NilCause | undefined): Path | undefined {
    const tests = path.edges.filter(({ guard }) => guard && pathKey(conditionOf(guard).subject) === pathKey(this.use));
    const isFlagged = guardsOf(this.use).some((guard) => {
      const writes = indexOf(chunkOf(this.use)).fieldWrites.get(nameUsedBy(conditionOf(guard).subject)) ?? [];
      return writes.some((write) => tests.some((edge) => passesBy(edge, write)));
    });
    this.found = isFlagged ? undefined : cause;
    return this.found && path;
  }

  private laterTest(): NilCause | undefined {
    const test = this.program.use(NilSuspects).laterTestOf(this.use);
    return test && { kind: 'tested', at: test };
  }

  private blaming(path: Path | undefined, cause: NilCause): Path | undefined {
    this.causes.set(cause.at, cause);
    return path?.with({ cause: cause.at });
  }

  private atSource(path: Path, value: Expression): Path | undefined {
    if (!this.program.use(NilSuspects).has(value)) return undefined;
    if (isAccess(value) && mayBeMissingPart(value, this.program))
      return this.blaming(path, { kind: 'part', at: value });
    if (value.type !== 'CallExpression') return path;
    const name = this.program.use(ScriptSources).nameCalled(value);
    const argument = value.arguments.at(-1);
    if (argument && withoutCast(value) !== value) {
      this.cast = value;
      return path.aimedAt(goalOn(argument, OF_ANOTHER_CLASS));
    }
    if (argument && name === OBJECT_FROM_ID) return path.aimedAt(goalOn(argument, NO_OBJECT));
    if (mayFindNothing(value, this.program)) {
      this.seeksParent ||= name === PARENT_GETTER;
      return this.blaming(path, { kind: 'result', at: value });
    }
    const test = SELDOM_NIL.has(name) ? this.laterTest() : undefined;
    return test ? this.blaming(path.with({ goal: undefined }), test) : path;
  }

  private towardId(path: Path, step: InnerNode, goal: Goal): Path | undefined {
    const { parent } = step;
    const settle = (cause: NilCause) => this.blaming(path.with({ goal: undefined }), cause);
    if (parent.type === 'ForNumericStatement' && parent.variable === step && pathKey(parent.variable) === goal.key) {
      const meetsIt = (this.program.game === '6.2' && countsIds(parent)) || Number(constantOf(parent.limit)) >= NO_MOID;
      return meetsIt ? settle({ kind: 'id-loop', at: parent }) : undefined;
    }
    if (step !== goal.subject || step.type !== 'CallExpression') return path;
    const name = this.program.use(ScriptSources).nameCalled(step);
    const cast = this.program.use(RayCasts).at(step);
    if (cast) return settle({ kind: 'ray', at: step, cast });
    if (name === ID_AT_PIXEL) return settle({ kind: 'pixel', at: step });
    const id = name === ROOT_ID_FROM_ID && step.arguments.at(-1);
    if (id) return path.aimedAt(goalOn(id, NO_OBJECT));
    const test = this.program.use(Calls).soleCallee(step) ? undefined : this.laterTest();
    return test ? settle(test) : path;
  }

  private towardObject(path: Path, step: InnerNode, goal: Goal): Path | undefined {
    const cast = this.cast as CallExpression;
    if (testsClass(step, goal.key)) return undefined;
    const isGiven =
      isDeclaration(step) && (listOf(step.parent) || isCollided(step)) && pathKey(step as Expression) === goal.key;
    if (!isGiven && (step !== goal.subject || step.type !== 'CallExpression')) return path;
    const mayFail = mayFailCast(step as Expression, cast, this.program);
    return mayFail ? this.blaming(path.with({ goal: undefined }), { kind: 'cast', at: cast }) : undefined;
  }

  /** The first or the last element is nil if the list had only one before. */
  private atRemoval(path: Path, removal: InnerNode, goal: Goal, list: string): Path | undefined {
    const length = lengthKey(list);
    if (goal.key !== `${list}[1]` && goal.key !== `${list}[${length}]`) return path;
    if (!path.allows(length, equalTo(0))) return undefined;
    const before = path.forgetting((key) => key.includes(list)).aimedAt({ key: length, claim: ONE_ELEMENT });
    return this.blaming(before, { kind: 'emptied', at: removal });
  }
}

/** Whether a step gives more elements to the list whose length has this key. */
function mayFill(step: InnerNode, length: string): boolean {
  const written = isDefinition(step) ? (isComputedAccess(step) ? step.base : step) : undefined;
  const list = step.type === 'CallExpression' ? insertedInto(step) : written;
  return !!list && lengthKey(pathKey(list)) === length;
}

function selfKeyOf(callback: FunctionDeclaration): string {
  return parametersOf(callback).map(pathKey)[0] ?? '';
}
