/** An index that is made for one list and used only on others. */
import type { Finding, RuleContext } from '../../src/linter/rule.js';
import type { Expression, Identifier, IndexExpression, Node, UnaryExpression } from '../../src/lua/ast.js';
import { memberOfLibrary } from '../../src/lua/library-calls.js';
import { excerpt } from '../../src/lua/quote.js';
import { sameExpression } from '../../src/lua/same.js';
import { assignedTarget, isWritten } from '../../src/lua/syntax.js';
import { nodesRunBy } from '../../src/lua/tree.js';

/** Lists that are kept in step are measured by one of them, so the other must have a length of its own to be reported. */
export function indexOfOtherList(length: UnaryExpression, { source }: RuleContext): Finding | undefined {
  const variable = indexUpTo(length)?.variable;
  if (!variable || variable.writes.length > 0 || !variable.reads.every(isIndexOfRead)) return undefined;
  const elements = variable.reads.map(({ parent }) => parent as IndexExpression);
  const [at] = elements;
  if (!at || elements.some(({ base }) => sameExpression(base, length.argument))) return undefined;
  const measuresIt = (node: Node) =>
    node.type === 'UnaryExpression' && node.operator === '#' && sameExpression(node.argument, at.base);
  if (!nodesRunBy(length.owner).some(measuresIt)) return undefined;
  const [counted, indexed] = [excerpt(length.argument, source), excerpt(at.base, source)];
  return {
    at,
    message: `${variable.name} goes up to the length of ${counted}, but is an index of ${indexed}: use the same list for both.`,
    mayWork: true,
  };
}

/** The `i` of `for i = 1, #list` and of `local i = math.random(#list)`. */
function indexUpTo(length: UnaryExpression): Identifier | undefined {
  const { parent, operator } = length;
  if (operator !== '#') return undefined;
  if (parent.type === 'ForNumericStatement') return parent.limit === length ? parent.variable : undefined;
  if (parent.type !== 'CallExpression' || memberOfLibrary(parent.base, 'math') !== 'random') return undefined;
  const target = parent.parent.type === 'LocalStatement' ? assignedTarget(parent) : undefined;
  return target?.type === 'Identifier' ? target : undefined;
}

function isIndexOfRead(read: Expression): boolean {
  const { parent } = read;
  return parent.type === 'IndexExpression' && parent.index === read && !isWritten(parent);
}
