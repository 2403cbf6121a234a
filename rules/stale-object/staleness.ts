import { isSetUp, type Callback } from '../../src/game/callbacks.js';
import { isSceneId } from '../../src/game/object-ids.js';
import { looksUpObject } from '../../src/game/object-tests.js';
import type { Callable, Expression, InnerNode, Node } from '../../src/lua/ast.js';
import { alwaysExits } from '../../src/lua/control.js';
import { sameExpression } from '../../src/lua/same.js';
import { assignedTarget, isAccess, keyOf } from '../../src/lua/syntax.js';
import {
  ancestorsOf,
  blockOf,
  chunkOf,
  contains,
  endsBefore,
  inExclusiveBranches,
  isClause,
  loopsAround,
  nodesRunBy,
  statementOf,
} from '../../src/lua/tree.js';
import { Calls } from '../../src/analysis/values/calls.js';
import { memoize } from '../../src/util/collections.js';
import { Entries } from '../../src/analysis/scripts/entries.js';
import { guardsOf } from '../../src/analysis/flow/guards.js';
import type { Program } from '../../src/analysis/scripts/program.js';
import { reachingWrites } from '../../src/analysis/flow/reaching-definitions.js';
import { indexOf } from '../../src/analysis/scripts/script-index.js';
import { withoutCast, type Holder } from './holders.js';

/** Why an object may be gone when it is touched. */
export type Staleness = { since: 'earlier frame' } | { since: 'yield'; at: Node };

/** With more ways into a function than this, it is not known when it runs. */
const MAX_CALLERS = 200;

/** Whether a kept object is touched on a later frame with no test that it still exists. Any doubt counts as a test. */
export class Stalenesses {
  constructor(private readonly program: Program) {}

  /** `read` takes the object from its holder, and `touch` uses it. */
  at(touch: Expression, read: Expression, holder: Holder): Staleness | undefined {
    const pause = this.yieldBefore(touch);
    if (!pause && holder.isLocal) return undefined;
    const checks = this.checksOf(holder);
    const loop =
      pause && !endsBefore(pause, touch)
        ? loopsAround(pause).find((candidate) => contains(candidate, touch))
        : undefined;
    const isOnTheWay = (node: Node) => {
      if (node.owner !== touch.owner) return false;
      if (loop) return contains(loop, node) && (endsBefore(pause as Node, node) || endsBefore(node, touch));
      return endsBefore(node, touch) && (!pause || endsBefore(pause, node));
    };
    const isChecked = checks.some((check) => isOnTheWay(check) || (!pause && check.owner !== touch.owner));
    if (isChecked || hasLookUpInGuard(touch)) return undefined;
    if (pause)
      return [...holder.writes, ...holder.renewals].some(isOnTheWay) ? undefined : { since: 'yield', at: pause };
    return this.isFromEarlierFrame(touch, read, holder) ? { since: 'earlier frame' } : undefined;
  }

  private isFromEarlierFrame(touch: Expression, read: Expression, { writes, renewals }: Holder): boolean {
    const { owner } = touch;
    const callbacks = this.callbacksRunning(owner).filter((callback) => !isSetUp(callback));
    if (callbacks.length === 0) return false;
    const renewed = renewals.length > 0 ? renewals : writes;
    const own = renewed.filter((write): write is InnerNode => write.owner === owner);
    const isCleared = own.some((write) => contains(blockOf(statementOf(write)), touch) && endsBefore(touch, write));
    if (isCleared || reachingWrites(read, own).assigned) return false;
    const mayBeFromThisFrame = (write: Holder['writes'][number]) => {
      if (write.owner === owner) return mayLeadTo(write, touch) && isSignalled(write, touch);
      const writers = this.callbacksRunning(write.owner);
      const isUnknown = writers.length === 0 && write.owner.type !== 'Chunk';
      return isUnknown || writers.some((writer) => writer.runs === 'frame' || callbacks.includes(writer));
    };
    return !writes.some(mayBeFromThisFrame);
  }

  private readonly callbacksRunning = memoize((callable: Callable): Callback[] => {
    const callers = this.program.use(Calls).withCallers(callable, MAX_CALLERS);
    if (callers.length > MAX_CALLERS) return [];
    return callers.flatMap((fn) => (fn.type === 'Chunk' ? [] : (this.program.use(Entries).of(fn)?.callback ?? [])));
  });

  /** The places that may make sure of a holder's object, also under a local name. */
  private readonly checksOf = memoize(({ reads }: Holder): Expression[] => {
    const aliasesOf = (read: Expression) => {
      const target = assignedTarget(
        read.parent.type === 'CallExpression' && withoutCast(read.parent) === read ? read.parent : read,
      );
      return target?.type === 'Identifier' ? (target.variable?.reads ?? []) : [];
    };
    return reads.flatMap((read) => [read, ...aliasesOf(read)]).filter((mention) => this.mayCheck(mention));
  });

  private mayCheck(mention: Expression): boolean {
    const { parent } = mention;
    if (isAccess(parent))
      return parent.base === mention && isSceneId(keyOf(parent) ?? '') && parent.parent.type === 'BinaryExpression';
    if (parent.type !== 'CallExpression') return false;
    if (withoutCast(parent) === mention) return this.mayCheck(parent);
    const calls = this.program.use(Calls);
    return isLookUp(parent) || !(calls.engineCall(parent) ?? calls.libraryName(parent));
  }

  /** The last yield on a path to a node: before it in the text, or later in a loop around it. */
  private yieldBefore(node: Node): Node | undefined {
    const yields = this.yieldsOf(node.owner).filter((call) => !leavesFunction(call));
    const [loop] = loopsAround(node);
    const before = yields.findLast((call) => endsBefore(call, node) && !inExclusiveBranches(call, node));
    if (before && (!loop || contains(loop, before))) return before;
    return (loop && yields.findLast((call) => contains(loop, call))) ?? before;
  }

  private readonly yieldsOf = memoize((callable: Callable | undefined) => {
    const reads = callable ? (indexOf(chunkOf(callable)).fieldReads.get('yield') ?? []) : [];
    return reads.filter(({ owner }) => owner === callable).map(({ parent }) => parent);
  });
}

/** Not the global `IsActor(…)`, which touches the object. */
function isLookUp(node: Node): boolean {
  return node.type === 'CallExpression' && isAccess(node.base) && looksUpObject(keyOf(node.base) ?? '');
}

function leavesFunction(node: Node): boolean {
  const block = ancestorsOf(node).find(isClause);
  return block !== undefined && alwaysExits(block.body);
}

/** `if MovableMan:FindObjectByUniqueID(self.targetID) then`, or a test of what may be another name for the object. */
function hasLookUpInGuard(touch: Expression): boolean {
  return guardsOf(touch).some(({ test }) => nodesRunBy(test).some(isLookUp));
}

/** Within one run of their function. */
function mayLeadTo(write: Node, touch: Node): boolean {
  const isEarlier = endsBefore(write, touch) && !inExclusiveBranches(write, touch);
  return isEarlier || loopsAround(touch).some((loop) => contains(loop, write));
}

/** Whether a flag that is set beside the write guards the touch, so that both may belong to one frame. */
function isSignalled(write: Holder['writes'][number], touch: Expression): boolean {
  const flags = blockOf(statementOf(write)).body.flatMap((statement) =>
    statement.type === 'AssignmentStatement' ? statement.variables : [],
  );
  const isFlag = (node: Node) => flags.some((flag) => flag !== write && sameExpression(flag, node as Expression));
  return guardsOf(touch).some(({ test }) => nodesRunBy(test).some(isFlag) || contains(statementOf(test), write));
}
