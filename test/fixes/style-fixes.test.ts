import { setImmediate } from 'node:timers/promises';
import { afterEach, describe, expect, it } from 'vitest';
import { collapsibleIf } from '../../rules/collapsible-if.js';
import { leakedGlobal } from '../../rules/leaked-global.js';
import { preferLookupTable } from '../../rules/prefer-lookup-table.js';
import { preferTernary } from '../../rules/prefer-ternary.js';
import { redundantNilCheck } from '../../rules/redundant-nil-check.js';
import type { Rule } from '../../src/linter/rule.js';
import { fix } from '../support/lint.js';
import { checkFixes } from './check-fixes.js';
import type { Family } from './generator/scripts.js';

const RULES = [collapsibleIf, redundantNilCheck, preferLookupTable, preferTernary, leakedGlobal];
const RUNS = 300;

function check(rules: Rule[]) {
  const fixOnce = (script: string) => fix(rules, script, { className: 'MOSRotating' });
  return checkFixes({
    fix(script) {
      const fixed = fixOnce(script);
      if (fixed !== script) expect(fixOnce(fixed), 'a second run').toBe(fixed);
      return fixed;
    },
    families: rules.map(({ meta }) => meta.id as Family),
    runs: RUNS,
    seed: 1,
  });
}

describe('the style fixes keep behaviour', { timeout: 300_000 }, () => {
  // Vitest gives up on a worker that stays silent for a minute, as these tests in a row could on a slow machine.
  afterEach(() => setImmediate());

  it.each(RULES.map((rule) => [rule.meta.id, rule] as const))('%s', (_, rule) => {
    expect(check([rule]).changed).toBeGreaterThan(RUNS / 3);
  });

  it('all together', () => expect(check(RULES).changed).toBeGreaterThan(RUNS / 3));
});
