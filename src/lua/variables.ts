/** What a name stands for. */

import type { Expression, Identifier, InnerNode, Node, Target } from './ast.js';
import { assignedValue, isAccess, isWritten } from './syntax.js';

/** Whether a node is the global of that name, not a local that shadows it. */
export function isGlobal(node: Node, name: string): boolean {
  return node.type === 'Identifier' && node.name === name && node.variable?.kind === 'global';
}

/** Whether a node is any global. */
export function isGlobalName(node: Node): boolean {
  return node.type === 'Identifier' && node.variable?.kind === 'global';
}

/** By its spelling alone, so also a local or a global called `self`. */
export function isSelfName(node: Node): boolean {
  return node.type === 'Identifier' && node.name === 'self';
}

/** Whether a node is the name that declares a local, a parameter or a loop's variable. */
export function isDeclaration(node: Node): boolean {
  return node.type === 'Identifier' && node.variable?.declaration === node;
}

/** Whether a node declares or mentions a parameter. */
export function isParameter(node: Node): boolean {
  return node.type === 'Identifier' && node.variable?.kind === 'parameter';
}

/** Where the local that a node names is declared. Absent for a global, and for what is no name. */
export function declarationOf(node: Node): Identifier | undefined {
  return node.type === 'Identifier' ? node.variable?.declaration : undefined;
}

/** What a local that is never assigned again was declared with. */
export function constantValueOf(name: Expression): Expression | undefined {
  const variable = name.type === 'Identifier' ? name.variable : undefined;
  const isConstant = variable?.kind === 'local' && variable.writes.length === 0;
  return isConstant && variable.declaration ? assignedValue(variable.declaration) : undefined;
}

/** That value for such a local, as for `floor` after `local floor = math.floor`; otherwise the expression itself. */
export function unaliased(expression: Expression): Expression {
  return constantValueOf(expression) ?? expression;
}

/** Whether a node names a variable, a field or an element. The `x` of `t.x` alone does not. */
export function isMention(node: Node): node is Target {
  return isAccess(node) || (node.type === 'Identifier' && node.variable !== undefined);
}

/** Whether a step gives a variable or a field its value: a write, a parameter or a loop's variable. */
export function isDefinition(step: InnerNode): step is Target {
  return step.type === 'Identifier' ? isWritten(step) || isDeclaration(step) : isAccess(step) && isWritten(step);
}

/** A local of the function that mentions it. Any other variable is shared by the runs of that function, which may overlap. */
export function isOwnLocal({ variable, owner }: Identifier): boolean {
  return variable?.declaration?.owner === owner;
}
