import { describe, expect, it } from 'vitest';
import type { Rule } from '../../src/linter/rule.js';
import { fix, lint, type Message, type Setup } from './lint.js';

export { fix, indexIni, lint, programOf } from './lint.js';

interface ValidCase extends Setup {
  name?: string;
  code: string;
}

/** A line number, a part of the message, a pattern for it, or any fields of the finding. */
type Expected = number | string | RegExp | (Partial<Omit<Message, 'message'>> & { message?: string | RegExp });

interface InvalidCase extends ValidCase {
  /** In source order. Without it, exactly one finding is expected. */
  findings?: readonly Expected[];
  /** The script after `--fix`. Without it, `--fix` must change nothing. */
  output?: string;
  /** The script after `--fix --unsafe-fixes`. Without it, that must give the same as `--fix`. */
  unsafeOutput?: string;
}

interface Cases {
  /** Shared by all the cases. */
  setup?: Setup;
  valid?: readonly (string | ValidCase)[];
  invalid?: readonly (string | InvalidCase)[];
}

export function testRule(rule: Rule, { setup, valid = [], invalid = [] }: Cases): void {
  const complete = (given: string | InvalidCase): InvalidCase =>
    typeof given === 'string' ? { ...setup, code: given } : { ...setup, ...given };
  const titleOf = ({ name, code }: ValidCase) => name ?? code.trim().replace(/\s+/g, ' ').slice(0, 200);

  describe(rule.meta.id, () => {
    for (const test of valid.map(complete)) {
      it(`accepts ${titleOf(test)}`, () => expect(lint(rule, test.code, test)).toEqual([]));
    }
    for (const test of invalid.map(complete)) {
      it(`reports ${titleOf(test)}`, () => checkInvalid(rule, test));
    }
  });
}

function checkInvalid(rule: Rule, test: InvalidCase): void {
  const { code, findings = [{}], output = code, unsafeOutput = output } = test;
  const found = lint(rule, code, test);
  expect(found).toMatchObject(findings.map(matcherOf));
  if (found.some((finding) => finding.fix)) expect(rule.meta.fix, 'meta.fix').toBeDefined();

  expect(fix(rule, code, test), 'after --fix').toBe(output);
  expect(fix(rule, output, test), 'after a second --fix').toBe(output);
  const unsafe = { ...test, unsafe: true };
  expect(fix(rule, code, unsafe), 'after --unsafe-fixes').toBe(unsafeOutput);
  expect(fix(rule, unsafeOutput, unsafe), 'after a second --unsafe-fixes').toBe(unsafeOutput);
}

function matcherOf(expected: Expected): object {
  if (typeof expected === 'number') return { line: expected };
  if (typeof expected === 'string') return { message: expect.stringContaining(expected) };
  if (expected instanceof RegExp) return { message: expect.stringMatching(expected) };
  return { ...expected, ...(expected.message !== undefined && matcherOf(expected.message)) };
}
