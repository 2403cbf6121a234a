import { expect, it } from 'vitest';
import { fix, reportsOf } from '../support/lint.js';
import { noBad, renaming, sampleRule, throwing } from '../support/sample-rules.js';

it('applies overlapping fixes in separate passes', () => {
  const swap = sampleRule('swap', ({ report, source }) => ({
    LogicalExpression(node) {
      const { left, right } = node;
      if (right.type !== 'BooleanLiteral') return;
      const edits = [
        { range: [left.start, left.end], text: source.textOf(right) },
        { range: [right.start, right.end], text: source.textOf(left) },
      ];
      report({ at: node, message: 'swap', fix: { safe: true, edits } });
    },
  }));
  expect(fix([swap, noBad], 'x = f(bad) and true')).toBe('x = true and f(good)');
});

it('stops after 50 passes', () => {
  const [report] = reportsOf([renaming('a', 'b'), renaming('b', 'a')], 'x = a', {}, 'safe');
  expect(report.revision?.fixes).toBe(50);
});

it('does not fix what is suppressed', () => {
  const code = 'x = bad -- rtelint-disable-line no-bad\n';
  expect(fix(noBad, `${code}y = bad`)).toBe(`${code}y = good`);
});

it('keeps the last text that loads', () => {
  const [report] = reportsOf([noBad, renaming('good', 'end')], 'x = bad', {}, 'safe');
  expect(report.source.text).toBe('x = good');
  expect(report.faults).toMatchObject([{ message: expect.stringContaining('would no longer load') }]);
});

it('does not fix a script in which a rule failed', () => {
  const [report] = reportsOf([noBad, throwing], 'x = bad + boom', {}, 'safe');
  expect(report.revision).toBeUndefined();
});
