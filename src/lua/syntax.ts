/** What a piece of syntax says, without any knowledge of values. */
import type {
  Access,
  CallExpression,
  Expression,
  FunctionDeclaration,
  IfStatement,
  Literal,
  LogicalExpression,
  Node,
  Statement,
  Target,
} from './ast.js';

export function isAccess(node: Node): node is Access {
  return node.type === 'MemberExpression' || node.type === 'IndexExpression';
}

export function isLiteral(node: Node): node is Literal {
  const { type } = node;
  return type === 'NumericLiteral' || type === 'StringLiteral' || type === 'BooleanLiteral' || type === 'NilLiteral';
}

/** Whether a node is the global of that name, not a local that shadows it. */
export function isGlobal(node: Node, name: string): boolean {
  return node.type === 'Identifier' && node.name === name && node.variable?.kind === 'global';
}

/** `x` of `t.x`, `t:x` and `t["x"]`. */
export function keyOf(access: Access): string | undefined {
  if (access.type === 'MemberExpression') return access.identifier.name;
  return access.index.type === 'StringLiteral' ? access.index.value : undefined;
}

/** The last name in `x`, `t.x` or `t["x"]`. */
export function lastNameOf(node: Node): string | undefined {
  if (node.type === 'Identifier') return node.name;
  return isAccess(node) ? keyOf(node) : undefined;
}

/** `t` of `t.a[i].b`. */
export function rootOf(expression: Expression): Expression {
  let root = expression;
  while (isAccess(root)) root = root.base;
  return root;
}

/** `obj` of `obj:method()`. */
export function receiverOf(call: CallExpression): Expression | undefined {
  return call.base.type === 'MemberExpression' && call.base.indexer === ':' ? call.base.base : undefined;
}

/** The arguments as the function gets them: the receiver of a `:` call comes first. */
export function passedArguments(call: CallExpression): readonly Expression[] {
  const receiver = receiverOf(call);
  return receiver ? [receiver, ...call.arguments] : call.arguments;
}

/** The call that a node is the callee of. */
export function callOn(node: Node): CallExpression | undefined {
  const { parent } = node;
  return parent?.type === 'CallExpression' && parent.base === node ? parent : undefined;
}

/** Whether a node is assigned to, declared with `local`, or named by a `function` statement. */
export function isWritten(node: Node): boolean {
  const { parent } = node;
  if (parent?.type === 'FunctionDeclaration') return parent.identifier === node;
  if (parent?.type !== 'AssignmentStatement' && parent?.type !== 'LocalStatement') return false;
  return (parent.variables as Node[]).includes(node);
}

/** The expression written opposite a target. There is none in `local a`, nor for `b` in `a, b = f()`. */
export function assignedValue(target: Node): Expression | undefined {
  const { parent } = target;
  if (parent?.type === 'FunctionDeclaration') return parent.identifier === target ? parent : undefined;
  if (parent?.type !== 'AssignmentStatement' && parent?.type !== 'LocalStatement') return undefined;
  return parent.init[(parent.variables as Node[]).indexOf(target)];
}

/** The target that a value is written opposite. */
export function assignedTarget(value: Expression): Target | undefined {
  if (value.type === 'FunctionDeclaration' && value.identifier) return value.identifier;
  const { parent } = value;
  if (parent.type !== 'AssignmentStatement' && parent.type !== 'LocalStatement') return undefined;
  return parent.variables[parent.init.indexOf(value)];
}

/** Whether a list ends in a call or `...`, and so may hold more values than it shows. */
export function endsOpen(list: readonly Expression[]): boolean {
  const type = list.at(-1)?.type;
  return type === 'CallExpression' || type === 'VarargLiteral';
}

/** The value of a number literal, with or without a minus sign. */
export function numberOf(node: Node): number | undefined {
  if (node.type === 'NumericLiteral') return node.value;
  if (node.type !== 'UnaryExpression' || node.operator !== '-') return undefined;
  return node.argument.type === 'NumericLiteral' ? -node.argument.value : undefined;
}

/** `a`, `b` and `c` of `a and b and c`, however it is bracketed. */
export function operandsOf(chain: LogicalExpression): Expression[] {
  const operands: Expression[] = [];
  const pending: Expression[] = [chain];
  for (let next = pending.pop(); next; next = pending.pop()) {
    if (next.type === 'LogicalExpression' && next.operator === chain.operator) pending.push(next.right, next.left);
    else operands.push(next);
  }
  return operands;
}

/** Whether a chain is whole, rather than a part of a longer one with the same operator. */
export function isWholeChain(chain: LogicalExpression): boolean {
  return chain.parent.type !== 'LogicalExpression' || chain.parent.operator !== chain.operator;
}

/** Whether only the truth of an expression matters, so that `nil` and `false`, or any two other values, are alike. */
export function isUsedForTruth(expression: Expression): boolean {
  const { parent } = expression;
  if (parent.type === 'UnaryExpression') return parent.operator === 'not';
  if (parent.type !== 'LogicalExpression') return 'condition' in parent && parent.condition === expression;
  return (
    isUsedForTruth(parent) || (parent.operator === 'and' && parent.left === expression && isReplacedIfFalse(parent))
  );
}

/** `x` in `x or y` and in `(x and y) or z`: a false or nil value goes no further. */
function isReplacedIfFalse(expression: Expression): boolean {
  const { parent } = expression;
  if (parent.type !== 'LogicalExpression') return false;
  return (parent.operator === 'or' && parent.left === expression) || isReplacedIfFalse(parent);
}

export function hasElse(statement: IfStatement): boolean {
  return statement.clauses.at(-1)?.type === 'ElseClause';
}

/** Whether control never gets past the end of these statements. */
export function alwaysExits(body: readonly Statement[]): boolean {
  const last = body.at(-1);
  switch (last?.type) {
    case 'ReturnStatement':
    case 'BreakStatement':
    case 'GotoStatement':
      return true;
    case 'CallStatement':
      return isGlobal(last.expression.base, 'error');
    case 'DoStatement':
      return alwaysExits(last.body);
    case 'IfStatement':
      return hasElse(last) && last.clauses.every((clause) => alwaysExits(clause.body));
    default:
      return false;
  }
}

/** Whether two expressions are spelt alike and name the same variables. Two tables or functions never are. */
export function sameExpression(a: Expression, b: Expression): boolean {
  if (isAccess(a) && isAccess(b)) {
    const key = keyOf(a);
    if (key !== keyOf(b) || !sameExpression(a.base, b.base)) return false;
    return key !== undefined || (a.type === 'IndexExpression' && b.type === a.type && sameExpression(a.index, b.index));
  }
  switch (a.type) {
    case 'Identifier':
      return b.type === a.type && a.name === b.name && (a.variable === b.variable || bothGlobal(a, b));
    case 'NumericLiteral':
    case 'StringLiteral':
    case 'BooleanLiteral':
      return b.type === a.type && a.value === b.value;
    case 'NilLiteral':
    case 'VarargLiteral':
      return b.type === a.type;
    case 'UnaryExpression':
      return b.type === a.type && a.operator === b.operator && sameExpression(a.argument, b.argument);
    case 'BinaryExpression':
    case 'LogicalExpression':
      return b.type === a.type && a.operator === b.operator && sameList([a.left, a.right], [b.left, b.right]);
    case 'CallExpression':
      return (
        b.type === a.type &&
        !receiverOf(a) === !receiverOf(b) &&
        sameList([a.base, ...a.arguments], [b.base, ...b.arguments])
      );
    default:
      return false;
  }
}

export function sameList(a: readonly Expression[], b: readonly Expression[]): boolean {
  return a.length === b.length && a.every((item, index) => sameExpression(item, b[index] as Expression));
}

function bothGlobal(a: Target, b: Target): boolean {
  return a.type === 'Identifier' && isGlobal(a, a.name) && isGlobal(b, a.name);
}

/** What a message calls a function: the last name that it is given. */
export function functionName(fn: FunctionDeclaration): string | undefined {
  if (fn.parent.type === 'TableKeyString') return fn.parent.key.name;
  const target = assignedTarget(fn);
  return target && lastNameOf(target);
}
