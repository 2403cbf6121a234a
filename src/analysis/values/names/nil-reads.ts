/** What comes of reading a name or a field that is always nil. */
import type { Expression, Identifier, Node, Target } from '../../../lua/ast.js';
import { isPairsCall } from '../../../lua/library-calls.js';
import { isEquality } from '../../../lua/operators.js';
import { sameExpression } from '../../../lua/same.js';
import { assignedTarget, assignedValue, isAccess, isWritten, keyOf } from '../../../lua/syntax.js';
import { chunkOf } from '../../../lua/tree.js';
import { isGlobal } from '../../../lua/variables.js';
import { conditionOf, guardsWithin, satisfies } from '../../flow/conditions.js';
import type { Guard } from '../../flow/graph.js';
import { guardsOf } from '../../flow/guards.js';
import { hasPath, isReachable } from '../../flow/paths.js';
import { indexOf, writtenValue } from '../../scripts/script-index.js';

/** `tests`: asks whether it exists. `throws`: a runtime error. `passes`: the nil goes on, or is compared. */
export type NilUse = 'tests' | 'throws' | 'passes';

/** As a message puts it. */
export const OUTCOME_OF_NIL: Record<NilUse, string> = {
  tests: 'so this test always comes out the same',
  throws: 'so the script fails here',
  passes: 'so it is nil',
};

export interface NilRead<Read> {
  read: Read;
  use: NilUse;
}

/**
 * Of the reads of one name, the one that shows the fault best: the first that throws, or else the first that needs a
 * value, or else the first. Those that no run gets to, as the name is nil, are left out.
 */
export function worstRead<Read extends Expression>(reads: readonly Read[]): NilRead<Read> | undefined {
  const all = new Set<Expression>(reads);
  const isLive = (read: Read) => isReachable(read) && !isGuardedByNil(read, (value) => all.has(value));
  for (const use of ['throws', 'passes', 'tests'] as const) {
    const read = reads.find((each) => useOf(each) === use && isLive(each));
    if (read) return { read, use };
  }
  return undefined;
}

/** Whether a node, or a function around it, is behind a test that fails on something that is always nil. */
export function isGuardedByNil(node: Node, isNil: (value: Expression) => boolean): boolean {
  const isGuarded = guardsOf(node).some((guard) => failsOnNil(guard, isNil));
  return isGuarded || (node.owner !== undefined && isGuardedByNil(node.owner, isNil));
}

function failsOnNil(guard: Guard, isNil: (value: Expression) => boolean, followsFields = true): boolean {
  const condition = conditionOf(guard);
  const { subject } = condition;
  if (subject.type === 'CallExpression') {
    // `type(x) == "table"`, or a check such as `MovableMan:ValidMO(x)`.
    return subject.arguments.some(isNil) && !satisfies(isGlobal(subject.base, 'type') ? 'nil' : false, condition);
  }
  if (isNil(subject)) return !satisfies(null, condition);
  // `self.hasOther = Other ~= nil`
  const writes = followsFields && isAccess(subject) && indexOf(chunkOf(subject)).fieldWrites.get(keyOf(subject) ?? '');
  return (writes || []).some((write) => {
    const value = writtenValue(write);
    return value && guardsWithin(value, condition).some((stored) => failsOnNil(stored, isNil, false));
  });
}

/** `x = x + 1`: such a write needs an earlier one. */
export function buildsOnItself(write: Target): boolean {
  const pending = [assignedValue(write)];
  for (let value = pending.pop(); value; value = pending.pop()) {
    if (value.type !== 'BinaryExpression' || isEquality(value.operator)) continue;
    if (sameExpression(write, value.left) || sameExpression(write, value.right)) return true;
    pending.push(value.left, value.right);
  }
  return false;
}

export function useOf(read: Expression): NilUse {
  if (isTestedForNil(read)) return 'tests';
  const { parent } = read;
  if (isAccess(parent)) return parent.base === read || isWritten(parent) ? 'throws' : 'passes';
  switch (parent.type) {
    case 'CallExpression':
      return parent.base === read || isPairsCall(parent) ? 'throws' : 'passes';
    case 'BinaryExpression':
      return isEquality(parent.operator) ? 'passes' : 'throws';
    case 'UnaryExpression':
    case 'ForNumericStatement':
    case 'ForGenericStatement':
      return 'throws';
    case 'LocalStatement': {
      const copy = assignedTarget(read);
      return copy?.type === 'Identifier' && isTestedBeforeUse(copy) ? 'tests' : 'passes';
    }
    default:
      return 'passes';
  }
}

function isTestedForNil(value: Expression): boolean {
  const { parent } = value;
  switch (parent.type) {
    case 'LogicalExpression':
      return parent.left === value || isTestedForNil(parent);
    case 'UnaryExpression':
      return parent.operator === 'not';
    case 'BinaryExpression': {
      const { type } = parent.left === value ? parent.right : parent.left;
      return isEquality(parent.operator) && (type === 'NilLiteral' || type === 'BooleanLiteral');
    }
    case 'CallExpression':
      return parent.arguments[0] === value && ['type', 'assert', 'pcall'].some((name) => isGlobal(parent.base, name));
    default:
      return 'condition' in parent && parent.condition === value;
  }
}

function isTestedBeforeUse(local: Identifier): boolean {
  const reads = local.variable?.reads ?? [];
  const tests = reads.filter(isTestedForNil);
  const isUntested = (to: Identifier) =>
    to.owner === local.owner && !tests.includes(to) && hasPath(to.owner, { from: local, to, avoiding: tests });
  return tests.length > 0 && !reads.some(isUntested);
}
