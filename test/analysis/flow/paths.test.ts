import { expect, it } from 'vitest';
import { dominates } from '../../../src/analysis/flow/dominators.js';
import { graphOf } from '../../../src/analysis/flow/graph-builder.js';
import { isBackEdge } from '../../../src/analysis/flow/graph.js';
import { isLiveAfter } from '../../../src/analysis/flow/liveness.js';
import { hasPath, isReachable, mayFallThrough, stepsBetween } from '../../../src/analysis/flow/paths.js';
import { definitionsOf, reachingWrites } from '../../../src/analysis/flow/reaching-definitions.js';
import { solve } from '../../../src/analysis/flow/solver.js';
import { assignedValue } from '../../../src/lua/syntax.js';
import { bodyOf } from './support.js';

it.each([
  ['a() b()', true],
  ['f(b(), a())', false],
  ['if a() or p then b() end', true],
  ['if p or a() then b() end', false],
  ['if p and a() then b() end', true],
  ['for i = 1, p do a() end b()', false],
  ['for i = 1, 3 do a() end b()', true],
  ['repeat a() until p b()', true],
  ['goto first ::second:: b() do return end ::first:: a() goto second', true],
])('a() dominates b() in %s: %s', (code, expected) => {
  const { at } = bodyOf(code);
  expect(dominates(at('a()'), at('b()'))).toBe(expected);
});

it.each([
  'do return end a()',
  'error("no") a()',
  'while true do end a()',
  'local DEBUG = false if DEBUG and p then a() end',
  'if p then return else return end a()',
  'goto on a() ::on::',
])('a() is unreachable in %s', (code) => expect(isReachable(bodyOf(code).at('a()'))).toBe(false));

it.each([
  ['if p then return 1 end', true],
  ['if p then return 1 else error("no") end', false],
  ['while true do if p then return 1 end end', false],
  ['do goto on end ::on::', true],
])('%s may fall through: %s', (code, expected) => expect(mayFallThrough(bodyOf(code).fn)).toBe(expected));

it('keeps a path clear of steps and edges', () => {
  const { fn, at } = bodyOf('while p do b() if q then c() end a() end');
  const [a, b, c] = ['a()', 'b()', 'c()'].map((text) => at(text));
  expect(hasPath(fn, { from: a, to: b })).toBe(true);
  expect(hasPath(fn, { from: a, to: b, isClosed: isBackEdge })).toBe(false);
  expect(hasPath(fn, { from: b, avoiding: [c] })).toBe(true);
  expect(hasPath(fn, { from: b, avoiding: [a] })).toBe(false);
});

it.each([
  ['w() a() x() if p then y() return end b() z()', ['x()']],
  ['while p do w() a() if q then x() end b() z() end', ['x()']],
  ['a() while p do x() b() y() end z()', ['b()', 'x()', 'y()']],
  ['while p do w() b() x() a() y() end', ['w()', 'y()']],
  ['b() a() x()', []],
])('the calls between a() and b() in %s', (code, calls) => {
  const { at, textOf } = bodyOf(code);
  const between = stepsBetween(at('a()'), at('b()')).filter(({ type }) => type === 'CallExpression');
  expect(between.map(textOf).sort()).toEqual(calls);
});

it.each([
  ['local x = 1 x = 2 use(x)', ['2']],
  ['local x = 1 if p then x = 2 end use(x)', ['1', '2']],
  ['local x = 1 if p then x = 2 return end use(x)', ['1']],
  ['local x = 1 while p do use(x) x = 2 end', ['1', '2']],
  ['local x = 1 ::top:: use(x) x = 2 goto top', ['1', '2']],
  ['local x = 1 x = use(x)', ['1']],
  ['local x = 1 local function f() x = 3 end x = 2 use(x)', ['3', '2']],
])('the writes that reach the use in %s', (code, values) => {
  const { at, textOf } = bodyOf(code);
  const [read] = at('use(x)').arguments;
  const { writes } = reachingWrites(read, definitionsOf(read.variable));
  expect(writes.map((write) => textOf(assignedValue(write)))).toEqual(values);
});

it.each([
  ['local x = 1 a() use(x)', true],
  ['local x = 1 a() x = 2 use(x)', false],
  ['local x = 1 while true do use(x) a() end', true],
  ['while p do local x = 1 use(x) a() end', false],
  ['local x = 1 f(function() use(x) end) a()', true],
])('x is live after a() in %s: %s', (code, expected) => {
  const { at } = bodyOf(code);
  expect(isLiveAfter(at('a()'), at('x').variable)).toBe(expected);
});

it('solves from a step, and along the edges that a problem takes', () => {
  const { fn, at, textOf } = bodyOf('while q do w() a() x() if p then y() else z() end end');
  const solution = solve(graphOf(fn), {
    from: at('a()'),
    initial: 0,
    steps: [at('x()'), at('w()')],
    transfer: (count) => Math.min(count + 1, 9),
    along: (count, { guard }) => (guard && textOf(guard.test) === 'p' && guard.holds ? undefined : count),
    join: Math.min,
  });
  expect(['x()', 'y()', 'z()', 'w()', 'a()'].map((text) => solution.at(at(text)))).toEqual([0, undefined, 1, 1, 2]);
});
