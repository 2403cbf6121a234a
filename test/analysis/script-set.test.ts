import { expect, it } from 'vitest';
import { ScriptSet } from '../../src/analysis/scripts/script-set.js';
import { programOf } from '../support/lint.js';

function scriptSetOf(code, files) {
  const { program, script } = programOf(code, files);
  return { program, all: new ScriptSet(program, new Set(script.module.scripts)) };
}

it('finds a name in all scripts, and leaves out those that do not load', () => {
  const { program, all } = scriptSetOf('a.fuse = 1', { 'B.lua': 'b["fuse"] = fuse', 'C.lua': 'c.fuse = (' });
  const paths = all.fieldWrites('fuse').map((write) => program.scriptOf(write).path);
  expect(paths).toEqual(['/Mods/Example.rte/B.lua', '/Mods/Example.rte/Script.lua']);
  expect(all.globalReads('fuse')).toHaveLength(1);
  expect(all.fieldReads('fuse')).toEqual([]);
});

it('parses only the scripts that have the name as a word', () => {
  const { all } = scriptSetOf('', { 'A.lua': 'refuse = fuses', 'B.lua': 'fuses = fuse' });
  all.globalReads('fuse');
  expect([...all.scripts].map(({ isParsed }) => isParsed)).toEqual([false, true, true]);
});

it('stops parsing at the shortest script whose global passes a test', () => {
  const files = { 'A.lua': 'fuse = 1 -- a longer script', 'B.lua': 'fuse = 2', 'C.lua': 'f(fuse)' };
  const { all } = scriptSetOf('', files);
  expect(all.someGlobal('fuse', 'written', ({ writes }) => writes.length > 0)).toBe(true);
  expect([...all.scripts].map(({ isParsed }) => isParsed)).toEqual([false, true, false, true]);
  expect(all.someGlobal('fuse', 'written', ({ writes }) => writes.length > 1)).toBe(false);
});

it('lists the scripts in one order, however many names were asked for before', () => {
  const names = Array.from({ length: 50 }, (_, number) => `field${number}`);
  const writesOf = (list) => list.map((name) => `t.${name} = 1`).join(' ');
  const files = { 'A.lua': writesOf(['last']), 'B.lua': writesOf([...names, 'last']), 'C.lua': writesOf(names) };
  const { program, all } = scriptSetOf(writesOf(['last']), files);
  for (const name of names) expect(all.fieldWrites(name)).toHaveLength(2);
  const writers = all.fieldWrites('last').map((write) => program.scriptOf(write).path.split('/').at(-1));
  expect(writers).toEqual(['A.lua', 'B.lua', 'Script.lua']);
});
