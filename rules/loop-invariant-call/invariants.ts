import type { CallExpression, Loop, Node } from '../../src/lua/ast.js';
import { alwaysLeavesLoop } from '../../src/lua/control.js';
import { isEquality } from '../../src/lua/operators.js';
import { isAccess, isLiteral } from '../../src/lua/syntax.js';
import { ancestorsOf, contains, endsBefore, isClause, loopsAround, nodesRunBy } from '../../src/lua/tree.js';
import { declarationOf } from '../../src/lua/variables.js';
import { Changes } from '../../src/analysis/effects/changes.js';
import { Effects } from '../../src/analysis/effects/effects.js';
import type { Guard } from '../../src/analysis/flow/graph.js';
import { guardsOf } from '../../src/analysis/flow/guards.js';
import type { Program } from '../../src/analysis/scripts/program.js';

/** Calls that a loop repeats for nothing. */
export class Invariants {
  constructor(private readonly program: Program) {}

  /** The loop around a call, if the call has no effect and gives the same result on each of several turns. */
  loopRepeating(call: CallExpression): Loop | undefined {
    const [loop] = loopsAround(call);
    if (!loop || namesLoopLocal(call, loop) || this.runsOnceAtMost(call, loop)) return undefined;
    return this.program.use(Effects).isPure(call) && !this.program.use(Changes).within(call, loop) ? loop : undefined;
  }

  /** The loop ends after it, it is for one turn only, or a flag keeps later turns from it. */
  private runsOnceAtMost(call: CallExpression, loop: Loop): boolean {
    const blocks = ancestorsOf(call).filter((node) => contains(loop, node));
    const leavesLoop = (block: Node) =>
      'body' in block &&
      (!isClause(block) || block.body.some((statement) => contains(statement, call))) &&
      alwaysLeavesLoop(block.body);
    if (blocks.some(leavesLoop)) return true;
    const guards = guardsOf(call).filter(({ test }) => contains(loop, test) && !isConditionOf(loop, test));
    return guards.some((guard) => picksOneTurn(guard, loop) || this.isLatch(guard, loop));
  }

  /** `if not found then found = … end`. */
  private isLatch({ test }: Guard, loop: Loop): boolean {
    const subject = test.type === 'BinaryExpression' && isEquality(test.operator) ? test.left : test;
    return (
      (subject.type === 'Identifier' || isAccess(subject)) &&
      !namesLoopLocal(subject, loop) &&
      this.program.use(Changes).within(subject, loop)
    );
  }
}

function namesLoopLocal(expression: Node, loop: Loop): boolean {
  return nodesRunBy(expression).some((node) => {
    const declaration = declarationOf(node);
    return declaration !== undefined && contains(loop, declaration) && endsBefore(declaration, expression);
  });
}

function isConditionOf(loop: Loop, test: Node): boolean {
  return 'condition' in loop && contains(loop.condition, test);
}

/** `i == 1`, `actor.ID == wanted`. */
function picksOneTurn({ test, holds }: Guard, loop: Loop): boolean {
  if (test.type !== 'BinaryExpression' || test.operator !== (holds ? '==' : '~=')) return false;
  return [test.left, test.right].some((side) => {
    const isIdentity =
      side.type === 'Identifier' || (side.type === 'MemberExpression' && side.identifier.name.endsWith('ID'));
    return !isLiteral(side) && isIdentity && namesLoopLocal(side, loop);
  });
}
