import { describe, expect, it } from 'vitest';
import { timerMisuse } from '../../rules/timer-misuse.js';
import { runScript } from '../harness/index.js';
import { lint } from '../support/lint.js';

const script = (create, before, test) =>
  `function Create(self) ${create} end function Update(self) ${before} if ${test} then record("up") end end`;
const MAKE = 'self.fuse = Timer()';

describe('timer-misuse, by running', () => {
  it.each([
    ['made on each frame', script('', MAKE, 'self.fuse:IsPastSimMS(100)'), false],
    ['reset on each frame', script(MAKE, 'self.fuse:Reset()', 'self.fuse.ElapsedSimTimeMS > 100'), false],
    ['with no limit', script(MAKE, '', 'self.fuse:IsPastSimTimeLimit()'), false],
    ['with a limit on the other clock', script('self.fuse = Timer(100)', '', 'self.fuse:IsPastRealTimeLimit()'), false],
    ['made once', script(MAKE, '', 'self.fuse:IsPastSimMS(100)'), true],
    ['made on first use', script('', 'self.fuse = self.fuse or Timer()', 'self.fuse:IsPastSimMS(100)'), true],
    ['with a limit', script('self.fuse = Timer(100)', '', 'self.fuse:IsPastSimTimeLimit()'), true],
  ])('reports a timer %s only if it never elapses', (_, code, elapses) => {
    const { records, error } = runScript(code, { frames: 60 });
    expect(error).toBeUndefined();
    expect(records.length > 0).toBe(elapses);
    expect(lint(timerMisuse, code)).toHaveLength(elapses ? 0 : 1);
  });
});
