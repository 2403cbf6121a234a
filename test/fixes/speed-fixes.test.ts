import { describe, expect, it } from 'vitest';
import { conditionOrder } from '../../rules/condition-order.js';
import { loopInvariantCall } from '../../rules/loop-invariant-call.js';
import { uncachedDistance } from '../../rules/uncached-distance.js';
import { unusedResult } from '../../rules/unused-result.js';
import { fix } from '../support/lint.js';
import { checkFixes } from './check-fixes.js';

const RULES = [conditionOrder, uncachedDistance, loopInvariantCall, unusedResult];

describe('generated scripts do the same after --fix, with fewer engine calls', () => {
  it.each(RULES.map((rule) => [rule.meta.id, rule]))(
    'of %s',
    (id, rule) => {
      const { changed, fewerCalls } = checkFixes({
        fix: (script) => fix(rule, script, { className: 'MOSRotating' }),
        families: [id],
        runs: 300,
        seed: 1,
      });
      expect(changed).toBeGreaterThan(75);
      expect(fewerCalls).toBeGreaterThan(changed / 2);
    },
    120_000,
  );
});
