import { CodeMotion } from '../../src/analysis/effects/code-motion.js';
import { Escapes } from '../../src/analysis/effects/escapes.js';
import { hasPath } from '../../src/analysis/flow/paths.js';
import type { Program } from '../../src/analysis/scripts/program.js';
import type { CallExpression, Expression, Identifier, Node } from '../../src/lua/ast.js';
import { callOn } from '../../src/lua/functions.js';
import { assignedTarget, isAccess, isWritten } from '../../src/lua/syntax.js';
import { blockOf, chunkOf, contains, nodesStartingIn, statementOf } from '../../src/lua/tree.js';
import { isDeclaration } from '../../src/lua/variables.js';

/** How calls that give equal results can make do with one. A Vector that is changed in place cannot be shared. */
export class ResultSharing {
  private readonly flows: Escapes;
  private readonly motion: CodeMotion;

  constructor(program: Program) {
    this.motion = program.use(CodeMotion);
    this.flows = program.use(Escapes);
  }

  /** The local that the first call's result is put in, if it still holds it, unchanged and in sight, at each repeat. */
  localHolding(first: CallExpression, repeats: readonly CallExpression[]): Identifier | undefined {
    const local = assignedTarget(first);
    if (local?.type !== 'Identifier' || local.parent.type !== 'LocalStatement' || local.variable?.writes.length)
      return undefined;
    const statement = local.parent;

    const isNamesake = (node: Node) => node.type === 'Identifier' && node.name === local.name && isDeclaration(node);
    const isInSight = (repeat: Expression) =>
      !contains(statement, repeat) &&
      contains(blockOf(statement), repeat) &&
      !nodesStartingIn(chunkOf(first), [local.end, repeat.start]).some(isNamesake);
    return repeats.every((repeat) => isInSight(repeat) && this.isIntactAt(first, repeat)) ? local : undefined;
  }

  /** Of calls that are to share a new local, those that need a copy of it. The last may have the original. */
  needingCopies(calls: readonly CallExpression[]): CallExpression[] {
    const changing = calls.filter((call) => !this.motion.canShare(call));
    const [first] = calls;
    const last = calls.at(-1);
    if (!first || !last || calls.some((call) => call !== first && mayRunAgain(last, call, first))) return changing;
    const isDone = (call: CallExpression) =>
      call === last ||
      changing.includes(call) ||
      isUsedUp(call) ||
      (this.flows.of(call).holders.length === 0 &&
        !this.flows.of(call).escapes &&
        statementOf(call) !== statementOf(last));
    return calls.every(isDone) ? changing.filter((call) => call !== last) : changing;
  }

  private isIntactAt(first: CallExpression, repeat: Expression): boolean {
    if (this.motion.canShare(first)) return true;
    const { changes, escapes, holders } = this.flows.of(first);
    const isLater = (change: Expression) => change.owner === first.owner && !mayRunAgain(change, repeat, first);
    return !escapes && holders.length === 1 && isUsedUp(repeat) && changes.every(isLater);
  }
}

/** A number is read from it on the spot. */
function isUsedUp({ parent }: Expression): boolean {
  return isAccess(parent) && !isWritten(parent) && !callOn(parent);
}

/** Whether a repeat may still run after a step, without the first call running anew. */
function mayRunAgain(step: Expression, repeat: Expression, first: Expression): boolean {
  return hasPath(step.owner, { from: step, to: repeat, avoiding: [first] });
}
