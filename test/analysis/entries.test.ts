import { describe, expect, it } from 'vitest';
import { Entries } from '../../src/analysis/scripts/entries.js';
import { indexOf } from '../../src/analysis/scripts/script-index.js';
import { programOf } from '../support/lint.js';
import { activity, globalScript, indexWith, object, pieSlice } from '../support/scripts.js';

describe('Entries', () => {
  it.each([
    ['function Update(self) end', undefined, 'object'],
    ['Update = function(self) end', object('MOPixel', 'Script.lua'), 'object'],
    ['local function Update(self) end', undefined, undefined],
    ['function Update(self) end', activity('Outpost'), undefined],
    ['function Go(owner) end', pieSlice('Go'), 'pie'],
    ['function Outpost:OnSave() end', activity('Outpost'), 'activity'],
    ['function Outpost:UpdateActivity() end', undefined, 'activity'],
    ['function Weather:UpdateScript() end', undefined, 'global'],
    ['function Weather:UpdateActivity() end', globalScript('Weather'), undefined],
    ['Helper = {} function Helper:UpdateActivity() end', undefined, undefined],
  ])('finds the host of %s with the preset %j', (code, preset, host) => {
    const { program, chunk } = programOf(code, preset && { 'Index.ini': indexWith(preset) });
    expect(program.use(Entries).of(indexOf(chunk).functions[0])?.host).toBe(host);
  });

  it("lists each class of a script's presets once", () => {
    const presets = ['MOPixel', 'AHuman', 'MOPixel'].map((className) => object(className, 'Script.lua'));
    const { program, script } = programOf('', { 'Index.ini': indexWith(...presets) });
    expect(program.use(Entries).objectClassesOf(script)).toEqual(['MOPixel', 'AHuman']);
  });
});
