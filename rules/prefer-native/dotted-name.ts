import type { Expression } from '../../src/lua/ast.js';

/** `SceneMan.Scene.Width`, for a global and its named fields. */
export function dottedName(expression: Expression): string | undefined {
  if (expression.type === 'Identifier') return expression.variable?.kind === 'global' ? expression.name : undefined;
  if (expression.type !== 'MemberExpression') return undefined;
  const owner = dottedName(expression.base);
  return owner && `${owner}.${expression.identifier.name}`;
}
