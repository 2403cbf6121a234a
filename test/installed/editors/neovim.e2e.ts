import { spawnSync } from 'node:child_process';
import { readFileSync, symlinkSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { expect, it } from 'vitest';
import { codeBlock, inProject } from '../../support/project.js';
import { tempFolder } from '../../support/temp-folder.js';
import { FIXED, MOD } from './mod.js';

const SESSION = `
local seen = {}
local function open(name)
  vim.cmd.edit(name)
  vim.wait(60000, function() return #vim.diagnostic.get(0) > 0 end)
  return vim.tbl_map(function(each) return each.code end, vim.diagnostic.get(0))
end
local function ask(method, line, character)
  local at = { textDocument = { uri = vim.uri_from_bufnr(0) }, position = { line = line, character = character } }
  return vim.lsp.get_clients({ bufnr = 0 })[1]:request_sync("textDocument/" .. method, at, 60000).result
end
seen.ini = open("M.rte/Index.ini")
seen.script = open("M.rte/Mine.lua")
seen.hover = ask("hover", 2, 20).contents.value
seen.definition = ask("definition", 3, 43)[1].uri
vim.cmd.write()
vim.cmd.edit("Loose.lua")
seen.clients = { #vim.lsp.get_clients(), #vim.lsp.get_clients({ bufnr = 0 }) }
vim.fn.writefile({ vim.json.encode(seen) }, "seen.json")
vim.cmd("qall!")
`;

it("serves Neovim with the manual's recipe", () => {
  const recipe = codeBlock('docs/editors.md', 'lua').replace('fixOnSave = false', 'fixOnSave = true');
  const folder = tempFolder({ ...MOD, 'init.lua': recipe, 'session.lua': SESSION });
  symlinkSync(inProject('bin/rtelint.js'), join(folder, 'rtelint'));
  const env = { ...process.env, PATH: folder + delimiter + process.env.PATH, XDG_STATE_HOME: folder };
  const args = ['--headless', '--clean', '-u', 'init.lua', '-c', 'luafile session.lua', '-c', 'cquit'];
  const { error, status, stderr } = spawnSync('nvim', args, { cwd: folder, env, encoding: 'utf8' });
  expect([error, status, stderr]).toEqual([undefined, 0, expect.not.stringMatching(/deprecated|error/i)]);
  expect(JSON.parse(readFileSync(join(folder, 'seen.json'), 'utf8'))).toEqual({
    ini: ['missing-file'],
    script: expect.arrayContaining(['condition-order']),
    hover: expect.stringContaining('SceneMan:ShortestDistance(Vector, Vector, boolean)'),
    definition: expect.stringMatching(/Index\.ini$/),
    clients: [1, 0],
  });
  expect(readFileSync(join(folder, 'M.rte/Mine.lua'), 'utf8')).toContain(FIXED);
});
