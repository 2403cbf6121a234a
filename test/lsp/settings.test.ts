import { expect, it } from 'vitest';
import { useCli } from '../support/cli.js';
import { tempFolder } from '../support/temp-folder.js';
import { eventually, messagesOf, startEditor } from './editor.js';

const cli = useCli('test/lsp/sample-server.ts');

const FILES = {
  'mods/M.rte/Index.ini': 'DataModule\n\tSupportedGameVersion = 6.2.2\n',
  'mods/M.rte/A.lua': '',
  'game/Data/Base.rte/Index.ini': 'DataModule\n',
};
const A = 'mods/M.rte/A.lua';
const [MANUAL, AFTER_DELAY] = [1, 2];

async function start(settings, files = {}) {
  const editor = await startEditor(cli.bin, tempFolder({ ...FILES, ...files }), settings);
  const change = (rtelint) =>
    editor.connection.sendNotification('workspace/didChangeConfiguration', { settings: { rtelint } });
  return { ...editor, change };
}

it("takes the game's version and folder from the editor, and follows a change", async () => {
  const { open, change } = await start({ game: 'auto', gameDir: '' }, { 'rtelint.json': '{ "game": "classic" }' });
  const a = await open(A, 'f(tell)');
  await a.comesToSay([expect.stringMatching(/game=classic .*base=false/)]);
  await change({ game: '6.2', gameDir: 'game' });
  await a.comesToSay([expect.stringMatching(/game=6.2 .*base=true/)]);
});

it('says once that a setting is wrong, and recovers', async () => {
  const { open, change, shown } = await start({ gameDir: 'nowhere' });
  const a = await open(A, 'bad()');
  expect(await a.findings()).toEqual([]);
  await a.type('bad(1)');
  await a.findings();
  expect(shown).toEqual([expect.stringContaining('nowhere')]);
  await change({});
  await a.comesToSay(['"bad" is used']);
});

it('fixes on a save by hand, when that is switched on', async () => {
  const { open, change, connection } = await start({});
  const { uri, textAfter } = await open(A, 'bad(worse)');
  const save = async (reason) => {
    const edits = await connection.sendRequest('textDocument/willSaveWaitUntil', { textDocument: { uri }, reason });
    return textAfter({ edit: { changes: { [uri]: edits } } });
  };
  expect(await save(MANUAL)).toBe('bad(worse)');
  await change({ fixOnSave: true });
  expect([await save(MANUAL), await save(AFTER_DELAY)]).toEqual(['good(worse)', 'bad(worse)']);
});

it('gives fix-all under its own kind to an editor that asks for that', async () => {
  const a = await (await start({})).open(A, 'bad()');
  expect(await a.actions({ only: ['source.fixAll.rtelint'] })).toMatchObject([{ kind: 'source.fixAll.rtelint' }]);
});

it('can leave alone what is in no module', async () => {
  const { open } = await start({ modulesOnly: true }, { 'clone/Index.ini': 'DataModule\n', 'clone/B.lua': '' });
  const findingsIn = async (name) => messagesOf(await (await open(name, 'bad()')).findings()).length;
  expect([await findingsIn(A), await findingsIn('clone/B.lua'), await findingsIn('init.lua')]).toEqual([1, 1, 0]);
});

it('notes once that a module has no known version', async () => {
  const { open, shown } = await start({}, { 'mods/Old.rte/Index.ini': 'DataModule\n' });
  for (const name of [A, 'mods/Old.rte/A.lua', 'mods/Old.rte/B.lua', 'game/Data/Base.rte/A.lua']) {
    await (await open(name, 'bad()')).findings();
  }
  await eventually(() => expect(shown).toEqual([expect.stringMatching(/^Old\.rte does not declare/)]));
});
