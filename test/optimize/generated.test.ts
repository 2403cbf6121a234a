import { expect, it } from 'vitest';
import { checkFixes } from '../fixes/check-fixes.js';
import { optimized } from './support.js';

const linesOf = (text) => text.split('\n').length;

function onSameLines(script) {
  const result = optimized(script, { only: ['condition-order', 'uncached-distance', 'loop-invariant-call'] });
  expect(linesOf(result)).toBe(linesOf(script));
  return result;
}

it.each([[['rewrites']], [['condition-order', 'uncached-distance', 'loop-invariant-call']]])(
  'generated scripts of %s do the same in an optimized copy, on the same lines',
  (families) => {
    const { changed } = checkFixes({ fix: onSameLines, families, runs: 200, seed: 1 });
    expect(changed).toBeGreaterThan(120);
  },
);
