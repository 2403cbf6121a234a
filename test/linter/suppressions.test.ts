import fc from 'fast-check';
import { expect, it } from 'vitest';
import { unusedSuppression } from '../../rules/unused-suppression.js';
import { lint, reportsOf } from '../support/lint.js';
import { noBad, noWorse } from '../support/sample-rules.js';

const left = (code: string) => lint([noBad, noWorse], code).map(({ line, text }) => `${line} ${text}`);

it.each([
  ['-- rtelint-disable-next-line no-bad\nx = bad + worse\ny = bad', ['2 worse', '3 bad']],
  ['--rtelint-disable-next-line no-bad,no-worse -- why, not\r\nx = bad + worse', []],
  ['--- rtelint-disable-next-line no-bad - why\rx = bad + worse', ['2 worse']],
  ['-- rtelint-disable-next-line -- no-worse is only the reason\nx = bad + worse', []],
  ['--[==[ rtelint-disable-next-line\n no-bad]==]\nx = bad + worse', ['3 worse']],
  ['x = bad --[[rtelint-disable-line no-bad]] + worse', ['1 worse']],
  ['x = bad -- rtelint-disable-line\ny = bad', ['2 bad']],
  ['x = bad\n-- rtelint-disable no-bad\nx = bad + worse\n-- rtelint-enable\nx = bad', ['1 bad', '3 worse', '5 bad']],
  ['-- rtelint-disable\nx = bad\n-- rtelint-enable no-bad\nx = bad + worse', ['4 bad']],
  ['x = bad .. "-- rtelint-disable-line"', ['1 bad']],
  ['x = bad -- see rtelint-disable-line', ['1 bad']],
  ['x = bad -- rtelint-disable-lines', ['1 bad']],
])('%j leaves %j', (code, expected) => expect(left(code)).toEqual(expected));

it('never hides a syntax error', () => {
  expect(reportsOf(noBad, '-- rtelint-disable\nx = = 1')[0].problems).toMatchObject([{ ruleId: 'syntax-error' }]);
});

it('refuses a script with more suppressions than any real one', () => {
  const comments = (count: number) => `${'-- rtelint-disable no-bad, no-worse\n'.repeat(count)}x = bad`;
  expect(left(comments(5000))).toEqual([]);
  expect(reportsOf(noBad, comments(5001))[0].faults[0].message).toContain('over 10000 suppressions');
});

const rules = [noBad, noWorse, unusedSuppression];
const keyword = fc.constantFrom('disable', 'enable', 'disable-line', 'disable-next-line');

it('takes any comment without a fault, and points inside it', () => {
  const piece = fc.oneof(
    fc.constantFrom(' ', ',', '--', '-', 'no-bad', '__proto__', ']', '\t'),
    fc.fullUnicodeString(),
  );
  const wrapper = fc.constantFrom(['--', ''], ['--[=[', ']=]']);
  const property = fc.property(keyword, fc.array(piece), wrapper, (word, pieces, [open, close]) => {
    const comment = `${open}rtelint-${word} ${pieces.join('').replace(/[\r\n\0=]/g, '')}${close}`;
    for (const { line, text } of lint(rules, `${comment}\nx = 1`)) {
      expect(line).toBe(1);
      expect(text).not.toBe('');
      expect(comment).toContain(text);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

it('calls a comment unused only if taking it out changes nothing', () => {
  const comment = fc
    .tuple(keyword, fc.subarray(['no-bad', 'no-worse']))
    .map(([word, ids]) => `-- rtelint-${word} ${ids}`);
  const line = fc.tuple(fc.constantFrom('', 'x = bad', 'x = worse + bad'), fc.oneof(fc.constant(''), comment));
  const textOf = (lines: string[][]) => lines.map((parts) => parts.join(' ')).join('\n');
  const property = fc.property(fc.array(line), (lines) => {
    for (const finding of lint(rules, textOf(lines))) {
      if (!finding.message.endsWith('remove the comment')) continue;
      const without = lines.with(finding.line - 1, [lines[finding.line - 1][0], '']);
      expect(left(textOf(without))).toEqual(left(textOf(lines)));
    }
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});
