import { withoutCast } from '../../src/analysis/flow/casts.js';
import { maySatisfy } from '../../src/analysis/flow/conditions.js';
import {
  equalTo,
  goalOn,
  nameInKey,
  pathKey,
  type Fact,
  type Goal,
  type Path,
} from '../../src/analysis/flow/path-conditions.js';
import { Entries } from '../../src/analysis/scripts/entries.js';
import type { Program } from '../../src/analysis/scripts/program.js';
import { indexOf } from '../../src/analysis/scripts/script-index.js';
import { Calls } from '../../src/analysis/values/calls.js';
import { checked, excludes, PathSearch } from '../../src/analysis/values/path-search.js';
import { isSetUp } from '../../src/game/callbacks.js';
import { isSceneId, NO_MOID, OBJECT_FROM_UNIQUE_ID } from '../../src/game/object-ids.js';
import { testsExistence } from '../../src/game/object-tests.js';
import { isMemberOfDeletable } from '../../src/game/objects.js';
import { isProperty } from '../../src/game/properties.js';
import type { Callable, Expression, InnerNode, MemberExpression, Node } from '../../src/lua/ast.js';
import { isYield } from '../../src/lua/library-calls.js';
import { isUsedForTruth } from '../../src/lua/operators.js';
import { isAccess, keyOf, lastNameOf } from '../../src/lua/syntax.js';
import { chunkOf, contains, isLoop } from '../../src/lua/tree.js';
import { isSelfName } from '../../src/lua/variables.js';
import { memoize } from '../../src/util/collections.js';
import { valueOf, type Store, type Write } from './kept-objects.js';

/** With more ways into a function than this, it is not known when it runs. */
const MAX_CALLERS = 200;

/** Looks for a path on which a frame ends, and the object is then used without a test that it still exists. */
export class StalePaths {
  private readonly calls: Calls;
  private readonly entries: Entries;

  constructor(private readonly program: Program) {
    this.calls = program.use(Calls);
    this.entries = program.use(Entries);
  }

  /** Where the frame ends: at a yield, or before a callback. */
  frameEndBefore(object: Expression, store: Store): Node | undefined {
    const isCarriedOver = (fn: Callable) => !store.isLocal && this.beginsFrame(fn) && !this.isTendedOutside(store, fn);
    const mayYield = indexOf(chunkOf(object)).fieldReads.has('yield');
    if (!mayYield && !this.entriesOf(object.owner).some(isCarriedOver)) return undefined;
    let isInEarlierFrame = false;
    const path = this.program.use(PathSearch).find(object, goalOn(object, { operator: 'truthy' }), {
      atStep: (after, step, goal) => this.atStep(after, step, goal, store, object),
      atEntry: (after, fn, before) => {
        if (!after.goal) return isInEarlierFrame || isYield(after.cause) ? after : undefined;
        if (isInEarlierFrame)
          return after.goal.key.includes('[]') || this.isStoredOutside(store, fn) ? after : undefined;
        if (!isCarriedOver(fn)) return undefined;
        // The engine's properties and results are new on each frame.
        const stale = after.forgetting((key) => key.includes('(') || isProperty(nameInKey(key))).with({ cause: fn });
        // An object is never older than the frame if each frame lets go of it.
        isInEarlierFrame = true;
        const found = this.entries.callbackOf(fn)?.runs === 'frame' ? before(fn, stale) : stale;
        isInEarlierFrame = false;
        return found;
      },
      impliedBy: (fact) => (isInEarlierFrame ? [] : this.objectsFoundBy(fact).map(checked)),
    });
    return path?.cause;
  }

  private atStep(path: Path, step: InnerNode, goal: Goal, store: Store, object: Expression): Path | undefined {
    if (step === goal.subject && step.type === 'CallExpression' && !this.calls.soleCallee(step)) {
      const cast = withoutCast(step);
      return cast !== step ? path.aimedAt(goalOn(cast, goal.claim)) : path.cause && path.with({ goal: undefined });
    }
    if (path.cause) return path;
    // An earlier use is reported instead.
    if (step.type === 'MemberExpression' && touchesObject(step) && pathKey(withoutCast(step.base)) === goal.key)
      return undefined;
    // One loop may weed out a list for the next.
    if (isLoop(step) && goal.key.includes('[]'))
      return !contains(step, object) && this.testsOf(store).some((test) => contains(step, test)) ? undefined : path;
    // Without the UniqueID that is kept beside it, there is no object either.
    if (step.type === 'MemberExpression' && isLookedUpId(step))
      return path.allows(pathKey(step), { operator: 'truthy' }) ? path : undefined;
    if (step.type !== 'CallExpression') return path;
    if (isYield(step)) {
      const isTended =
        !store.isLocal && this.testsOf(store).some(({ owner }) => owner !== step.owner && owner !== object.owner);
      return isTended ? undefined : path.with({ goal: undefined, cause: step });
    }
    // A script that keeps an object's UniqueID beside it asks for that.
    return asksForKeptId(step) && !path.allows(pathKey(step), equalTo(null)) ? undefined : path;
  }

  /** Not the global `IsActor(…)`, which touches the object. */
  private objectsFoundBy(fact: Fact): Expression[] {
    const { subject } = fact;
    if (isAccess(subject)) return isSceneId(keyOf(subject) ?? '') && excludes(fact, NO_MOID) ? [subject.base] : [];
    const engine = subject.type === 'CallExpression' && excludes(fact, false) && this.calls.engineCall(subject);
    return engine && testsExistence(engine.fn) ? engine.args.slice(0, 1) : [];
  }

  private isStoredOutside({ writes }: Store, callback: Callable): boolean {
    const stores = (write: Write) => maySatisfy(valueOf(write), { operator: 'truthy' });
    return writes.some((write) => stores(write) && this.entriesOf(write.owner).every((entry) => entry !== callback));
  }

  /** Whether another function may have stored or tested the object earlier in the same frame. */
  private isTendedOutside(store: Store, callback: Callable): boolean {
    return [...store.writes, ...store.renewals, ...this.testsOf(store)].some(({ owner }) => {
      const entries = this.entriesOf(owner as Callable);
      if (entries.length === 0) return owner?.type !== 'Chunk';
      return entries.some((entry) => entry !== callback && this.entries.callbackOf(entry)?.runs === 'frame');
    });
  }

  /** The reads that may make sure of the object. */
  private readonly testsOf = memoize(({ reads }: Store) =>
    reads.filter(({ parent }) => {
      if (parent.type !== 'CallExpression')
        return isAccess(parent) && isSceneId(keyOf(parent) ?? '') && parent.parent.type === 'BinaryExpression';
      const engine = this.calls.engineCall(parent);
      return engine ? testsExistence(engine.fn) : !this.calls.libraryName(parent);
    }),
  );

  private readonly entriesOf = memoize((fn: Callable) => {
    const callers = this.calls.withCallers(fn, MAX_CALLERS);
    return callers.length > MAX_CALLERS ? [] : callers.filter((caller) => this.entries.callbackOf(caller));
  });

  private beginsFrame(fn: Callable): boolean {
    const callback = this.entries.callbackOf(fn);
    return !!callback && !isSetUp(callback);
  }
}

function asksForKeptId(node: Node): boolean {
  const [id] = node.type === 'CallExpression' && lastNameOf(node.base) === OBJECT_FROM_UNIQUE_ID ? node.arguments : [];
  return !!id && !isProperty(lastNameOf(id) ?? '');
}

function isLookedUpId(field: MemberExpression): boolean {
  const reads = isUsedForTruth(field) ? indexOf(chunkOf(field)).fieldReads.get(field.identifier.name) : undefined;
  return !!reads?.some(({ owner, parent }) => owner === field.owner && asksForKeptId(parent));
}

const isMember = memoize(isMemberOfDeletable);

/** A comparison of `ID` is the old way to ask whether the object is still there. */
export function touchesObject({ base, identifier: { name }, parent }: MemberExpression): boolean {
  return !isSelfName(base) && isMember(name) && !(isSceneId(name) && parent.type === 'BinaryExpression');
}
