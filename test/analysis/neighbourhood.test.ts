import { expect, it } from 'vitest';
import { Neighbourhood } from '../../src/analysis/neighbourhood.js';
import { programOf } from '../support/lint.js';

function neighbourhoodOf(code, files) {
  const { program, script } = programOf(code, files);
  return { program, all: new Neighbourhood(program, new Set(script.module.scripts)) };
}

it('finds a name in all scripts, and leaves out those that do not load', () => {
  const { program, all } = neighbourhoodOf('a.fuse = 1', { 'B.lua': 'b["fuse"] = fuse', 'C.lua': 'c.fuse = (' });
  const paths = all.fieldWrites('fuse').map((write) => program.scriptOf(write).path);
  expect(paths).toEqual(['/Mods/Example.rte/B.lua', '/Mods/Example.rte/Script.lua']);
  expect(all.globalReads('fuse')).toHaveLength(1);
  expect(all.fieldReads('fuse')).toEqual([]);
});

it('parses only the scripts that have the name as a word', () => {
  const { all } = neighbourhoodOf('', { 'A.lua': 'refuse = fuses', 'B.lua': 'fuses = fuse' });
  all.globalReads('fuse');
  expect([...all.scripts].map(({ isParsed }) => isParsed)).toEqual([false, true, true]);
});
