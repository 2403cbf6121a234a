import type { Access, Expression, Identifier, Variable } from '../../lua/ast.js';
import { isAccess, isWritten, keyOf } from '../../lua/syntax.js';
import { MAX_WRITES } from '../reaching.js';
import { writtenTable, type ElementWrite, type FieldWrite } from '../script-index.js';

/** Writes that go into twins of one table, and so count all or none. As a question: what they store. */
export interface WriteGroup {
  type: 'writes';
  table: Expression;
  writes: (FieldWrite | ElementWrite)[];
}

/** A longer path is left as it is, so that a chain of accesses takes linear time. */
const MAX_STEPS = 4;

/** The mentions that are sure to have one value, so that it is worked out once for all of them. */
export class Twins {
  /** By what is indexed, then by key. Computed keys count as one, as `Fields` does not tell them apart. */
  private readonly firstAsked = new Map<Variable | Access, Map<string | undefined, Access>>();

  /** The same node for each `a.b[i]` on one variable `a`. */
  of(access: Access, steps = MAX_STEPS): Access {
    const table = this.ofTable(access.base, steps - 1);
    if (!table) return access;
    let byKey = this.firstAsked.get(table);
    if (!byKey) this.firstAsked.set(table, (byKey = new Map<string | undefined, Access>()));
    const key = keyOf(access);
    let twin = byKey.get(key);
    if (!twin) byKey.set(key, (twin = access));
    return twin;
  }

  group(writes: readonly (FieldWrite | ElementWrite)[]): WriteGroup[] {
    const groups = new Map<Variable | Expression, WriteGroup>();
    for (const write of writes) {
      const table = writtenTable(write);
      const twin = this.ofTable(table) ?? table;
      const group = groups.get(twin);
      if (group) group.writes.push(write);
      else groups.set(twin, { type: 'writes', table, writes: [write] });
    }
    return [...groups.values()];
  }

  /** Absent when the expression has no twins. */
  private ofTable(table: Expression, steps = MAX_STEPS): Variable | Access | undefined {
    if (table.type === 'Identifier') return steadyVariableOf(table);
    return steps > 0 && isAccess(table) ? this.of(table, steps) : undefined;
  }
}

/** A mention's variable, if the mention has the value that the variable has anywhere. */
export function steadyVariableOf(mention: Identifier): Variable | undefined {
  const { variable } = mention;
  if (!variable) return undefined;
  const { declaration, writes } = variable;
  if (declaration && writes.length === 0) return variable;
  const isSteady = (!declaration || writes.length >= MAX_WRITES) && mention !== declaration && !isWritten(mention);
  return isSteady ? variable : undefined;
}
