/** Calls that a loop repeats for nothing. */
import { Changes } from '../../src/analysis/effects/changes.js';
import { Effects } from '../../src/analysis/effects/effects.js';
import type { Guard } from '../../src/analysis/flow/graph.js';
import { guardsOf } from '../../src/analysis/flow/guards.js';
import { hasPath, isAnticipatedAt } from '../../src/analysis/flow/paths.js';
import type { Program } from '../../src/analysis/scripts/program.js';
import { SCENE_LISTS } from '../../src/game/frames.js';
import type { CallExpression, Loop, Node } from '../../src/lua/ast.js';
import { isEquality } from '../../src/lua/operators.js';
import { isAccess, isLiteral, lastNameOf } from '../../src/lua/syntax.js';
import { contains, loopsAround, nodesRunBy } from '../../src/lua/tree.js';
import { declarationOf } from '../../src/lua/variables.js';

/** The loop around a call, if the call has no effect and gives the same result on each of several turns. */
export function loopRepeating(call: CallExpression, { use }: Program): Loop | undefined {
  const [loop] = loopsAround(call);
  if (!loop || namesLoopLocal(call, loop)) return undefined;
  if (!hasPath(call.owner, { from: call, to: call, avoiding: [loop] })) return undefined;
  // `if not found then found = … end`.
  const isLatch = ({ test }: Guard) => {
    const subject = test.type === 'BinaryExpression' && isEquality(test.operator) ? test.left : test;
    const isName = subject.type === 'Identifier' || isAccess(subject);
    return isName && !namesLoopLocal(subject, loop) && use(Changes).within(subject, loop);
  };
  const guards = guardsOf(call).filter(({ test }) => contains(loop, test) && !isConditionOf(loop, test));
  if (guards.some((guard) => picksOneTurn(guard, loop) || isLatch(guard))) return undefined;
  return use(Effects).isPure(call) && !use(Changes).within(call, loop) ? loop : undefined;
}

/** Whether the loop makes the call if it has any turn. */
export function isRunByFirstTurn(call: CallExpression, loop: Loop): boolean {
  const [first] = loop.body;
  return isAnticipatedAt(call, loop) || (first !== undefined && isAnticipatedAt(call, first));
}

export function mostlyHasTurns(loop: Loop, call: CallExpression): boolean {
  const [list] = loop.type === 'ForGenericStatement' ? loop.iterators : [];
  const name = list && isAccess(list) ? (lastNameOf(list) ?? '') : '';
  return isAnticipatedAt(call, loop) || SCENE_LISTS.names.has(name);
}

function namesLoopLocal(expression: Node, loop: Loop): boolean {
  return nodesRunBy(expression).some((node) => {
    const declaration = declarationOf(node);
    return declaration !== undefined && contains(loop, declaration);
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
