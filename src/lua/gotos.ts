import type { Block, Chunk, GotoStatement, Identifier, Node } from './ast.js';
import { hasSemicolon } from './brackets.js';
import { jumpsIntoScope } from './explain.js';
import { LoadError } from './failure.js';

/** For each label of a block, the last local of that block whose scope holds it. */
type Labels = Map<string, Identifier | undefined>;

/**
 * Throws on a goto that jumps into the scope of a local. luaparse misses two cases: a label with a semicolon after it,
 * and a label whose name an outer block has too.
 */
export function checkGotos(chunk: Chunk): void {
  if (!chunk.code.includes('::')) return;
  const labels = new Map<Node, Labels>();
  for (const node of chunk.nodes) {
    if ('body' in node) labels.set(node, labelsOf(node, chunk.code));
    else if (node.type === 'GotoStatement') checkGoto(node, labels);
  }
}

function checkGoto(jump: GotoStatement, labels: Map<Node, Labels>): void {
  const { name } = jump.label;
  let block: Node = jump;
  while (block.parent && !labels.get(block)?.has(name)) block = block.parent;
  const local = labels.get(block)?.get(name);
  if (local && local.start > jump.start) throw new LoadError(jumpsIntoScope(local.name), jump.start);
}

function labelsOf(block: Block, code: string): Labels {
  const lastInScope = block.body.findLastIndex(
    (statement) =>
      statement.type !== 'LabelStatement' || block.type === 'RepeatStatement' || hasSemicolon(statement, code),
  );
  const labels: Labels = new Map();
  let local: Identifier | undefined;
  for (const [index, node] of block.body.entries()) {
    if (node.type === 'LabelStatement') labels.set(node.label.name, index <= lastInScope ? local : undefined);
    else if (node.type === 'LocalStatement') local = node.variables[0];
    else if (node.type === 'FunctionDeclaration' && node.isLocal && node.identifier?.type === 'Identifier') {
      local = node.identifier;
    }
  }
  return labels;
}
