import { Coroutines } from '../../src/analysis/cost/coroutines.js';
import { hasFeasiblePath } from '../../src/analysis/flow/feasible-paths.js';
import { isLiveAfter } from '../../src/analysis/flow/liveness.js';
import { hasPath } from '../../src/analysis/flow/paths.js';
import { definitionsOf } from '../../src/analysis/flow/reaching-definitions.js';
import { Entries } from '../../src/analysis/scripts/entries.js';
import type { Program } from '../../src/analysis/scripts/program.js';
import { indexOf, tableName, writtenTable, writtenValue } from '../../src/analysis/scripts/script-index.js';
import { Visibility } from '../../src/analysis/scripts/visibility.js';
import { Calls } from '../../src/analysis/values/calls.js';
import { EngineVectors } from '../../src/analysis/values/engine-use/engine-vectors.js';
import { isNilTest } from '../../src/analysis/values/engine-use/nil-tests.js';
import { Types } from '../../src/analysis/values/types.js';
import { isProperty } from '../../src/game/properties.js';
import type { Expression, InnerNode } from '../../src/lua/ast.js';
import { iteratedTable } from '../../src/lua/library-calls.js';
import { sameExpression } from '../../src/lua/same.js';
import { assignedTarget, assignedValue, isAccess, keyOf, lastNameOf, rootOf } from '../../src/lua/syntax.js';
import { chunkOf } from '../../src/lua/tree.js';
import { isOwnLocal, isSelfName } from '../../src/lua/variables.js';
import { memoize, reachable } from '../../src/util/collections.js';
import type { Store } from './stores.js';

/** The mentions of the variable, field or elements that a store goes to. */
export interface Place {
  reads: readonly Expression[];
  writes: readonly Store[];
}

type ReadTest = (read: Expression) => boolean;

/** In a longer list of reads or of callers, the rest are not looked at. */
const MAX_READS = 40;

/** Seeks a read that may find what a store has left there some time before. */
export class LaterReads {
  private readonly calls: Calls;
  private readonly types: Types;

  constructor(private readonly program: Program) {
    this.calls = program.use(Calls);
    this.types = program.use(Types);
  }

  /** One on a later frame: after a yield, or in a later run of a callback. */
  onLaterFrame(store: Store): Expression | undefined {
    return this.after(store, this.program.use(Coroutines).pausesIn(store.owner)) ?? this.inLaterCallback(store);
  }

  /** The first in the same run of its function that comes after one of some steps. */
  after(store: Store, steps: readonly InnerNode[], counts: ReadTest = () => true): Expression | undefined {
    const { owner } = store;
    const local = store.type === 'Identifier' ? store.variable : undefined;
    const live = steps.filter((step) => !local || isLiveAfter(step, local));
    if (live.length === 0) return undefined;
    const { reads, writes: avoiding } = this.placeOf(store);
    const candidates = reads.filter((read) => read.owner === owner && counts(read));
    if (candidates.length === 0) return undefined;
    const from = isParameterOf(store) ? undefined : store;
    const passed = new Set(live.filter((to) => to === store || hasPath(owner, { from, to, avoiding })));
    if (passed.size === 0) return undefined;
    const writes = new Set<InnerNode>(avoiding);
    const atStep = (step: InnerNode) => passed.has(step) || (writes.has(step) ? false : undefined);
    return candidates.find((to) => hasPath(owner, { from, to, avoiding }) && hasFeasiblePath(to, atStep));
  }

  inLaterCallback(store: Store, counts: ReadTest = () => true): Expression | undefined {
    if (store.type === 'Identifier' && store.variable?.declaration?.owner.type === 'FunctionDeclaration')
      return undefined;
    const { reads, writes } = this.placeOf(store);
    if (!hasPath(store.owner, { from: store, avoiding: writes })) return undefined;
    const writers = new Set(writes.flatMap(({ owner }) => (owner.type === 'Chunk' ? [] : owner)));
    const writingCalls = [...writers].flatMap((fn) => this.calls.callersOf(fn));
    const renewals = new Set<InnerNode>([...writes, ...writingCalls.filter(({ parent }) => !isAccess(parent))]);
    return reads.find((read) => counts(read) && this.isReachedFromCallback(read, renewals));
  }

  /** Whether a callback can get from its start to a read with no step that renews the value. */
  private isReachedFromCallback(read: Expression, renewals: ReadonlySet<InnerNode>): boolean {
    const atStep = (step: InnerNode) => (renewals.has(step) || makesTableOf(step, read) ? false : undefined);
    let isReached = false;
    const callersOf = (use: InnerNode) => {
      const { owner } = use;
      if (isReached || owner.type === 'Chunk' || !hasFeasiblePath(use, atStep, true)) return [];
      isReached = !!this.program.use(Entries).of(owner) || this.calls.escapesOf(owner).length > 0;
      return isReached ? [] : this.calls.callersOf(owner);
    };
    reachable<InnerNode>([read], callersOf, MAX_READS);
    return isReached;
  }

  readonly placeOf = memoize((store: Store): Place => {
    const { reads, writes } = this.mentionsOf(store);
    return {
      reads: reads.filter((read) => !isNilTest(read) || isDefaulted(read)).slice(0, MAX_READS),
      writes: writes.filter((write) => write === store || !this.keepsVector(write)),
    };
  });

  private mentionsOf(store: Store): Place {
    const scripts = this.program.use(Visibility).aroundNode(store);
    if (store.type === 'Identifier') {
      const { variable, name } = store;
      if (variable?.declaration) return { reads: variable.reads, writes: definitionsOf(variable) };
      return { reads: scripts.globalReads(name), writes: scripts.globalWrites(name) };
    }
    const table = writtenTable(store);
    const name = store.type === 'TableKeyString' ? store.key.name : isAccess(store) ? keyOf(store) : undefined;
    if (name === undefined) {
      const reads = isSelfName(table) ? [] : scripts.elementValues(tableName(table));
      const root = rootOf(table);
      const isLocal = root.type === 'Identifier' && root === table && isOwnLocal(root);
      return {
        reads: reads.filter(({ owner }) => !isLocal || owner === store.owner),
        writes: scripts.elementWrites(tableName(table)),
      };
    }
    if (isProperty(name)) {
      // Nearly all the mentions of a name such as `Pos` are of the engine's objects.
      const { fieldReads, fieldWrites } = indexOf(chunkOf(store));
      const holder = isAccess(store) ? store.base : assignedTarget(table);
      const isOfTable = (each: Expression) => !!holder && tableName(each) === tableName(holder);
      return {
        reads: fieldReads.get(name)?.filter(({ base }) => isOfTable(base)) ?? [],
        writes: fieldWrites.get(name)?.filter((write) => !isAccess(write) || isOfTable(write.base)) ?? [],
      };
    }
    const mayBeTable = (each: Expression) =>
      (isSelfName(each) && isSelfName(table) && chunkOf(each) === chunkOf(table)) ||
      this.types.fields.mayWriteTo(store, this.types.of(each));
    const reads = scripts.fieldReads(name).slice(0, 2 * MAX_READS);
    return { reads: reads.filter(({ base }) => mayBeTable(base)), writes: scripts.fieldWrites(name) };
  }

  /** `v = v:Normalize()`. */
  private keepsVector(write: Store): boolean {
    const value = storedValue(write);
    const isTarget = write.type === 'Identifier' || isAccess(write);
    return isTarget && !!value && sameExpression(write, this.program.use(EngineVectors).withoutMutators(value));
  }
}

export function storedValue(store: Store): Expression | undefined {
  return store.type === 'Identifier' ? assignedValue(store) : writtenValue(store);
}

function isParameterOf(store: Store): boolean {
  return store.parent.type === 'FunctionDeclaration';
}

/** `x` of `x or default` is used as a value. */
function isDefaulted({ parent }: Expression): boolean {
  return parent.type === 'LogicalExpression' && parent.operator === 'or' && !('condition' in parent.parent);
}

/** `list = {}`, for a read of `list[i]` or of `list.first`. */
function makesTableOf(step: InnerNode, read: Expression): boolean {
  if (assignedValue(step)?.type !== 'TableConstructorExpression') return false;
  const loop = read.type === 'Identifier' ? read.variable?.declaration?.parent : undefined;
  const iterator = loop?.type === 'ForGenericStatement' ? loop.iterators[0] : undefined;
  const table = isAccess(read) ? read.base : iteratedTable(iterator);
  return !!table && lastNameOf(step) === tableName(table);
}
