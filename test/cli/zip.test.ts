import { readdirSync, readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { describe, expect, it } from 'vitest';
import { SAMPLE_CLI, useCli } from '../support/cli.js';
import { BAD, GUN } from '../support/sample-rules.js';
import { tempFolder } from '../support/temp-folder.js';
import { zipOf } from '../support/zips.js';

const { run } = useCli(SAMPLE_CLI);
const INDEX =
  'DataModule\n\tSupportedGameVersion = 6.2.2\n\tAddEffect = MOPixel\n\t\tPresetName = P\n\t\tScriptPath = A.rte/Gun.lua\n';

/** Each message, after the path of its file. */
function lint(files, ...args) {
  const folder = tempFolder(files);
  const { stdout, status } = run(folder, [...args, '--format', 'json']);
  const found = JSON.parse(stdout).flatMap(({ filePath, messages }) =>
    messages.map(({ message }) => `${relative(folder, filePath).replaceAll('\\', '/')} ${message}`),
  );
  return { found, status, folder };
}

describe('a zip', () => {
  const TOLD = 'game=6.2 globals= roles=1 base=false';

  it.each([
    ['plain', { 'A.rte/': '', 'A.rte/Index.ini': INDEX, [GUN]: 'tell()' }, GUN],
    ['PowerShell', { 'A.rte\\': '', 'A.rte\\Index.ini': INDEX, 'A.rte\\Gun.lua': 'tell()' }, GUN],
    ['macOS', { 'A.rte/Index.ini': INDEX, [GUN]: 'tell()', '__MACOSX/A.rte/._Gun.lua': '\0\x05\x16' }, GUN],
    ['wrapped', { 'Mod-main/A.rte/Index.ini': INDEX, [`Mod-main/${GUN}`]: 'tell()' }, `Mod-main/${GUN}`],
    ['GitHub', { 'A.rte-main/Index.ini': INDEX, 'A.rte-main/Gun.lua': 'tell()' }, 'A.rte-main/Gun.lua'],
    ['bare', { 'Index.ini': INDEX, 'Gun.lua': 'tell()' }, 'Gun.lua'],
    ['absolute', { '/A.rte/Index.ini': INDEX, [`../${GUN}`]: 'tell()' }, GUN],
  ])('is read as a module: %s', async (_, files, script) => {
    const { found, folder } = lint({ 'Mod.zip': await zipOf(files) }, 'Mod.zip');
    expect(found).toEqual([`Mod.zip/${script} ${TOLD}`]);
    expect(readdirSync(folder)).toEqual(['Mod.zip']);
  });

  it.each([
    ['Gr\x94\xe1e', 'Größe'],
    ['\x8f\xe3\xe8\xaa\xa0', 'Пушка'],
    ['\xb2\xbd\xc7\xb9', '步枪'],
    ['e\xcc\x81pe\xcc\x81e', 'épée'],
  ])('has its names decoded: %#', async (raw, name) => {
    const zip = await zipOf({ [`A.rte/${raw}.lua`]: BAD }, { rawNames: true });
    expect(lint({ 'a.zip': zip }, 'a.zip').found).toEqual([`a.zip/A.rte/${name}.lua "bad" is used`]);
  });

  it('is found in a Mods folder only, and sees the game from there', async () => {
    const zip = await zipOf({ 'A.rte/Index.ini': INDEX, [GUN]: 'tell()' });
    const game = { 'Data/Base.rte/Index.ini': 'DataModule', 'Mods/A.ZIP': zip, 'Backups/A.zip': zip };
    expect(lint(game, '.').found).toEqual([`Mods/A.ZIP/${GUN} game=6.2 globals= roles=1 base=true`]);
  });

  it('is not changed by --fix, which says so', async () => {
    const zip = await zipOf({ [GUN]: BAD });
    const { found, status, folder } = lint({ 'a.zip': zip }, 'a.zip', '--fix');
    expect({ status, first: found[0] }).toEqual({ status: 2, first: expect.stringMatching(/Not fixed: .* in a zip/) });
    expect(readFileSync(join(folder, 'a.zip'))).toEqual(zip);
  });

  it('keeps its findings in a baseline', async () => {
    const folder = tempFolder({ 'a.zip': await zipOf({ [GUN]: BAD }), 'b.lua': BAD });
    for (const path of ['a.zip', 'b.lua']) expect(run(folder, [path, '--write-baseline']).status).toBe(0);
    expect(run(folder, ['a.zip', 'b.lua'])).toMatchObject({ status: 0, stdout: '' });
  });
});

describe('an archive that is refused', () => {
  const edited = async (edit, options = {}, files = { [GUN]: BAD.repeat(50) }) => {
    const zip = await zipOf(files, options);
    const header = 'PK\x01\x02';
    for (let at = zip.indexOf(header); at >= 0; at = zip.indexOf(header, at + 1)) edit(zip, at);
    return zip;
  };
  const many = Object.fromEntries(Array.from({ length: 20 }, (_, index) => [`${index}.ini`, '']));

  it.each([
    ['a.rar', () => 'Rar!\x1a\x07\x01\x00', 'it is a RAR archive'],
    ['a.7z', () => Buffer.from('7z\xbc\xaf\x27\x1c\x00', 'latin1'), 'it is a 7z archive'],
    ['rar.zip', () => 'Rar!\x1a\x07\x00', 'it is a RAR archive'],
    ['empty.zip', () => '', 'it is not a zip'],
    ['page.zip', () => '<html>Not found</html>'.repeat(9), 'it is not a zip'],
    ['cut.zip', async () => (await zipOf({ [GUN]: BAD })).subarray(0, -30), 'damaged or incomplete'],
    ['flipped.zip', () => edited((zip) => (zip[zip.indexOf('print')] ^= 1), { level: 0 }), `damaged at "${GUN}"`],
    ['locked.zip', () => zipOf({ [GUN]: BAD }, { password: 'x', zipCrypto: true }), 'has a password'],
    ['lzma.zip', () => edited((zip, header) => zip.writeUInt16LE(14, header + 10)), 'another method than Deflate'],
    ['understated.zip', () => edited((zip, header) => zip.writeUInt32LE(10, header + 24)), 'damaged at'],
    ['large.zip', () => edited((zip, header) => zip.writeUInt32LE(2 ** 24, header + 24), {}, many), 'over 256 MB'],
    ['deep.zip', () => zipOf({ [`${'a/'.repeat(600)}a.lua`]: '' }), 'over 1000 characters'],
  ])('is named with the cause, and the rest is linted: %s', async (name, make, cause) => {
    const { found, status } = lint({ [`Mods/${name}`]: await make(), 'z.lua': BAD }, '.');
    expect(found).toEqual([expect.stringContaining(cause), 'z.lua "bad" is used']);
    expect(found[0]).toContain(`Mods/${name} `);
    expect(status).toBe(2);
  });

  it('can be ignored', () => {
    expect(lint({ 'Mods/a.rar': '', 'z.lua': '', 'rtelint.json': '{"ignore": ["*.rar"]}' }, '.').status).toBe(0);
  });
});
