import { expect, it } from 'vitest';
import { isBracketed, outerRange } from '../../src/lua/brackets.js';
import { parseLua } from '../../src/lua/parse.js';

it.each([
  ['x = a', 'a'],
  ['x = ((a))', '((a))'],
  ['f(a)', 'a'],
  ['f((a))', '(a)'],
  ['f((a), b)', '(a)'],
  ['(f)(a)', 'a'],
  ['(a)(b)', '(a)'],
  ['f((a)(b))', '(a)'],
  ['f((a) + b)', '(a)'],
  ['x = (a + b)', 'a'],
  ['x = t[(a)]', '(a)'],
  ['function f(a) end', 'a'],
  ['x = ( -- (\n a --[[ ) ]] )', '( -- (\n a --[[ ) ]] )'],
  ['f(b, --[[ ( ]] a)', 'a'],
  ['f("(", a --)\n)', 'a'],
])('finds the brackets of a in %j', (text, outer) => {
  const node = parseLua(text).chunk.nodes.find(({ name }) => name === 'a');
  expect(text.slice(...outerRange(node))).toBe(outer);
  expect(isBracketed(node)).toBe(outer !== 'a');
});

it.each(['(a) and (b)', '(a).b', '(a)[b]', '-(a)', '(f)(a)', '("a"):len()'])('keeps inner brackets in %s', (inner) => {
  const text = `x = (${inner})`;
  const [node] = parseLua(text).chunk.body[0].init;
  expect(text.slice(node.start, node.end)).toBe(inner);
  expect(text.slice(...outerRange(node))).toBe(`(${inner})`);
});

it('gives the argument of a call without brackets none', () => {
  const [call] = parseLua('x = (f"a")').chunk.body[0].init;
  expect([isBracketed(call), isBracketed(call.arguments[0])]).toEqual([true, false]);
});
