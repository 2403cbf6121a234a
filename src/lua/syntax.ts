/** What a piece of syntax says, without any knowledge of values. */
import type { Access, Expression, IndexExpression, Literal, Node, StringLiteral, Target } from './ast.js';

export function isAccess(node: Node): node is Access {
  const { type } = node;
  return type === 'MemberExpression' || type === 'IndexExpression';
}

export function isLiteral(node: Node): node is Literal {
  const { type } = node;
  return type === 'NumericLiteral' || type === 'StringLiteral' || type === 'BooleanLiteral' || type === 'NilLiteral';
}

/** `x` of `t.x`, `t:x` and `t["x"]`. */
export function keyOf(access: Access): string | undefined {
  if (access.type === 'MemberExpression') return access.identifier.name;
  return access.index.type === 'StringLiteral' ? access.index.value : undefined;
}

/** `t[k]`, where the key is not written out as a string. */
export function isComputedAccess(node: Node): node is IndexExpression & { index: Exclude<Expression, StringLiteral> } {
  return node.type === 'IndexExpression' && node.index.type !== 'StringLiteral';
}

/** The last name in `x`, `t.x` or `t["x"]`. */
export function lastNameOf(node: Node): string | undefined {
  switch (node.type) {
    case 'Identifier':
      return node.name;
    case 'MemberExpression':
      return node.identifier.name;
    case 'IndexExpression':
      return keyOf(node);
    default:
      return undefined;
  }
}

/** `t` of `t.a[i].b`. */
export function rootOf(expression: Expression): Expression {
  let root = expression;
  while (isAccess(root)) root = root.base;
  return root;
}

/** Whether a node is assigned to, declared with `local`, or named by a `function` statement. */
export function isWritten(node: Node): boolean {
  const { parent } = node;
  switch (parent?.type) {
    case 'AssignmentStatement':
    case 'LocalStatement':
      return (parent.variables as Node[]).includes(node);
    case 'FunctionDeclaration':
      return parent.identifier === node;
    default:
      return false;
  }
}

/** The expression written opposite a target. There is none in `local a`, nor for `b` in `a, b = f()`. */
export function assignedValue(target: Node): Expression | undefined {
  const { parent } = target;
  if (parent?.type === 'FunctionDeclaration') return parent.identifier === target ? parent : undefined;
  if (parent?.type !== 'AssignmentStatement' && parent?.type !== 'LocalStatement') return undefined;
  return parent.init[(parent.variables as Node[]).indexOf(target)];
}

/** Whether a target gets nil for want of a value, as in `local a` and for `b` in `a, b = 1`. */
export function isMissingValue(target: Node): boolean {
  const { parent } = target;
  return !!parent && 'init' in parent && !assignedValue(target) && !endsOpen(parent.init);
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

/** A literal, or a negative number. */
export function isWrittenOut(node: Node): boolean {
  return isLiteral(node) || numberOf(node) !== undefined;
}

/** Whether an expression is the `t` of `t.x` or `t[k]`. */
export function isIndexed(expression: Expression): boolean {
  const { parent } = expression;
  return isAccess(parent) && parent.base === expression;
}

/** What a call calls, or else the expression itself. */
export function withoutCall(value: Expression): Expression {
  return value.type === 'CallExpression' ? value.base : value;
}

/** `x` of `x`, `t.x` and `t:x()`, or else the empty string. */
export function nameUsedBy(node: Node): string {
  return lastNameOf(node.type === 'CallExpression' ? node.base : node) ?? '';
}

/** `assignedValue`, but for a variable of a `for … in` the list. */
export function assignedValueOrList(target: Node): Expression | undefined {
  return target.parent?.type === 'ForGenericStatement' ? target.parent.iterators[0] : assignedValue(target);
}

export function definesFunction(target: Node): boolean {
  return assignedValue(target)?.type === 'FunctionDeclaration';
}
