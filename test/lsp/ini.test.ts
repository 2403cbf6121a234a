import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { useCli } from '../support/cli.js';
import { tempFolder } from '../support/temp-folder.js';
import { placesOf, startEditor } from './editor.js';

const cli = useCli();

const HEAD = 'DataModule\n\tSupportedGameVersion = 6.2.2\n';
const spark = (line) => `${HEAD}\tAddEffect = MOPixel\n\t\tPresetName = Spark\n${line}\n`;

async function openIndex(text, onDisk = text) {
  const folder = tempFolder({ 'M.rte/Index.ini': onDisk });
  return { folder, ...(await (await startEditor(cli.bin, folder)).open('M.rte/Index.ini', text, 'ccini')) };
}

it('reports and fixes a fault of an INI file, alone or with all others', async () => {
  const index = await openIndex(spark('\t\tMass = 1,5'));
  expect(placesOf(await index.findings())).toEqual([expect.stringMatching(/^5:\d+ ini-syntax/)]);
  const [fix, , all] = await index.actions();
  expect([fix, all].map(index.textAfter)).toEqual([spark('\t\tMass = 1.5'), spark('\t\tMass = 1.5')]);
});

it('suppresses with a comment of an INI file', async () => {
  const index = await openIndex(spark('\t\tQuux = 1'));
  const suppress = (await index.actions()).find(({ title }) => title.startsWith('Suppress'));
  expect(index.textAfter(suppress)).toBe(spark('\t\t// rtelint-disable-next-line ini-property\n\t\tQuux = 1'));
  await index.type(index.textAfter(suppress));
  expect(await index.findings()).toEqual([]);
});

it('sees the byte-order mark that an editor hides, until the file is saved without it', async () => {
  const index = await openIndex(HEAD, `\ufeff${HEAD}`);
  await index.comesToSay([expect.stringContaining('byte-order mark')]);
  expect((await index.actions()).filter(({ title }) => !title.startsWith('Suppress'))).toEqual([]);
  writeFileSync(join(index.folder, 'M.rte/Index.ini'), HEAD);
  await index.comesToSay([]);
});
