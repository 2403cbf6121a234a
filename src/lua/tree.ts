/** Finding one's way in a syntax tree. */
import type {
  Block,
  Callable,
  Chunk,
  Clause,
  Expression,
  InnerNode,
  Loop,
  Node,
  Range,
  Span,
  Statement,
} from './ast.js';

const STATEMENT_TYPES: ReadonlySet<string> = new Set<Statement['type']>([
  'LocalStatement',
  'AssignmentStatement',
  'CallStatement',
  'IfStatement',
  'WhileStatement',
  'RepeatStatement',
  'ForNumericStatement',
  'ForGenericStatement',
  'DoStatement',
  'ReturnStatement',
  'BreakStatement',
  'GotoStatement',
  'LabelStatement',
]);

export function rangeOf({ start, end }: Span): Range {
  return [start, end];
}

export function contains(outer: Node, inner: Node): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}

export function endsBefore(first: Node, second: Node): boolean {
  return first.end <= second.start;
}

export function chunkOf(node: Node): Chunk {
  let root = node;
  while (root.type !== 'Chunk') root = root.owner;
  return root;
}

export function isCallable(node: Node): node is Callable {
  return node.type === 'FunctionDeclaration' || node.type === 'Chunk';
}

export function isClause(node: Node): node is Clause {
  const { type } = node;
  return type === 'IfClause' || type === 'ElseifClause' || type === 'ElseClause';
}

export function isLoop(node: Node): node is Loop {
  const { type } = node;
  return (
    type === 'ForGenericStatement' ||
    type === 'ForNumericStatement' ||
    type === 'WhileStatement' ||
    type === 'RepeatStatement'
  );
}

export function isStatement(node: Node): node is Statement {
  const { type } = node;
  return type === 'FunctionDeclaration' ? node.identifier !== null : STATEMENT_TYPES.has(type);
}

/** The statement that a node is, or is part of. */
export function statementOf(node: InnerNode): Statement {
  let current: Node = node;
  while (!isStatement(current)) current = current.parent as Node;
  return current;
}

/** The largest expression around one, up to its function, or else that expression itself. */
export function outermostExpressionOf(expression: Expression): Expression {
  return (ancestorsOf(expression).findLast(({ type }) => type.endsWith('Expression')) ?? expression) as Expression;
}

export function blockOf(statement: Statement): Block {
  return statement.parent as Block;
}

/** From the parent up to the function or file that runs the node, inclusive. */
export function ancestorsOf(node: Node): Node[] {
  const ancestors: Node[] = [];
  for (let current = node.parent; current; current = current.parent) {
    ancestors.push(current);
    if (current === node.owner) break;
  }
  return ancestors;
}

/** The loops of its own function that evaluate a node on each turn, innermost first. A `for` runs its header once. */
export function loopsAround(node: Node): Loop[] {
  const loops: Loop[] = [];
  for (let child = node; child.parent && child !== node.owner; child = child.parent) {
    const { parent } = child;
    if (isLoop(parent) && (isStatement(child) || 'condition' in parent)) loops.push(parent);
  }
  return loops;
}

/** A node and all within it, in source order, nested functions too. */
export function nodesIn(root: Node): Node[] {
  if (root.type === 'Chunk') return root.nodes;
  const { nodes } = chunkOf(root);
  const first = nodes.indexOf(root, firstAtOrAfter(nodes, root.start));
  return nodes.slice(first, firstAtOrAfter(nodes, root.end));
}

/** The nodes of a chunk that start within a range. */
export function nodesStartingIn({ nodes }: Chunk, [start, end]: Range): Node[] {
  return nodes.slice(firstAtOrAfter(nodes, start), firstAtOrAfter(nodes, end));
}

/** Whether there is a call within a node, in a nested function too. */
export function holdsCall(root: Node): boolean {
  return nodesIn(root).some(({ type }) => type === 'CallExpression');
}

/** What is evaluated when a node is, or when a function is called: `nodesIn` without the insides of nested functions. */
export function nodesRunBy(root: Node): Node[] {
  const owner = isCallable(root) ? root : root.owner;
  return nodesIn(root).filter((node) => node.owner === owner);
}

/** The index of the first of some nodes, which are in source order, to start at or after an offset. */
export function firstAtOrAfter(nodes: readonly Node[], offset: number): number {
  return firstWhere(nodes, (node) => node.start >= offset);
}

/** A binary search: the items that pass the test must all come after those that fail it. */
export function firstWhere<Item>(items: readonly Item[], test: (item: Item) => boolean): number {
  let low = 0;
  let high = items.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (test(items[middle] as Item)) high = middle;
    else low = middle + 1;
  }
  return low;
}
