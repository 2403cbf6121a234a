/** Keys of the tables on `self` that are read by a slip. */
import { indexOf, tableName, writtenTable, type FieldWrite } from '../../src/analysis/scripts/script-index.js';
import { Visibility } from '../../src/analysis/scripts/visibility.js';
import { useOf } from '../../src/analysis/values/names/nil-reads.js';
import { selfOf } from '../../src/analysis/values/names/self-fields.js';
import { membersNamed } from '../../src/game/api.js';
import type { Finding, RuleContext } from '../../src/linter/rule.js';
import type { Access } from '../../src/lua/ast.js';
import { sameExpression } from '../../src/lua/same.js';
import { assignedTarget, isAccess, isComputedAccess, lastNameOf } from '../../src/lua/syntax.js';
import { plainTypoOf, suggestion } from '../../src/util/nearest-name.js';

/** Only a key that the script spells once as `self.table.key` is in question, which spares the search for most. */
export function unsetKey(name: string, reads: readonly Access[], context: RuleContext): Finding | undefined {
  const [read, other] = reads.filter(({ base }) => selfOf(base));
  if (!read || other || membersNamed(name).length > 0) return undefined;
  return keyOfElements(name, read, reads, context) ?? misspeltKey(name, read, context);
}

/** `self.list.key`, where the script otherwise has `self.list[i].key`. */
function keyOfElements(name: string, read: Access, reads: readonly Access[], context: RuleContext) {
  const inElement = reads.find(({ base }) => isComputedAccess(base) && sameExpression(base.base, read.base));
  if (!inElement || useOf(read) === 'tests') return undefined;
  const writes = context.use(Visibility).aroundNode(read).fieldWrites(name);
  const list = tableName(read.base);
  const isOnList = (write: FieldWrite) =>
    lastNameOf(isAccess(write) ? write.base : (assignedTarget(writtenTable(write)) ?? write)) === list;
  if (writes.some(isOnList)) return undefined;
  const message = `The elements of self.${list} have ${name}, but the list does not, so this is nil: index the list first.`;
  return { at: read, message, mayWork: true };
}

function misspeltKey(name: string, read: Access, { chunk, script, program, source, use }: RuleContext) {
  if (indexOf(chunk).fieldWrites.has(name) || source.text.indexOf(name) !== source.text.lastIndexOf(name))
    return undefined;
  const scripts = [...use(Visibility).aroundNode(read).scripts];
  if (scripts.some((each) => each !== script && each.source.text.includes(name))) return undefined;
  const table = tableName(read.base);
  const users = scripts.flatMap((each) => (each.source.text.includes(table) && program.open(each)) || []);
  const isOnTable = (access: FieldWrite) => isAccess(access) && lastNameOf(access.base) === table;
  const keys = users
    .map(indexOf)
    .flatMap(({ fieldReads, fieldWrites }) => [...fieldReads, ...fieldWrites])
    .flatMap(([key, accesses]) => (accesses.some(isOnTable) ? key : []));
  const meant = plainTypoOf(name, keys);
  if (meant === undefined) return undefined;
  return { at: read, message: `No script sets the key ${name}, so this is nil.${suggestion(meant)}`, mayWork: true };
}
