/** What comes of reading a name or a field that is always nil. */
import type { Expression, Node, Target } from '../../../lua/ast.js';
import { isPairsCall } from '../../../lua/library-calls.js';
import { isEquality } from '../../../lua/operators.js';
import { sameExpression } from '../../../lua/same.js';
import { assignedTarget, assignedValue, isAccess, isLiteral, isWritten } from '../../../lua/syntax.js';
import { isGlobal } from '../../../lua/variables.js';
import { guardsOf } from '../../flow/guards.js';

/** `tests`: asks whether it exists. `throws`: a runtime error. `passes`: the nil goes on, or is compared. */
export type NilUse = 'tests' | 'throws' | 'passes';

export interface NilRead<Read> {
  read: Read;
  use: NilUse;
}

/**
 * Of the reads of one name, in source order, the one that shows the fault best: the first that throws, or else the
 * first that needs a value, or else the first. After a condition on the name, the rest of its function counts as guarded.
 */
export function worstRead<Read extends Expression>(reads: readonly Read[]): NilRead<Read> | undefined {
  const testing = new Set<Node>();
  let passing: Read | undefined;
  for (const read of reads) {
    if (isWithin(read, testing)) continue;
    const use = useOf(read);
    if (use === 'throws') return { read, use };
    if (use === 'passes') passing ??= read;
    if (use === 'tests' || isCheckedByCall(read)) testing.add(read.owner);
  }
  return passing ? { read: passing, use: 'passes' } : reads[0] && { read: reads[0], use: 'tests' };
}

/** Whether a node runs only if something else that is always nil has a value: the two belong to one optional part. */
export function waitsForAnother(node: Node, isNil: (value: Expression) => boolean): boolean {
  return guardsOf(node).some(({ test, holds }) => {
    if (test.type !== 'BinaryExpression') return holds && isNil(test);
    if (!isEquality(test.operator) || !isLiteral(test.right)) return false;
    const isEqual = holds === (test.operator === '==');
    return isEqual !== (test.right.type === 'NilLiteral') && isNil(test.left);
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
      const first = copy?.type === 'Identifier' ? copy.variable?.reads[0] : undefined;
      return first && isTestedForNil(first) ? 'tests' : 'passes';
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

/** `if MovableMan:ValidMO(x) then`. */
function isCheckedByCall({ parent }: Expression): boolean {
  return parent.type === 'CallExpression' && isTestedForNil(parent);
}

function isWithin(node: Node, callables: ReadonlySet<Node>): boolean {
  for (let { owner } = node; owner; owner = owner.owner) if (callables.has(owner)) return true;
  return false;
}
