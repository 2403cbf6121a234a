import type { Node } from './ast.js';
import type { SourceText } from './source-text.js';

const MAX_LENGTH = 48;

/** A piece of code for a message: on one line, and cut short if it is long. */
export function excerpt(node: Node, source: SourceText): string {
  const text = source
    .slice(node.range)
    .replace(/\s+([:.])(?=\w)/g, '$1')
    .replace(/\s+/g, ' ');
  return text.length > MAX_LENGTH ? `${text.slice(0, MAX_LENGTH - 1)}…` : text;
}
