/** Globals that a script sets for another one, which has its own. */
import { constantKeyOf } from '../../src/analysis/flow/constants.js';
import { reachingWrites } from '../../src/analysis/flow/reaching-definitions.js';
import { Visibility } from '../../src/analysis/scripts/visibility.js';
import { Environments } from '../../src/analysis/values/names/environments.js';
import { useOf } from '../../src/analysis/values/names/nil-reads.js';
import { findCallback } from '../../src/game/callbacks.js';
import type { Finding, RuleContext } from '../../src/linter/rule.js';
import type { Expression, Identifier, Variable } from '../../src/lua/ast.js';
import { insertedInto, removedFrom } from '../../src/lua/library-calls.js';
import { sameExpression } from '../../src/lua/same.js';
import { assignedValue, definesFunction, isAccess, isWritten, rootOf } from '../../src/lua/syntax.js';
import { statementOf } from '../../src/lua/tree.js';
import { nameOf } from '../../src/mod/path-parts.js';

export function unsharedGlobal(variable: Variable, context: RuleContext): Finding | undefined {
  const { use, script, program } = context;
  const { name, reads, writes } = variable;
  const [at] = writes;
  if (!at || findCallback('object', name) || writes.some(definesFunction)) return undefined;
  const isFilled = reads.some(fills);
  if (!reads.every((read) => servesWrite(read) || (isFilled && useOf(read) === 'tests'))) return undefined;
  if (use(Environments).of(script) !== 'own') return undefined;
  const scripts = use(Visibility).everything();
  const reader = scripts.globalReads(name).find((read) => read.variable !== variable && awaitsValue(read, variable));
  if (!reader) return undefined;
  // `list = list or {}` finds the shared table, if there is one.
  const isShared = (write: Identifier) => use(Environments).of(program.scriptOf(write)) !== 'own';
  if (isFilled && (scripts.writesThroughG(name).length > 0 || scripts.globalWrites(name).some(isShared)))
    return undefined;
  return {
    at,
    message: `${nameOf(program.scriptOf(reader).path)} will never see this ${name}, as each object's script has globals of its own: use SendMessage, or write _G.${name} in both and set ForceIntoMasterLuaState.`,
  };
}

/** Whether a read's own script gives the global no more than a first value, and another than the writer does. */
function awaitsValue(read: Identifier, written: Variable): boolean {
  const { reads = [], writes = [] } = read.variable ?? {};
  if (servesWrite(read) || reads.some(fills)) return false;
  const [first, ...others] = writes.map(firstValueOf);
  if (writes.length === 0) return true;
  if (first === undefined || others.some((other) => other !== first)) return false;
  const isFilled = written.reads.some(fills);
  if (isFilled ? useOf(read) === 'tests' : written.writes.every((write) => firstValueOf(write) === first)) return false;
  return !reachingWrites(
    read,
    writes.filter((write) => !isDefault(write)),
  ).assigned;
}

/** A key for a constant or an empty table, also as the default in `x = x or 0`. */
function firstValueOf(write: Identifier): string | undefined {
  const whole = assignedValue(write);
  const value = whole?.type === 'LogicalExpression' && isDefault(write) ? whole.right : whole;
  if (value?.type === 'TableConstructorExpression') return value.fields.length === 0 ? '{}' : undefined;
  return value && constantKeyOf(value);
}

function isDefault(write: Identifier): boolean {
  const value = assignedValue(write);
  return value?.type === 'LogicalExpression' && value.operator === 'or' && sameExpression(value.left, write);
}

/** `t` of `t.x = v`, `t[k] = v` and `table.insert(t, v)`. */
function fills(table: Expression): boolean {
  const { parent } = table;
  if (parent.type === 'CallExpression') return (insertedInto(parent) ?? removedFrom(parent)) === table;
  return isAccess(parent) && parent.base === table && (isWritten(parent) || fills(parent));
}

/** Also the reads in `n = n + 1` and `t[#t + 1] = v`. */
function servesWrite(read: Identifier): boolean {
  const statement = statementOf(read);
  const isOfSame = (target: Expression) => sameExpression(rootOf(target), read);
  return fills(read) || (statement.type === 'AssignmentStatement' && statement.variables.every(isOfSame));
}
