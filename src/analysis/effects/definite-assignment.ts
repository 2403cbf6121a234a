import type { Access, Expression, Identifier, InnerNode } from '../../lua/ast.js';
import { isAccess, isWritten, keyOf } from '../../lua/syntax.js';
import { loopsAround } from '../../lua/tree.js';
import type { Program } from '../scripts/program.js';
import { CallbackOrder } from '../values/callback-order.js';
import { isSelf } from '../values/members.js';
import { Types } from '../values/types.js';

/** Whether one of its definitions has run by the time that a global or a field is read. It may have assigned nil. */
export function isDefinitelyAssigned(
  read: Identifier | Access,
  definitions: readonly Expression[],
  program: Program,
): boolean {
  const runsBefore = (writes: readonly InnerNode[]) => program.use(CallbackOrder).oneRunsBefore(writes, read);
  if (!isAccess(read)) return read.variable?.declaration !== undefined || runsBefore(definitions);
  if (keyOf(read) === undefined) return false;
  const types = program.use(Types);
  const owner = types.of(read.base);
  const writes = definitions.filter(isAccess).filter((write) => isWritten(write) && keyOf(write) === keyOf(read));
  if (isSelf(owner)) return runsBefore(writes.filter(({ base }) => isSelf(types.of(base))));

  const tables = owner.origins.map((origin) => (origin.kind === 'table' ? origin.node : undefined));
  const isListedIn = (table: InnerNode | undefined) =>
    definitions.some(({ parent }) => parent.type === 'TableKeyString' && parent.parent === table);
  if (tables.every(isListedIn)) return true;
  // `Lib = {}` and then `function Lib.isFoe()`: each run of the file makes the table and fills it.
  const [table, other] = tables;
  if (other || table?.owner.type !== 'Chunk' || loopsAround(table).length > 0) return false;
  return runsBefore(writes.filter((write) => write.owner === table.owner && types.of(write.base).origins.length === 1));
}
