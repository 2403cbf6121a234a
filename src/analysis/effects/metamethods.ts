import type { Expression, Node } from '../../lua/ast.js';
import { isAccess, isWritten } from '../../lua/syntax.js';
import type { Program } from '../scripts/program.js';
import { writtenValue } from '../scripts/script-index.js';
import { Types } from '../values/types.js';
import { Kind, mayBe } from '../values/value.js';
import { Visibility } from '../scripts/visibility.js';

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

/** The functions, as the mod writes them into metatables, that an operator or an index may call. */
export function metamethodsRunBy(node: Node, program: Program): Expression[] {
  if (isAccess(node)) return defined(isWritten(node) ? '__newindex' : '__index', [node.base], program);
  if (node.type === 'UnaryExpression' && node.operator === '-') return defined('__unm', [node.argument], program);
  return node.type === 'BinaryExpression'
    ? defined(OF_OPERATOR[node.operator] ?? '', [node.left, node.right], program)
    : [];
}

function defined(name: string, operands: readonly [Expression, ...Expression[]], program: Program): Expression[] {
  const writes = program.use(Visibility).aroundNode(operands[0]).fieldWrites(name);
  if (writes.length === 0) return [];
  const types = program.use(Types);
  const functions = writes
    .flatMap((write) => writtenValue(write) ?? [])
    .filter((value) => types.of(value).kinds & Kind.Function);
  return functions.length > 0 && operands.some((operand) => mayBe(types.of(operand), Kind.Table)) ? functions : [];
}
