import { expect, it } from 'vitest';
import { rules } from '../rules/index.js';
import { reportsOf } from './support/lint.js';
import { ODD_SCRIPTS } from './support/odd-scripts.js';

const SIZE = 400;

const REFUSALS = {
  'nested brackets': 'nested too deeply',
  'nested tables': 'nested too deeply',
  'too long a chain': 'more than rtelint reads',
};

it.each(Object.entries(ODD_SCRIPTS))('all rules get through %s, or the script is refused', (name, script) => {
  const [{ faults, problems }] = reportsOf(rules, script(SIZE), { className: 'AHuman' });
  const failures = [...faults, ...problems.filter(({ ruleId }) => ruleId === 'syntax-error')];
  const expected = name in REFUSALS ? [expect.stringContaining(REFUSALS[name])] : [];
  expect(failures.map(({ message }) => message)).toEqual(expected);
});
