import type { Node, Range, Statement } from './ast.js';
import { chunkOf } from './tree.js';

const OPEN = 0x28;
const CLOSE = 0x29;
const SPACE = 0x20;

/** A node's range with all of its own grouping brackets. Those of a call or a parameter list are not its own. */
export function outerRange(node: Node): Range {
  const { code } = chunkOf(node);
  let { start, end } = node;
  const count = countBrackets(node, code);
  for (let taken = 0; taken < count; taken++) {
    start = lastCodeBefore(code, start);
    end = nextCodeFrom(code, end) + 1;
  }
  return [start, end];
}

export function isBracketed(node: Node): boolean {
  return countBrackets(node, chunkOf(node).code) > 0;
}

/** How many pairs of grouping brackets a node has; `code` is its chunk's. */
export function countBrackets(node: Node, code: string): number {
  let count = 0;
  let before = lastCodeBefore(code, node.start);
  let { end } = node;
  while (before >= 0 && code.charCodeAt(before) === OPEN) {
    end = nextCodeFrom(code, end) + 1;
    if (code.charCodeAt(end - 1) !== CLOSE) break;
    before = lastCodeBefore(code, before);
    count++;
  }
  return count > 0 && fillsList(node) ? count - 1 : count;
}

export function hasSemicolon(statement: Statement, code: string): boolean {
  return code[nextCodeFrom(code, statement.end)] === ';';
}

/** The offset of the first character from `offset` on that is neither blank nor a comment. */
export function nextCodeFrom(code: string, offset: number): number {
  while (offset < code.length && code.charCodeAt(offset) <= SPACE) offset++;
  return offset;
}

/** The offset of the last such character before `offset`, or -1. */
export function lastCodeBefore(code: string, offset: number): number {
  do offset--;
  while (offset >= 0 && code.charCodeAt(offset) <= SPACE);
  return offset;
}

function fillsList(node: Node): boolean {
  const { parent } = node;
  if (parent?.type === 'CallExpression') return parent.arguments.length === 1 && parent.base !== node;
  return parent?.type === 'FunctionDeclaration';
}
