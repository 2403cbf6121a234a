import type { Node } from '../../lua/ast.js';
import type { SourceText } from '../../lua/source-text.js';

const MAX_LENGTH = 40;

/** A piece of code as a message names it: on one line, and cut short if it is long. */
export function spelling(node: Node, source: SourceText): string {
  const text = source.slice(node.range).replace(/\s+/g, ' ');
  return text.length > MAX_LENGTH ? `${text.slice(0, MAX_LENGTH - 1)}…` : text;
}
