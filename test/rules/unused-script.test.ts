import { describe, expect, it } from 'vitest';
import { unusedScript } from '../../rules/unused-script.js';
import { lintFiles, lintText } from '../../src/index.js';
import { useCli } from '../support/cli.js';
import { testRule } from '../support/rule-tester.js';
import { indexWith, object, update } from '../support/scripts.js';
import { tempFolder } from '../support/temp-folder.js';

const code = update('self.Mass = 1');
const index = indexWith(object('MOPixel', 'Main.lua'));
const withMain = (main, others = {}) => ({ 'Index.ini': index, 'Main.lua': main, ...others });
const loadedBy = (main, others) => ({ name: main, code, files: withMain(main, others) });
const beside = (...presets) => withMain('', { '../Other.rte/Index.ini': indexWith(...presets) });

testRule(unusedScript, {
  setup: { files: withMain('') },
  valid: [
    { name: 'a script of a preset', code, files: { 'Index.ini': indexWith(object('MOPixel', 'Script.lua')) } },
    { name: 'a module with no index', code, files: {} },
    {
      name: 'a missing include',
      code,
      files: withMain('', { 'Index.ini': `${index}\tIncludeFile = Example.rte/A.ini` }),
    },
    {
      name: 'a ScriptPath with a wrong folder',
      code,
      files: { 'Index.ini': indexWith(object('MOPixel', 'A/Script.lua')) },
    },
    loadedBy('require "Script"'),
    loadedBy('dofile("Mods/Example.rte/script.lua")'),
    loadedBy('pcall(require, "Script")'),
    loadedBy(update('self:AddScript("Example.rte/Script.lua")')),
    loadedBy(update('self:AddScript(self:GetStringValue("Mode"))')),
    loadedBy('dofile("Example.rte/" .. name .. ".lua")'),
    loadedBy('Host.Register({ brain = "Example.rte/Script.lua" })'),
    loadedBy('require "Middle"', { 'Middle.lua': 'require "Script"' }),
    loadedBy('require "Script" end'),
    loadedBy('-- by a plug-in', { 'Faction.lua': 'Host_Brains[1] = "Example.rte/Script.lua"' }),
    { name: 'a script of a preset beside the module', code, files: beside(object('MOPixel', 'Script.lua')) },
    {
      name: 'a script that a dependent mod loads',
      code,
      files: { ...beside(['Require = Example.rte']), '../Other.rte/A.lua': 'dofile("Example.rte/Script.lua")' },
    },
    'local M = {} function M.Heal(actor) actor.Health = 100 end return M',
    'Medic = {} function Medic.Heal(actor) actor.Health = 100 end',
    'Host_Names["Otters"] = "Otters"',
    'table.insert(Host.factions, "Otters")',
  ],
  invalid: [
    { code, findings: [{ line: 1, severity: 'warn' }] },
    loadedBy('-- dofile("Example.rte/Script.lua")'),
    loadedBy('dofile("Example.rte/Levels/" .. name .. ".lua")'),
    loadedBy('dofile(folder .. "Level.lua")'),
    loadedBy('dofile("Example.rte/MyScript.lua")'),
    loadedBy('-- only by a draft', { 'Draft.lua': `dofile("Example.rte/Script.lua") ${code}` }),
    { name: 'data for tables of its own module', code: 'Names[1] = "Otters"', files: withMain('Names = {}') },
    'function Draft:StartActivity() end',
    'function Toggle(owner) owner.Health = 1 end',
  ],
});

describe('a script that nothing loads', () => {
  const cli = useCli();
  const faulty = update('if not self.Age == 1 then missing() end');
  const mod = (draft = faulty) =>
    tempFolder({ 'Example.rte/Index.ini': index, 'Example.rte/Main.lua': code, 'Example.rte/Draft.lua': draft });
  const rulesOf = (results) => results.flatMap(({ messages }) => messages.map(({ ruleId }) => ruleId));
  const run = (cwd, ...args) => rulesOf(JSON.parse(cli.run(cwd, [...args, '--format', 'json']).stdout));

  it.each([faulty, 'function Update('])('gets one warning and no fix: %s', async (draft) => {
    const results = await lintFiles('.', { cwd: mod(draft), fix: true, unsafeFixes: true });
    expect(rulesOf(results)).toEqual(['unused-script']);
    expect(results.filter(({ output }) => output)).toEqual([]);
  });

  it('gets nothing when the rule is off, or when it is a plug-in', () => {
    expect(run(mod(), '--rule', 'unused-script=off')).toEqual([]);
    expect(run(mod('Host_Names[id] = 1'))).toEqual([]);
    expect(run(mod('Host_Names[id] = 1'), '--include-unloaded')).toEqual([]);
  });

  it('is judged on request', async () => {
    const cwd = mod();
    const filePath = 'Example.rte/Draft.lua';
    expect(run(cwd, '--include-unloaded')).toContain('suspicious-expression');
    expect(run(cwd, filePath)).toContain('suspicious-expression');
    expect(rulesOf(await lintFiles(filePath, { cwd }))).toContain('suspicious-expression');
    expect(rulesOf([await lintText(faulty, { cwd, filePath })])).toContain('suspicious-expression');
  });

  it('keeps its entries when the baseline is written again', () => {
    const cwd = mod();
    cli.run(cwd, ['--write-baseline', '--include-unloaded']);
    cli.run(cwd, ['--write-baseline']);
    expect(run(cwd, '--include-unloaded')).toEqual([]);
  });
});
