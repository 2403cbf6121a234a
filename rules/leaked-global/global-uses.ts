/** How one script uses a global. */
import { CREATE_CALLBACK } from '../../src/game/callbacks.js';
import type { Identifier, Node, Variable } from '../../src/lua/ast.js';
import { functionName } from '../../src/lua/functions.js';
import { assignedValue, definesFunction, isAccess, isWritten, keyOf } from '../../src/lua/syntax.js';
import { nodesIn } from '../../src/lua/tree.js';
import { isGlobal } from '../../src/lua/variables.js';
import { groupBy } from '../../src/util/collections.js';
import { timerArgumentsOf } from '../../src/analysis/cost/throttles/timer-tests.js';
import { dominates } from '../../src/analysis/flow/dominators.js';
import { hasPath } from '../../src/analysis/flow/paths.js';
import { reachingWrites } from '../../src/analysis/flow/reaching-definitions.js';
import { useOf } from '../../src/analysis/values/names/nil-reads.js';
import { selfOf } from '../../src/analysis/values/names/self-fields.js';

/** Whether no value outlives a call: functions alone set the global, and each sets it before it reads it. */
export function isTemporary({ reads, writes }: Variable): boolean {
  const byOwner = groupBy(writes, ({ owner }) => owner);
  // An inner function can read what the one around it has set, and can call itself by its name.
  const isAssignedAt = (use: Node): boolean =>
    use.type !== 'Chunk' &&
    (reachingWrites(use, byOwner.get(use.owner) ?? []).assigned ||
      writes.some(({ parent }) => parent === use) ||
      isAssignedAt(use.owner));
  return writes.length > 0 && writes.every(({ owner }) => owner.type !== 'Chunk') && reads.every(isAssignedAt);
}

/** `isTemporary`, where no inner function reads the value of the one around it. */
export function isSetBeforeEachRead(variable: Variable): boolean {
  return isTemporary(variable) && variable.reads.every((read) => reachingWrites(read, variable.writes).assigned);
}

/** Whether the script asks if the global is there before it sets it, as in `x = x or 0`. */
export function isKeptOnPurpose({ reads, writes: [write] }: Variable): boolean {
  return write !== undefined && reads.some((read) => useOf(read) === 'tests' && dominates(read, write));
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

/** `Create` always sets it, to something of that object's own or for other callbacks to change, and those read it. */
export function holdsStateOfOneObject(variable: Variable): boolean {
  const [write] = variable.writes;
  const value = write && assignedValue(write);
  const create = write?.owner;
  if (!value || create?.type !== 'FunctionDeclaration' || functionName(create) !== CREATE_CALLBACK) return false;
  if (create.identifier?.type !== 'Identifier' || definesFunction(write) || isKeptOnPurpose(variable)) return false;
  const isOwn =
    timerArgumentsOf(value) !== undefined ||
    nodesIn(value).some(selfOf) ||
    // Each new object starts it afresh, while the others are still changing it.
    variable.writes.some(({ owner }) => owner !== create);
  const isReadLater = variable.reads.some(({ owner }) => owner !== create) && !isTemporary(variable);
  return isOwn && isReadLater && !hasPath(create, { avoiding: [write] });
}
