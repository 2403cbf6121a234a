import { describe, expect, it } from 'vitest';
import { Loads } from '../../src/analysis/scripts/loads.js';
import { programOf } from '../support/lint.js';
import { indexWith } from '../support/scripts.js';

const files = { 'Index.ini': indexWith(), 'Lib/Aim.lua': '', 'Old/Aim.lua': '' };
const pathsOf = (scripts) => [...scripts].map(({ path }) => path.replace('/Mods/Example.rte/', ''));

describe('Loads', () => {
  it.each([
    ['require("Lib/Aim")', ['Lib/Aim.lua']],
    ['require "Lib.Aim"', ['Lib/Aim.lua']],
    ['dofile("Example.rte/Lib/Aim.lua")', ['Lib/Aim.lua']],
    ['local path = "Example.rte/Lib/Aim.lua"\nloadfile(path)', ['Lib/Aim.lua']],
    ['local name = "Aim"\nlocal folder = "Lib/"\nrequire(folder .. name)', ['Lib/Aim.lua']],
    ['local name = "Aim"\nrequire("Lib/" ..\nname)', ['Lib/Aim.lua']],
    ['dofile(Folder .. "Aim.lua")', ['Lib/Aim.lua', 'Old/Aim.lua']],
    ['local path = "Example.rte/Lib/Aim.lua" path = other dofile(path)', []],
    ['require("Absent")', []],
    ['dofile()', []],
    ['local require = print require("Lib/Aim")', []],
  ])('follows %j, both ways', (code, expected) => {
    const { program, script } = programOf(code, files);
    const loads = program.use(Loads);
    expect(pathsOf(script.module.scripts.filter((each) => loads.into(each).length > 0))).toEqual(expected);
    expect(pathsOf(loads.of(script).flatMap(({ targets }) => targets))).toEqual(expected);
  });

  it('tells a missing file from a computed name', () => {
    const { program, script } = programOf('require("Absent") require(name)', files);
    expect(program.use(Loads).of(script)).toMatchObject([{ name: 'Absent' }, { name: undefined }]);
  });

  it('closes over scripts that load each other', () => {
    const { program, script } = programOf('require("A")', {
      'A.lua': 'require("B")',
      'B.lua': 'require("A")',
      'C.lua': '',
    });
    expect(pathsOf(program.use(Loads).closureOf([script]))).toEqual(['Script.lua', 'A.lua', 'B.lua']);
  });

  it.each([
    ['local name = "A.lua" dofile("Tools.rte/" .. name)', true],
    ['local tools = "Tools.rte/" local path = tools .. "A.lua" dofile(path)', true],
    ['local count, path = Count(), "Tools.rte/A.lua" dofile(path)', true],
    ['local path -- the tools\n = "Tools.rte/A.lua" dofile(path)', true],
    ['do local path = Folder end local path = "Tools.rte/A.lua" dofile((path))', true],
    ['dofile(Folder .. "A.lua")', false],
    ['local tools = "Tools.rte/" dofile(tools .. names[1])', false],
    ['local path = Folder .. "A.lua" dofile(path)', false],
    ['local path\nif a == b then path = "Tools.rte/A.lua" end dofile(path)', false],
  ])('parses %j only if it may name a script of another module', (code, leadsOut) => {
    const { program, script } = programOf('', { 'Loader.lua': code, '../Tools.rte/A.lua': '' });
    const all = [...program.use(Loads).closureOfModule()];
    expect(all.some(({ module }) => module !== script.module)).toBe(leadsOut);
    expect(script.module.findScript('Example.rte/Loader.lua').isParsed).toBe(leadsOut);
  });

  it('finds what the module loads from others, and parses only a script that computes the name', () => {
    const { program, script } = programOf('', {
      'Plain.lua': 'dofile("Tools.rte/A.lua")',
      'Computed.lua': 'local path = "Tools.rte/B.lua" dofile(path)',
      ...Object.fromEntries(['A', 'B', 'C'].map((name) => [`../Tools.rte/${name}.lua`, ''])),
    });
    const all = [...program.use(Loads).closureOfModule()];
    expect(pathsOf(all.filter(({ module }) => module !== script.module))).toEqual([
      '/Mods/Tools.rte/B.lua',
      '/Mods/Tools.rte/A.lua',
    ]);
    expect(pathsOf(all.filter(({ isParsed }) => isParsed))).toEqual(['Computed.lua', 'Script.lua']);
  });

  it('knows the scripts that are given to AddScript', () => {
    const { program, script } = programOf('mo:AddScript("Example.rte/Burn.lua")', { 'Burn.lua': '', 'Idle.lua': '' });
    expect(pathsOf(script.module.scripts.filter((each) => program.use(Loads).isAddedAtRunTime(each)))).toEqual([
      'Burn.lua',
    ]);
  });
});
