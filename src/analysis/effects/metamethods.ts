/** Which of a script's metamethods an operator or an index may run. */
import type { Expression, FunctionDeclaration, Node } from '../../lua/ast.js';
import { isAccess, isWritten } from '../../lua/syntax.js';
import { isGlobal } from '../../lua/variables.js';
import type { Program } from '../scripts/program.js';
import { writtenValue } from '../scripts/script-index.js';
import { Visibility } from '../scripts/visibility.js';
import { Calls } from '../values/calls.js';
import { Types } from '../values/types.js';
import { ABSENT, isSurely, Kind, mayBe } from '../values/value.js';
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

const NONE: readonly FunctionDeclaration[] = [];

/** Whether an operator or an index may run a function from a metatable. */
export function mayRunMetamethod(node: Node, program: Program): boolean {
  return metamethodsOf(node, program)?.length !== 0;
}

/** The functions from metatables that an operator or an index may run. Absent when they are not all in sight. */
export function metamethodsOf(node: Node, program: Program): readonly FunctionDeclaration[] | undefined {
  const [name, ...operands] = eventOf(node);
  if (name === undefined) return NONE;
  const types = program.use(Types);
  const unseen = program.use(UnseenCode);
  const values = program.use(Visibility).aroundNode(node).fieldWrites(name).map(writtenValue);
  const isFunction = (value: Expression | undefined) =>
    !value || (types.of(value).kinds & Kind.Function) !== 0 || unseen.isForeign(value);
  // A table in `__newindex` takes the write in the object's stead.
  const handlers = name === '__newindex' ? values : values.filter(isFunction);
  const tables = handlers.length > 0 ? operands.filter((operand) => mayBe(types.of(operand), Kind.Table)) : [];
  const isHidden = (operand: Expression) =>
    unseen.isForeign(operand) || (unseen.mayNameMetamethod(node) && mayBe(types.of(operand), Kind.Table));
  if (operands.some(isHidden)) return undefined;
  if (tables.length === 0) return NONE;
  const isInSight = (value: Expression | undefined): value is Expression =>
    !!value &&
    isSurely(types.of(value), Kind.Function | ABSENT) &&
    types.of(value).origins.every(({ kind }) => kind === 'lua-function');
  return handlers.every(isInSight) ? handlers.flatMap((value) => program.use(Calls).functionsIn(value)) : undefined;
}

function eventOf(node: Node): [name?: string, ...operands: Expression[]] {
  if (isAccess(node)) return [isWritten(node) ? '__newindex' : '__index', node.base];
  if (node.type === 'BinaryExpression') return [OF_OPERATOR[node.operator], node.left, node.right];
  if (node.type === 'UnaryExpression' && node.operator === '-') return ['__unm', node.argument];
  return node.type === 'CallExpression' && isGlobal(node.base, 'tostring') ? ['__tostring', ...node.arguments] : [];
}
