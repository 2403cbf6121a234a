import { describe, expect, it } from 'vitest';
import { perFrameScan } from '../../rules/per-frame-scan.js';
import { perFrameWork } from '../../rules/per-frame-work.js';
import { presetWithoutModule } from '../../rules/preset-without-module.js';
import { runScript } from '../harness/index.js';
import { fix, lint } from '../support/lint.js';
import { compare } from './compare.js';

const SCENE = { frames: 60, objects: [{ Team: 0 }, { Team: 1, Health: 30 }, { Team: 1, Health: 70 }] };
const update = (...lines) => `function Update(self)\n${lines.map((line) => `\t${line}\n`).join('')}end\n`;
const scan = (body) => `for actor in MovableMan.Actors do if actor.Team == 1 then ${body} end end`;
const COUNT = ['self.foes = 0', scan('self.foes = self.foes + 1')];
const FIND = ['self.foe = nil', scan('self.foe = actor')];

describe("per-frame-scan's fix", () => {
  it.each([
    ['a count', update(...COUNT, 'record(self.foes)')],
    [
      'a result in a local',
      update(
        'local least = 100',
        scan('least = math.min(least, actor.Health)'),
        'self.least = least',
        'record(self.least)',
      ),
    ],
    ['an object that is checked', update(...FIND, 'if MovableMan:IsActor(self.foe) then record(self.foe.Health) end')],
    ['a search that ends early', update('self.seen = false', scan('self.seen = true break'), 'record(self.seen)')],
    ['a helper', `local function count(self)\n${COUNT.join('\n')}\nend\n${update('count(self)', 'record(self.foes)')}`],
    [
      'two scans, and a name that is taken',
      update(
        'self.scanTimer = 1',
        ...COUNT,
        'record(self.foes)',
        'self.seen = false',
        scan('self.seen = true'),
        'record(self.seen)',
      ),
    ],
  ])('gives the same in a still scene with a fifth of the scans: %s', (_, code) => {
    const fixed = fix(perFrameScan, code, { unsafe: true });
    const [before, after] = [runScript(code, SCENE), runScript(fixed, SCENE)];
    const total = ({ scans }) => scans.reduce((sum, count) => sum + count);
    expect(before.records.length).toBeGreaterThanOrEqual(SCENE.frames);
    expect(after).toMatchObject({ records: before.records });
    expect(after.error).toBeUndefined();
    expect(total(after)).toBeLessThanOrEqual(total(before) / 5);
    expect(fix(perFrameScan, code)).toBe(code);
    expect(lint(perFrameScan, fixed)).toEqual([]);
  });

  it.each([
    ['changes actors', update(scan('actor.Health = 1 self.seen = true'))],
    ['changes a property of its own', update(scan('self.Health = 1'))],
    ['draws', update(scan('self.seen = true PrimitiveMan:DrawCirclePrimitive(actor.Pos, 5, 1)'))],
    ['calls unknown code', update(scan('self.seen = Elsewhere(actor)'))],
    ['adds up over frames', update(scan('self.heat = self.heat + 1'))],
    ['feeds a local that acts on each frame', update('local n = 0', scan('n = n + 1'), 'self.Frame = n')],
    [
      'sets a local of an outer block',
      update('local n = 0', 'if self.on then', scan('n = 1 self.seen = true'), 'end', 'record(n)'),
    ],
    ['leaves the function', update(scan('self.seen = true return'), 'record(1)')],
    ['has a result that each frame clears', update(scan('self.seen = true'), 'record(self.seen)', 'self.seen = false')],
    ['keeps an object that is not checked', update(...FIND, 'if self.foe then record(self.foe.Health) end')],
    ['is in a loop', update('for team = 0, 3 do', ...COUNT, 'end')],
    [
      'has two callers',
      `local function count(self)\n${COUNT.join('\n')}\nend\n${update('count(self)', 'count(self.twin)')}`,
    ],
    ['has a timer that is never reset', update('if self.wait:IsPastSimMS(500) then', ...COUNT, 'end')],
  ])('is not offered for a scan that %s', (_, code) => {
    expect(lint(perFrameScan, code)).toMatchObject([{ fix: undefined }]);
  });
});

describe('a script does the same after --fix', () => {
  const files = { 'Index.ini': 'DataModule\n\tAddEffect = MOPixel\n\t\tPresetName = Ember\n' };

  it.each([
    [
      perFrameWork,
      'function Create(self) record(1) end function Update(self) end function ThreadedUpdate(self) record(2) end',
    ],
    [
      presetWithoutModule,
      update('local ember = CreateMOPixel("Ember")', 'record(ember.PresetName)', 'MovableMan:AddParticle(ember)'),
    ],
  ])('of $meta.id', (rule, code) => {
    const fixed = fix(rule, code, rule === presetWithoutModule ? { files } : {});
    const { original, fixed: after } = compare(code, fixed);
    expect(fixed).not.toBe(code);
    expect(original.records.length).toBeGreaterThan(0);
    expect(after.records).toEqual(original.records);
  });
});
