import { missingFile } from '../../rules/missing-file.js';
import { ini } from '../mod/support.js';
import { testRule } from '../support/rule-tester.js';

const LIBRARY = { 'Shared/Recoil.lua': '' };
const GAME = { '../Base.rte/Index.ini': 'DataModule', '../Base.rte/Constants.lua': '' };
const index = (...lines: string[]) => ({ ...LIBRARY, 'Index.ini': ini('DataModule', ...lines) });
const error = (message: string) => [{ severity: 'error' as const, message }];
const warning = (message: string) => [{ severity: 'warn' as const, message }];

testRule(missingFile, {
  setup: { files: LIBRARY },
  valid: [
    'local folder = "Example.rte/Shared/" dofile(folder .. "Recoil.lua")',
    'local path = "Example.rte/Gone.lua" path = choose() dofile(path)',
    'dofile("Example.rte/Shared/Recoil.lua")',
    'dofile("Mods/Example.rte/Shared/../Shared/Recoil.lua")',
    'dofile([[Example.rte\\Shared\\Recoil.lua]])',
    'dofile("Elsewhere.rte/Gone.lua"); dofile("Base.rte/Gone.lua")',
    'dofile(folder .. "Gone.lua")',
    'local dofile = print; dofile("Example.rte/Gone.lua")',
    'local chunk = loadfile("Example.rte/Gone.lua")',
    'require("Shared/Recoil"); require "Shared.Recoil"',
    'require("Constants"); require("AI/NativeHumanAI")',
    ...['math', 'io', 'package', 'jit', 'table.new'].map((name) => `require("${name}")`),
    'pcall(require, "Gone")',
    'pcall(function() require("Gone") end)',
    'if LuaMan:FileExists(path) then dofile("Example.rte/Settings.lua") end',
    'package.path = package.path .. ";Mods/Example.rte/Shared/?.lua"; require("Recoil")',
    'package.path = package.path .. ";Mods/Elsewhere.rte/?.lua"; require("Gone")',
    'package.path = package.path .. extra; require("Gone")',
    'package.preload.Gone = function() end; require("Gone")',
    { code: 'require("Theirs")', files: { '../Other.rte/Theirs.lua': '' } },
    { code: 'require("Theirs")', files: index('>Require = Other.rte') },
    { code: 'require("Actors/AI/NativeHumanAI")', game: 'classic' },
    { code: 'dofile("example.rte/shared/recoil.lua")', game: 'classic' },
    {
      name: 'a classic INI path in another case',
      code: '',
      game: 'auto',
      files: index('>ScriptPath = Example.rte/script.lua'),
    },
    {
      name: 'a path in a comment',
      code: '',
      files: index('// IncludeFile = Example.rte/A.ini', '/*', '>IncludeFile = Example.rte/B.ini', '*/'),
    },
    {
      name: 'a file that is never included',
      code: '',
      files: { ...index(), 'Old.ini': 'IncludeFile = Example.rte/Gone.ini' },
    },
    { name: 'an INI path into a module off the disk', code: '', files: index('>ScriptPath = Other.rte/Gone.lua') },
  ],
  invalid: [
    {
      code: 'local folder = "Example.rte/" dofile(folder .. "Gone.lua")',
      findings: error('no file "Example.rte/Gone.lua"'),
    },
    { code: 'dofile("Example.rte/Gone.lua")', findings: error('There is no file "Example.rte/Gone.lua".') },
    { code: 'dofile("Example.rte/Recoil.lua")', findings: error('Did you mean "Example.rte/Shared/Recoil.lua"?') },
    { code: 'dofile("Example.rte/Shared/Recoll.lua")', findings: error('mean "Example.rte/Shared/Recoil.lua"?') },
    { code: 'dofile("Example.rte/Shared/Recoil.lau")', findings: error('mean "Example.rte/Shared/Recoil.lua"?') },
    { code: 'dofile("Example.rte/AI.lua")', files: { 'UI.lua': '' }, findings: [/AI.lua".$/] },
    { code: 'dofile("Shared/Recoil.lua")', findings: error("starts with a module's name") },
    { code: 'dofile("notes.lua")', findings: warning("starts with a module's name") },
    { code: 'dofile("Data/Example.rte/Shared/Recoil.lua")', findings: error('write "Example.rte/Shared/Recoil.lua"') },
    { code: 'dofile("Example.rte/shared/Recoil.lua")', findings: warning('not on Linux') },
    { code: 'dofile("base.rte/Constants.lua")', files: GAME, findings: error('even on Windows') },
    { code: 'dofile("Base.rte/Gone.lua")', files: GAME },
    { code: 'require("Shared/recoil")', findings: warning('on disk is "Shared/Recoil"') },
    { code: 'require("Aim")', files: { 'Aim.LUA': '' }, findings: warning('on disk is "Aim.LUA"') },
    { code: 'require("Gone")', findings: error('looks for Gone.lua') },
    { code: 'require("Gone")', game: 'classic', findings: warning('looks for Gone.lua') },
    { code: 'require("Recoil")', findings: error('Did you mean "Shared/Recoil"?') },
    { code: 'require("Shared/Recoil.lua")', findings: error('Did you mean "Shared/Recoil"?') },
    { code: 'require("Example.rte/Shared/Recoil")', findings: error('Did you mean "Shared/Recoil"?') },
    { code: 'require("AI/NativeHumanAI")', files: GAME },
    'package.loaded.Gone = nil; require("Gone")',
    'package.path = package.path .. ";Mods/Example.rte/Shared/?.lua"; require("Gone")',
    {
      name: 'paths in INI files, at their lines',
      code: '',
      files: {
        ...index('>IncludeFile = Example.rte/Gone.ini', '>IncludeFile = Example.rte/Guns.ini'),
        'Guns.ini': ini('// Grüße', 'AddDevice = HDFirearm', '>ScriptPath = Example.rte/script.lua // note'),
      },
      findings: [
        { file: 'Index.ini', line: 2, text: 'Example.rte/Gone.ini', severity: 'error' },
        { file: 'Guns.ini', line: 3, column: 15, text: 'Example.rte/script.lua', severity: 'error' },
      ],
    },
    {
      name: "a classic activity's ScriptFile",
      code: '',
      game: 'classic',
      files: index('>AddActivity = GAScripted', '>>ScriptFile = Example.rte/Gone.lua'),
    },
  ],
});
