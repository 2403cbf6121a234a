import { mkdirSync, rmSync, statSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import writeFileAtomic from 'write-file-atomic';
import { useCli } from '../support/cli.js';
import { tempFolder } from '../support/temp-folder.js';
import { eventually, messagesOf, placesOf, startEditor } from './editor.js';

const cli = useCli('test/lsp/sample-server.ts');

const INDEX = 'DataModule\n\tSupportedGameVersion = 6.2.2\n';
const gun = (name, script = 'A.lua') =>
  `${INDEX}\tAddDevice = HDFirearm\n\t\tPresetName = ${name}\n\t\tScriptPath = M.rte/${script}\n`;

async function start(files = {}) {
  const folder = tempFolder({ 'M.rte/Index.ini': INDEX, 'M.rte/A.lua': '', ...files });
  // In one step, or the server may catch the file while it is empty.
  const write = (name, text) => writeFileAtomic.sync(join(folder, name), text);
  return { folder, write, ...(await startEditor(cli.bin, folder)) };
}

describe('findings', () => {
  it('follow the unsaved text, and go when the file is closed', async () => {
    const { open, published } = await start({ 'M.rte/A.lua': 'worse()' });
    const a = await open('M.rte/A.lua', 'x = bad');
    const range = { start: { line: 0, character: 4 }, end: { line: 0, character: 7 } };
    expect(await a.findings()).toEqual([
      { range, severity: 2, code: 'no-bad', source: 'rtelint', message: '"bad" is used' },
    ]);
    for (const text of ['x = 1', 'x = (', 'x = 1\nif x']) await a.type(text);
    expect(await a.findings()).toMatchObject([{ code: 'syntax-error', severity: 1 }]);
    await a.close();
    await eventually(() => expect(published.get(a.uri).diagnostics).toEqual([]));
  });

  it.each(['\n', '\r\n', '\r'])('count columns in UTF-16 units, with the line end %j', async (end) => {
    const { open } = await start();
    const a = await open('M.rte/A.lua', `s = "é€😀" bad()${end}--[[ 枪 ]] bad()${end}`);
    expect(placesOf(await a.findings())).toEqual(['1:12 no-bad', '2:11 no-bad']);
  });

  it('allow for a byte-order mark in the buffer', async () => {
    const { open } = await start();
    const a = await open('M.rte/A.lua', '\ufeffbad()\nbad()');
    expect(placesOf(await a.findings())).toEqual(['1:2 no-bad', '2:1 no-bad']);
  });

  it('use the module of a script in an oddly named folder, saved or not', async () => {
    const root = '[WIP] Güns & Co #2 (100%).rte';
    const { open } = await start({ [`${root}/Index.ini`]: INDEX, [`${root}/B.LUA`]: 'shared = 1' });
    const fresh = await open(`${root}/New folder/New.lua`, 'f(shared)');
    expect(messagesOf(await fresh.findings())).toEqual(['set by [B.LUA]']);
  });

  it('are published under the URI as the editor spells it', async () => {
    const { open } = await start();
    const one = await open('file:///c%3A/No%20Such%20Mods/M.rte/A.lua', 'bad()');
    const other = await open('file:///c:/No%20Such%20Mods/M.rte/A.lua', '\nworse()');
    expect(placesOf(await one.findings())).toEqual(['1:1 no-bad']);
    expect(placesOf(await other.findings())).toEqual(['2:1 no-worse']);
  });

  it('treat each untitled buffer as a script alone, and leave other documents be', async () => {
    const { open, published } = await start();
    const skipped = [await open('git:/M.rte/A.lua?HEAD', 'bad()'), await open('M.rte/Notes.txt', 'bad()', 'plaintext')];
    await open('untitled:Untitled-1', 'shared = 1');
    const second = await open('untitled:Untitled-2', 'f(shared)');
    expect(messagesOf(await second.findings())).toEqual(['set by []']);
    for (const { uri } of skipped) expect(published.has(uri)).toBe(false);
  });

  it('cover an open INI file', async () => {
    const { open } = await start();
    const index = await open('M.rte/Index.ini', gun('Gun', 'Gone.lua'));
    expect(placesOf(await index.findings())).toEqual(['5:16 missing-file']);
    const gone = await open('M.rte/Gone.lua', '');
    await index.comesToSay([]);
    await gone.close();
    await index.comesToSay([expect.stringContaining('There is no file')]);
  });
});

describe('other files', () => {
  it('count with their unsaved text until they are closed', async () => {
    const { open } = await start({ 'M.rte/B.lua': 'shared = 1' });
    const a = await open('M.rte/A.lua', 'f(shared)');
    expect(messagesOf(await a.findings())).toEqual(['set by [B.lua]']);
    const b = await open('M.rte/B.lua', 'shared = 1');
    await b.type('other = 1');
    await a.comesToSay(['set by []']);
    await b.close();
    await a.comesToSay(['set by [B.lua]']);
  });

  it('include unsaved INI files', async () => {
    const { open } = await start({ 'M.rte/Index.ini': gun('Old') });
    const a = await open('M.rte/A.lua', 'CreateHDFirearm("New", "M.rte")');
    expect(placesOf(await a.findings())).toEqual(['1:17 unknown-preset']);
    await open('M.rte/Index.ini', gun('New'));
    await a.comesToSay([]);
  });

  it('are noticed when they change, appear or go on disk', async () => {
    const { open, write, folder } = await start({ 'M.rte/B.lua': 'shared = 1' });
    const a = await open('M.rte/A.lua', 'f(shared, tell)');
    const told = (roles) => `game=6.2 globals= roles=${roles} base=false`;
    expect(messagesOf(await a.findings())).toEqual(['set by [B.lua]', told(0)]);
    write('M.rte/B.lua', 'x = 1');
    write('M.rte/Index.ini', gun('Gun'));
    await a.comesToSay(['set by []', told(1)]);
    mkdirSync(join(folder, 'M.rte/Deep'));
    write('M.rte/Deep/C.lua', 'shared = 2');
    await a.comesToSay(['set by [C.lua]', told(1)]);
    rmSync(join(folder, 'M.rte/Deep'), { recursive: true });
    await a.comesToSay(['set by []', told(1)]);
  });

  it('are up to date at the next edit, even with the same size and time', async () => {
    const { open, write, folder } = await start({ 'M.rte/B.lua': 'shared = 1' });
    const a = await open('M.rte/A.lua', 'f(shared)');
    await a.findings();
    const { atime, mtime } = statSync(join(folder, 'M.rte/B.lua'));
    write('M.rte/B.lua', 'shaded = 1');
    utimesSync(join(folder, 'M.rte/B.lua'), atime, mtime);
    await a.type('g(shared)');
    expect(messagesOf(await a.findings())).toEqual(['set by []']);
  });
});

describe('configuration', () => {
  it('is noticed when it appears, changes and goes', async () => {
    const { open, write, folder } = await start({ 'Game/Data/Base.rte/Index.ini': INDEX });
    const a = await open('M.rte/A.lua', 'bad(tell)');
    const plain = ['"bad" is used', 'game=6.2 globals= roles=0 base=false'];
    expect(messagesOf(await a.findings())).toEqual(plain);
    write('rtelint.json', JSON.stringify({ rules: { 'no-bad': 'off' }, globals: ['G'], gameDir: 'Game' }));
    await a.comesToSay(['game=6.2 globals=G roles=0 base=true']);
    write('rtelint.json', JSON.stringify({ ignore: ['A.lua'] }));
    await a.comesToSay([]);
    expect(await a.actions()).toEqual([]);
    rmSync(join(folder, 'rtelint.json'));
    await a.comesToSay(plain);
  });

  it('is complained of once while it is broken', async () => {
    const { open, write, shown } = await start({ 'rtelint.json': '{ "rulez": {} }' });
    const a = await open('M.rte/A.lua', 'bad()');
    expect(await a.findings()).toEqual([]);
    await a.type('bad(1)');
    await a.findings();
    await (await open('M.rte/B.lua', 'bad()')).findings();
    expect(await a.actions()).toEqual([]);
    expect(shown).toEqual([expect.stringMatching(/rtelint\.json: Unknown key "rulez"/)]);

    write('rtelint.json', '{}');
    await a.comesToSay(['"bad" is used']);
    write('rtelint.json', '{ "rulez": {} }');
    await a.comesToSay([]);
    expect(shown).toHaveLength(2);
  });
});

describe('the baseline', () => {
  it('hides what it records, from when it is written', async () => {
    const { open, folder } = await start({ 'M.rte/A.lua': 'bad(1)\n' });
    const a = await open('M.rte/A.lua', 'worse()\n\nbad(1)\n');
    expect(placesOf(await a.findings())).toEqual(['1:1 no-worse', '3:1 no-bad']);
    cli.run(folder, ['--write-baseline', '--include-unloaded']);
    await a.comesToSay(['"worse" is used']);
  });

  it('is complained of when it is broken', async () => {
    const { open, shown } = await start({ 'rtelint-baseline.json': '<<<<<<<' });
    expect(await (await open('M.rte/A.lua', 'bad()')).findings()).toEqual([]);
    expect(shown).toEqual([expect.stringContaining('rtelint-baseline.json')]);
  });
});

describe('the server', () => {
  it('survives a rule that throws or prints, and messages that make no sense', async () => {
    const { open, connection, server, errorOutput } = await start();
    server.stdin.write('Content-Length: 5\r\n\r\n{oops');
    await connection.sendNotification('textDocument/didOpen', {});
    await connection.sendNotification('textDocument/didClose', { textDocument: { uri: 'file:///never-opened.lua' } });
    await expect(connection.sendRequest('textDocument/codeAction', {})).rejects.toThrow();
    await open('file:///%E0%A4%A/A.lua', '\0\ud800');
    const a = await open('M.rte/A.lua', 'chat(boom, bad)');
    expect(messagesOf(await a.findings())).toEqual(['Internal fault in rule throwing: went off', '"bad" is used']);
    await eventually(() => expect(errorOutput.join('')).toContain('chatter'));
  });

  it('ends with 0 after shutdown and exit', async () => {
    const { connection, ended } = await start();
    await connection.sendRequest('shutdown');
    await connection.sendNotification('exit');
    expect(await ended).toEqual([0, null]);
  });

  it('ends when the editor goes away', async () => {
    const { server, ended } = await start();
    server.stdin.end();
    expect(await ended).toEqual([1, null]);
  });
});
