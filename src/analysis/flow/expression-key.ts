import type { Expression } from '../../lua/ast.js';
import { cutsLastArgument } from '../../lua/same.js';
import { keyOf } from '../../lua/syntax.js';
import { memoizeWeakly } from '../../util/collections.js';

/**
 * A text that is the same for two expressions of one script when they are spelt alike and name the same variables.
 * It includes the key of each variable and field that the expression reads, and of no other.
 */
export const expressionKey: (expression: Expression) => string = memoizeWeakly((node: Expression): string => {
  switch (node.type) {
    case 'Identifier':
      return `<${node.name}@${node.variable?.declaration?.start ?? ''}>`;
    case 'MemberExpression':
    case 'IndexExpression': {
      const key = keyOf(node);
      const index = node.type === 'IndexExpression' && key === undefined ? expressionKey(node.index) : `'${key}'`;
      return `${expressionKey(node.base)}[${index}]`;
    }
    case 'CallExpression': {
      const indexer = node.base.type === 'MemberExpression' ? node.base.indexer : '.';
      const cut = cutsLastArgument(node) ? ',' : '';
      return `${expressionKey(node.base)}${indexer}(${node.arguments.map(expressionKey).join()}${cut})`;
    }
    case 'UnaryExpression':
      return `(${node.operator} ${expressionKey(node.argument)})`;
    case 'BinaryExpression':
    case 'LogicalExpression':
      return `(${expressionKey(node.left)} ${node.operator} ${expressionKey(node.right)})`;
    case 'TableConstructorExpression':
    case 'FunctionDeclaration':
      return `{${node.start}}`;
    default:
      return 'value' in node ? JSON.stringify(node.value) : node.type;
  }
});

/** Whether a key is that of a local or a parameter on its own. */
export function isLocalKey(key: string): boolean {
  return /^<\w+@\d+>$/.test(key);
}
