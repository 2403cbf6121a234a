/** Tables that could be built once instead of on every run. */
import type { Expression, TableConstructorExpression } from '../../src/lua/ast.js';
import { iteratedTable } from '../../src/lua/library-calls.js';
import { assignedTarget, isAccess, isWritten, isWrittenOut, keyOf } from '../../src/lua/syntax.js';
import { constantValueOf } from '../../src/lua/variables.js';
import { builtinGlobal } from '../../src/analysis/values/builtin-values.js';
import { constantKeyOf } from '../../src/analysis/flow/constants.js';
import type { Program } from '../../src/analysis/scripts/program.js';
import { Visibility } from '../../src/analysis/scripts/visibility.js';

/** How many values a table holds, nested ones too, if all are literals or the engine's constants. */
export function constantSizeOf({ fields }: TableConstructorExpression): number | undefined {
  let size = 0;
  for (const field of fields) {
    const { value } = field;
    const inner =
      value.type === 'TableConstructorExpression' ? constantSizeOf(value) : isFixedEntry(value) ? 1 : undefined;
    if (inner === undefined || (field.type === 'TableKey' && !isFixedEntry(field.key))) return undefined;
    size += inner;
  }
  return size;
}

function isFixedEntry(value: Expression): boolean {
  if (isWrittenOut(value)) return true;
  const isEngineName = isAccess(value) && value.base.type === 'Identifier' && !!builtinGlobal(value.base.name);
  return isEngineName && constantKeyOf(value) !== undefined;
}

/** Whether nothing can change a table or one inside it, so that all runs may share it. */
export function isOnlyLookedUp(table: TableConstructorExpression, program: Program): boolean {
  const depth = depthOf(table);
  const holder = assignedTarget(table);
  if (!holder) return isLookUp(table, depth);
  const scripts = program.use(Visibility).aroundNode(table);
  if (holder.type === 'Identifier') {
    const { variable, name } = holder;
    if (variable?.declaration)
      return variable.writes.length === 0 && variable.reads.every((read) => isLookUp(read, depth));
    return scripts.globalWrites(name).length === 1 && scripts.globalReads(name).every((read) => isLookUp(read, depth));
  }
  const key = keyOf(holder);
  return (
    key !== undefined &&
    scripts.fieldWrites(key).length === 1 &&
    scripts.fieldReads(key).every((read) => isLookUp(read, depth))
  );
}

function depthOf({ fields }: TableConstructorExpression): number {
  return fields.reduce(
    (deepest, { value }) =>
      value.type === 'TableConstructorExpression' ? Math.max(deepest, 1 + depthOf(value)) : deepest,
    1,
  );
}

/** `depth` is how many levels of tables the mention may still stand for. */
function isLookUp(mention: Expression, depth: number): boolean {
  if (depth === 0) return true;
  const { parent } = mention;
  if (isAccess(parent)) return parent.base !== mention || (!isWritten(parent) && isLookUp(parent, depth - 1));
  if (parent.type === 'LogicalExpression') return isLookUp(parent, depth);
  if (parent.type === 'CallExpression') {
    const loop = parent.parent;
    if (iteratedTable(parent) !== mention || loop.type !== 'ForGenericStatement') return false;
    return (loop.variables[1]?.variable?.reads ?? []).every((read) => isLookUp(read, depth - 1));
  }
  const alias = assignedTarget(mention);
  if (alias?.type === 'Identifier' && constantValueOf(alias)) {
    return (alias.variable?.reads ?? []).every((read) => isLookUp(read, depth));
  }
  return parent.type === 'UnaryExpression' || parent.type === 'BinaryExpression' || 'condition' in parent;
}
