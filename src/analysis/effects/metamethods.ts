import type { Expression, Node } from '../../lua/ast.js';
import { isAccess, isWritten } from '../../lua/syntax.js';
import { isGlobal } from '../../lua/variables.js';
import type { Program } from '../scripts/program.js';
import { writtenValue } from '../scripts/script-index.js';
import { Visibility } from '../scripts/visibility.js';
import { Types } from '../values/types.js';
import { Kind, mayBe } from '../values/value.js';
import { UnseenCode } from './unseen-code.js';

const OF_OPERATOR: Readonly<Record<string, string>> = {
  '+': '__add',
  '-': '__sub',
  '*': '__mul',
  '/': '__div',
  '%': '__mod',
  '^': '__pow',
  '..': '__concat',
  '==': '__eq',
  '~=': '__eq',
  '<': '__lt',
  '>': '__lt',
  '<=': '__le',
  '>=': '__le',
};

/** Whether an operator or an index may run a function from a metatable, which may then do anything. */
export function mayRunMetamethod(node: Node, program: Program): boolean {
  const [name, ...operands] = eventOf(node);
  if (name === undefined) return false;
  const types = program.use(Types);
  const unseen = program.use(UnseenCode);
  const isFunction = (value: Expression | undefined) =>
    !value || (types.of(value).kinds & Kind.Function) !== 0 || unseen.isForeign(value);
  const writes = program.use(Visibility).aroundNode(node).fieldWrites(name);
  // A table in `__newindex` takes the write in the object's stead.
  const isDefined = writes.some((write) => name === '__newindex' || isFunction(writtenValue(write)));
  return operands.some((operand) => (isDefined ? mayBe(types.of(operand), Kind.Table) : unseen.isForeign(operand)));
}

function eventOf(node: Node): [name?: string, ...operands: Expression[]] {
  if (isAccess(node)) return [isWritten(node) ? '__newindex' : '__index', node.base];
  if (node.type === 'BinaryExpression') return [OF_OPERATOR[node.operator], node.left, node.right];
  if (node.type === 'UnaryExpression' && node.operator === '-') return ['__unm', node.argument];
  return node.type === 'CallExpression' && isGlobal(node.base, 'tostring') ? ['__tostring', ...node.arguments] : [];
}
