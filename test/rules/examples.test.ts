import { describe, expect, it } from 'vitest';
import { rules } from '../../rules/index.js';
import { fixedFiles, lint, type Setup } from '../support/lint.js';

describe.each(rules.map((rule) => [rule.meta.id, rule] as const))('the manual page of %s', (_, rule) => {
  it('has an example', () => expect(rule.meta.examples).not.toHaveLength(0));

  it.each(rule.meta.examples.map((example, index) => [index + 1, example] as const))(
    'is right in example %i',
    (_, { bad, good, files, game, iniFile }) => {
      const inModule = (text) =>
        (iniFile ? ['', { files: { ...files, [iniFile]: text }, game }] : [text, { files, game }]) as [string, Setup];
      const [code, setup] = inModule(bad);
      const found = lint(rule, code, setup);
      expect(found).not.toHaveLength(0);
      expect(lint(rule, ...inModule(good))).toEqual([]);
      if (!found.some((finding) => finding.fix)) return;
      expect(fixedFiles(rule, code, { ...setup, unsafe: true })[iniFile ?? 'Script.lua']).toBe(good);
    },
  );
});

it('gives each rule an id of its own', () => {
  expect(new Set(rules.map(({ meta }) => meta.id)).size).toBe(rules.length);
});
