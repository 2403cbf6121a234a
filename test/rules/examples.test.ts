import { describe, expect, it } from 'vitest';
import { rules } from '../../rules/index.js';
import { fix, lint } from '../support/lint.js';

describe.each(rules.map((rule) => [rule.meta.id, rule] as const))('the manual page of %s', (_, rule) => {
  it('has an example', () => expect(rule.meta.examples).not.toHaveLength(0));

  it.each(rule.meta.examples.map((example, index) => [index + 1, example] as const))(
    'is right in example %i',
    (_, { bad, good, files, game }) => {
      const found = lint(rule, bad, { files, game });
      expect(found).not.toHaveLength(0);
      expect(lint(rule, good, { files, game })).toEqual([]);
      if (found.some((finding) => finding.fix)) expect(fix(rule, bad, { files, game, unsafe: true })).toBe(good);
    },
  );
});

it('gives each rule an id of its own', () => {
  expect(new Set(rules.map(({ meta }) => meta.id)).size).toBe(rules.length);
});
