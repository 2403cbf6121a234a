import { parseLua } from '../../../src/lua/parse.js';

/** Parses a function's body. `at(text, n)` is the outermost expression with that text, at its nth appearance. */
export function bodyOf(body: string) {
  const text = `local function subject(p, q)\n${body}\nend`;
  const parsed = parseLua(text);
  if ('failure' in parsed) throw new Error(`${parsed.failure.message}\n${text}`);
  const textOf = (node) => text.slice(node.start, node.end);
  const nodes = parsed.chunk.nodes.filter((node) => !/Statement|Clause/.test(node.type));
  const at = (wanted: string, index = 0) => {
    const node = nodes.filter((each) => textOf(each) === wanted).at(index);
    if (!node) throw new Error(`There is no ${wanted}`);
    return node;
  };
  return { fn: parsed.chunk.body[0], nodes, text, textOf, at };
}
