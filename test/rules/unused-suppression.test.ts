import { describe, expect, it } from 'vitest';
import { unusedSuppression } from '../../rules/unused-suppression.js';
import { lint, reportsOf } from '../support/lint.js';
import { testRule } from '../support/rule-tester.js';
import { noBad, noWorse, throwing } from '../support/sample-rules.js';

const unused = (code: string) =>
  lint([unusedSuppression, noBad, noWorse], code)
    .filter(({ ruleId }) => ruleId === 'unused-suppression')
    .map(({ text, message }) => [text, message]);

testRule(unusedSuppression, {
  valid: ['-- rtelint is a linter\nx = 1', '-- rtelint-baseline.json lists the rest', 'x = "-- rtelint-disable"'],
  invalid: [
    { code: 'x = 1 -- rtelint-disable-line', findings: ['There is no finding to suppress here'] },
    { code: '-- rtelint-enable', findings: ['No rule is disabled here'] },
    { code: '-- rtelint-disable-nextline', findings: ['Did you mean "rtelint-disable-next-line"?'] },
    { code: '-- rtelint-disable syntax-error', findings: ['cannot be suppressed'] },
  ],
});

describe('unused-suppression beside other rules', () => {
  it.each([
    'x = bad -- rtelint-disable-line no-bad',
    '-- rtelint-disable-next-line\nx = bad',
    '-- rtelint-disable no-bad\nx = bad\n-- rtelint-enable',
    '-- rtelint-disable\nx = bad\n-- rtelint-enable no-worse',
    'x = 1 -- rtelint-disable-line no-bad, unused-suppression',
  ])('accepts %j', (code) => expect(unused(code)).toEqual([]));

  it('points at the one name that is not needed', () => {
    expect(unused('x = bad -- rtelint-disable-line no-bad, no-worse')).toEqual([
      ['no-worse', 'no-worse has no finding to suppress here: remove its name'],
    ]);
  });

  it('suggests the nearest rule', () => {
    expect(unused('x = bad -- rtelint-disable-line no-bda')).toEqual([
      ['no-bda', 'There is no rule "no-bda". Did you mean "no-bad"?'],
    ]);
  });

  it('judges a comment by its rule even when that is off', () => {
    const code = 'x = bad -- rtelint-disable-line no-bad\ny = 1 -- rtelint-disable-line no-bad\nz = bad';
    const found = lint([unusedSuppression, noBad], code, { only: ['unused-suppression'] });
    expect(found).toMatchObject([{ ruleId: 'unused-suppression', line: 2 }]);
  });

  it('does not judge a comment whose rule failed', () => {
    const [report] = reportsOf([unusedSuppression, throwing], 'x = boom -- rtelint-disable-line throwing');
    expect(report.problems).toEqual([]);
  });
});
