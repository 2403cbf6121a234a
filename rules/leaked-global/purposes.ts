/** What the mentions of a global within one script say about its purpose. */
import { CREATE_CALLBACK } from '../../src/game/callbacks.js';
import type { Identifier, Node, Variable } from '../../src/lua/ast.js';
import { functionName } from '../../src/lua/functions.js';
import { assignedValue, isAccess, isWritten, keyOf } from '../../src/lua/syntax.js';
import { contains, nodesIn } from '../../src/lua/tree.js';
import { isGlobal } from '../../src/lua/variables.js';
import { append } from '../../src/util/collections.js';
import { timerArgumentsOf } from '../../src/analysis/cost/frequency/timer-tests.js';
import { reachingWrites } from '../../src/analysis/flow/reaching-definitions.js';
import { useOf } from '../../src/analysis/values/names/nil-reads.js';
import { selfOf } from '../../src/analysis/values/names/self-fields.js';

/** Whether no value outlives a call: functions alone set the global, and each sets it before it reads it. */
export function isScratch({ reads, writes }: Variable): boolean {
  if (writes.length === 0 || writes.some(({ owner }) => owner.type === 'Chunk')) return false;
  const writesByFunction = new Map<Node, Identifier[]>();
  for (const write of writes) append(writesByFunction, write.owner, write);
  return reads.every((read) => {
    // An inner function can read what the one around it has set.
    for (let use: Node = read; use.type !== 'Chunk'; use = use.owner) {
      const own = writesByFunction.get(use.owner) ?? [];
      const definesUse = (write: Identifier) => write.parent === use && contains(use, read);
      if (reachingWrites(use, own).assigned || (use.type === 'FunctionDeclaration' && own.some(definesUse)))
        return true;
    }
    return false;
  });
}

/** Whether the script asks if the global is there before it first sets it, as in `x = x or 0`. */
export function isKeptOnPurpose({ reads: [read], writes: [write] }: Variable): boolean {
  return read !== undefined && write !== undefined && read.start < write.parent.end && useOf(read) === 'tests';
}

/** A table that is named like a class, or that holds named things. */
export function isNamespace({ name, reads, writes }: Variable): boolean {
  const hasNamedField = ({ parent }: Identifier) =>
    isAccess(parent) && isWritten(parent) && keyOf(parent) !== undefined;
  return writes.some((write) => {
    const given = assignedValue(write);
    const value = given?.type === 'LogicalExpression' ? given.right : given;
    if (value?.type === 'CallExpression')
      return isGlobal(value.base, 'setmetatable') || isGlobal(value.base, 'require');
    if (value?.type !== 'TableConstructorExpression') return false;
    return (
      /^[A-Z]/.test(name) || value.fields.some(({ type }) => type === 'TableKeyString') || reads.some(hasNamedField)
    );
  });
}

/** `Create` always sets it to something of that object's own, and another function reads it. */
export function holdsStateOfOneObject(variable: Variable): boolean {
  const [write] = variable.writes;
  const value = write && assignedValue(write);
  const create = write?.parent.parent;
  if (!value || create?.type !== 'FunctionDeclaration' || functionName(create) !== CREATE_CALLBACK) return false;
  if (create.identifier?.type !== 'Identifier' || isFunction(write) || isKeptOnPurpose(variable)) return false;
  const isOwn = timerArgumentsOf(value) !== undefined || nodesIn(value).some(selfOf);
  return isOwn && !isScratch(variable);
}

export function isFunction(write: Identifier): boolean {
  return assignedValue(write)?.type === 'FunctionDeclaration';
}
