import type { CallExpression, Expression, Identifier, Statement } from '../../src/lua/ast.js';
import { callOn } from '../../src/lua/functions.js';
import { assignedTarget, isAccess, isWritten } from '../../src/lua/syntax.js';
import {
  blockOf,
  chunkOf,
  contains,
  endsBefore,
  loopsAround,
  nodesRunBy,
  nodesStartingIn,
  statementOf,
} from '../../src/lua/tree.js';
import { isDeclaration } from '../../src/lua/variables.js';
import { isAlwaysRunBy } from '../../src/analysis/flow/paths.js';
import { Effects } from '../../src/analysis/effects/effects.js';
import { Escapes } from '../../src/analysis/effects/escapes.js';
import type { Program } from '../../src/analysis/scripts/program.js';

/** How calls that give equal Vectors can make do with one. A Vector that is changed in place cannot be shared. */
export class Sharing {
  private readonly flows: Escapes;

  constructor(private readonly program: Program) {
    this.flows = program.use(Escapes);
  }

  /** The local that the first call's result is put in, if it still holds it, unchanged and in sight, at each repeat. */
  localHolding(first: CallExpression, repeats: readonly CallExpression[]): Identifier | undefined {
    const local = assignedTarget(first);
    if (local?.type !== 'Identifier' || local.parent.type !== 'LocalStatement' || local.variable?.writes.length)
      return undefined;
    const statement = local.parent;

    const end = repeats.at(-1) ?? first;
    const namesakes = nodesStartingIn(chunkOf(first), [local.end, end.start]).filter(
      (node) => node.type === 'Identifier' && node.name === local.name && isDeclaration(node),
    );
    const isInSight = (repeat: Expression) =>
      endsBefore(statement, repeat) &&
      contains(blockOf(statement), repeat) &&
      !namesakes.some((other) => endsBefore(other, repeat));
    return repeats.every((repeat) => isInSight(repeat) && this.isIntactAt(first, repeat)) ? local : undefined;
  }

  /** The statement before which a call can run in its stead: it is sure to run, and nothing happens before it. */
  statementLedBy(call: CallExpression): Statement | undefined {
    const statement = statementOf(call);
    if (!isAlwaysRunBy(call, statement)) return undefined;
    const effects = this.program.use(Effects);
    const hasEffectBefore = nodesRunBy(statement).some(
      (node) => endsBefore(node, call) && effects.ofNode(node).length > 0,
    );
    return hasEffectBefore ? undefined : statement;
  }

  /** Of calls that are to share a new local, those that need a copy of it. The last may have the original. */
  needingCopies(calls: readonly CallExpression[]): CallExpression[] {
    const changing = calls.filter((call) => !this.flows.isOnlyRead(call));
    const [first] = calls;
    const last = calls.at(-1);
    if (!first || !last || loopsAround(last).some((loop) => !contains(loop, first))) return changing;
    const isDone = (call: CallExpression) =>
      call === last ||
      changing.includes(call) ||
      isUsedUp(call) ||
      (this.flows.of(call).holders.length === 0 && statementOf(call) !== statementOf(last));
    return calls.every(isDone) ? changing.filter((call) => call !== last) : changing;
  }

  needsCopy(call: CallExpression): boolean {
    return !this.flows.isOnlyRead(call);
  }

  private isIntactAt(first: CallExpression, repeat: Expression): boolean {
    if (this.flows.isOnlyRead(first)) return true;
    const { changes, escapes, holders } = this.flows.of(first);
    const loop = loopsAround(repeat).findLast((candidate) => !contains(candidate, first));
    const isLater = (change: Expression) => change.owner === first.owner && endsBefore(loop ?? repeat, change);
    return !escapes && holders.length === 1 && isUsedUp(repeat) && changes.every(isLater);
  }
}

/** A number is read from it on the spot. */
function isUsedUp({ parent }: Expression): boolean {
  return isAccess(parent) && !isWritten(parent) && !callOn(parent);
}
