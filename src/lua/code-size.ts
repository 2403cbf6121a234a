import type { Callable, Chunk, Expression, Node } from './ast.js';
import { LoadError } from './failure.js';
import { LUAJIT_LIMITS } from './limits.js';
import { isEquality, isOrdering } from './operators.js';

// Even the densest code stays within these, so ordinary scripts need no counting.
const MOST_INSTRUCTIONS_PER_NODE = 2;
const FEWEST_CHARACTERS_PER_INSTRUCTION = 2;
const LARGEST_INLINE_INTEGER = 32_767;

/**
 * Throws on a block with more instructions, or a function with more constants, than LuaJIT's bytecode can address.
 * Both are counted from below: a script that is somewhat past a limit can pass, but one that loads never fails.
 */
export function checkCodeSize(chunk: Chunk): void {
  if (chunk.nodes.length * MOST_INSTRUCTIONS_PER_NODE < LUAJIT_LIMITS.jump) return;
  if (chunk.nodes.some(mayJumpTooFar)) checkJumps(chunk);
  if (chunk.nodes.length > LUAJIT_LIMITS.constants) checkConstants(chunk);
}

function mayJumpTooFar(node: Node): boolean {
  const length = node.end - node.start;
  return length > LUAJIT_LIMITS.jump * FEWEST_CHARACTERS_PER_INSTRUCTION && jumpedOver(node).length > 0;
}

function checkJumps(chunk: Chunk): void {
  const sizes = new Map<Node, number>();
  const sizeOf = (nodes: readonly Node[]) => nodes.reduce((sum, node) => sum + (sizes.get(node) ?? 0), 0);
  for (const node of chunk.nodes.toReversed()) {
    const inner = node.type === 'FunctionDeclaration' ? 0 : (sizes.get(node) ?? 0);
    if (inner > LUAJIT_LIMITS.jump && sizeOf(jumpedOver(node)) > LUAJIT_LIMITS.jump + 1) {
      const message = 'this block is too long for the game to compile: move part of it into functions';
      throw new LoadError(message, node.start);
    }
    const size = inner + ownInstructions(node);
    if (size === 0 || !node.parent) continue;
    sizes.set(node, size);
    sizes.set(node.parent, size + (sizes.get(node.parent) ?? 0));
  }
}

function jumpedOver(node: Node): readonly Node[] {
  switch (node.type) {
    case 'IfStatement':
      return node.clauses.slice(1);
    case 'IfClause':
    case 'RepeatStatement':
      return isComputed(node.condition) ? node.body : [];
    case 'WhileStatement':
    case 'ForNumericStatement':
    case 'ForGenericStatement':
      return node.body;
    default:
      return [];
  }
}

function ownInstructions(node: Node): number {
  switch (node.type) {
    case 'Identifier':
      return node.variable && node.variable.declaration?.owner !== node.owner && node.variable.declaration !== node
        ? 1
        : 0;
    case 'MemberExpression':
      return node.indexer === ':' && node.parent.type === 'CallExpression' ? 2 : 1;
    case 'IndexExpression':
    case 'TableConstructorExpression':
    case 'FunctionDeclaration':
      return 1;
    case 'CallExpression':
      return 1 + loads(node.arguments);
    case 'AssignmentStatement':
      return node.init.filter(isPlainConstant).length;
    case 'BinaryExpression':
      if (isEquality(node.operator) || isOrdering(node.operator)) return 2;
      return node.operator !== '..' && (isComputed(node.left) || isComputed(node.right)) ? 1 : 0;
    case 'ReturnStatement':
      return node.arguments[0]?.type === 'CallExpression' ? 0 : 1 + node.arguments.filter(isPlainConstant).length;
    case 'IfClause':
      return isVariable(node.condition) ? 2 : 0;
    case 'ElseifClause':
      return isVariable(node.condition) ? 3 : 1;
    default:
      return 0;
  }
}

/** Arguments that cost nothing elsewhere, but must be copied into place. */
function loads(nodes: Expression[]): number {
  return nodes.filter((node) => isPlainConstant(node) || (node.type === 'Identifier' && !ownInstructions(node))).length;
}

function isPlainConstant(node: Expression): boolean {
  return node.type === 'NumericLiteral' || node.type === 'StringLiteral' || node.type === 'BooleanLiteral';
}

function isVariable({ type }: Expression): boolean {
  return (
    type === 'Identifier' || type === 'MemberExpression' || type === 'IndexExpression' || type === 'CallExpression'
  );
}

/** Whether LuaJIT surely cannot fold a value into a constant. */
function isComputed(node: Expression): boolean {
  return isVariable(node) || (node.type === 'BinaryExpression' && (isVariable(node.left) || isVariable(node.right)));
}

function checkConstants(chunk: Chunk): void {
  const pools = new Map<Callable, { objects: Set<string | Node>; numbers: Set<number> }>();
  for (const node of chunk.nodes) {
    const constant = constantOf(node);
    if (constant === undefined || !node.owner) continue;
    const pool = pools.get(node.owner) ?? { objects: new Set(), numbers: new Set() };
    pools.set(node.owner, pool);
    const { size } = typeof constant === 'number' ? pool.numbers.add(constant) : pool.objects.add(constant);
    if (size <= LUAJIT_LIMITS.constants) continue;
    const message = `a function has over ${LUAJIT_LIMITS.constants} constants (names, strings, numbers, tables): split it`;
    throw new LoadError(message, node.start);
  }
}

function constantOf(node: Node): string | number | Node | undefined {
  // A literal in a table is part of that table's one constant, and one under an operator may be folded away.
  const isLoaded = /^(?:CallExpression|AssignmentStatement|IndexExpression)$/.test(node.parent?.type ?? '');
  switch (node.type) {
    case 'Identifier':
      return node.variable?.kind === 'global' ? node.name : undefined;
    case 'MemberExpression':
      return node.identifier.name;
    case 'StringLiteral':
      return isLoaded ? node.value : undefined;
    case 'NumericLiteral':
      return isLoaded && !(Number.isInteger(node.value) && node.value <= LARGEST_INLINE_INTEGER)
        ? node.value
        : undefined;
    case 'FunctionDeclaration':
      return node;
    case 'TableConstructorExpression':
      return node.fields.some((field) => field.type !== 'TableKey' && isPlainConstant(field.value)) ? node : undefined;
    default:
      return undefined;
  }
}
