import { readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { ROOT } from '../../scripts/bundle.js';
import { useCli } from '../support/cli.js';
import { projectText } from '../support/project.js';
import { tempFolder } from '../support/temp-folder.js';
import { unzip, zipOf } from '../support/zips.js';
import { download, drop, outcome, useBrowser } from './browser.js';

const { open, pageFile } = useBrowser();
const { run } = useCli();

const latin1 = (text: string) => Buffer.from(text, 'latin1');
const asBytes = (files) => Object.fromEntries(Object.entries(files).map(([name, text]) => [name, latin1(text)]));

/** One character a byte. The script has a safe fix, a Russian comment in Windows-1251, and Windows line ends. */
const MOD = {
  'Guns.rte/Index.ini': projectText('fixtures/Guns.rte/Index.ini'),
  'Guns.rte/Mine.lua':
    `-- \xec\xe8\xed\xe0 \xe2\xe7\xf0\xfb\xe2\n${projectText('fixtures/Guns.rte/Mine.lua')}`.replaceAll('\n', '\r\n'),
  'Guns.rte/Laser.lua': '',
  'Guns.rte/Seeker.lua': '',
  'Guns.rte/Art/Mine.png': '\x89PNG\0\x01\xff'.repeat(99),
  'Guns.rte/.notes': 'hidden',
};

const textsIn = (folder) =>
  Object.fromEntries(Object.keys(MOD).map((name) => [name, readFileSync(join(folder, name), 'latin1')]));

/** What the command line makes of the mod. */
function fixedOnDisk() {
  const folder = tempFolder(asBytes(MOD));
  run(folder, ['Guns.rte', '--fix']);
  const fixed = textsIn(folder);
  expect(fixed).not.toEqual(MOD);
  return fixed;
}

it('checks the sample mod by keyboard, and gives the report of --format html', async () => {
  const page = await open();
  for (let count = 0; count < 3; count++) await page.keyboard.press('Tab');
  await page.keyboard.press('Enter');
  expect(await outcome(page)).toMatch(/It should load[^]*scanned every frame[^]*Hotspots[^]*Fixes/);

  await page.getByRole('link', { name: 'ray-miss' }).press('Enter');
  await expect.poll(() => page.isVisible('#rule-ray-miss')).toBe(true);

  const { name, bytes } = await download(page, 'Save the report');
  expect(name).toBe('Guns report.html');
  expect(bytes.toString()).toBe(run(ROOT, ['fixtures/Guns.rte', '--format', 'html']).stdout);
});

describe('the fixed mod has the bytes that --fix writes, and every other file', () => {
  async function fixedBy(page) {
    await outcome(page);
    return unzip((await download(page, 'Download the fixed mod')).bytes);
  }

  it('of a dropped folder', async () => {
    const page = await open();
    await drop(page, join(tempFolder({ ...asBytes(MOD), 'Guns.rte/.git/HEAD': '' }), 'Guns.rte'));
    expect(await fixedBy(page)).toEqual(fixedOnDisk());
  });

  it('of a chosen folder', async () => {
    const page = await open();
    await page.setInputFiles('#folder-input', join(tempFolder(asBytes(MOD)), 'Guns.rte'));
    expect(await fixedBy(page)).toEqual(fixedOnDisk());
  });

  it('of a dropped zip, with names in an old code page', async () => {
    const extra = { 'Guns.rte/Empty/': '', 'Guns.rte/\x8f\xe3\xe8\xaa\xa0.wav': 'RIFF' };
    const zip = await zipOf(asBytes({ ...MOD, ...extra }), { rawNames: true });
    const page = await open();
    await drop(page, join(tempFolder({ 'Guns.zip': zip }), 'Guns.zip'));
    expect(await fixedBy(page)).toEqual({ ...fixedOnDisk(), ...extra });
  });

  it('of a folder and a zip that are dropped together on a hosted page', async () => {
    const server = createServer((_, response) =>
      response.setHeader('Content-Type', 'text/html').end(readFileSync(pageFile)),
    );
    await new Promise<void>((listening) => server.listen(0, '127.0.0.1', listening));
    onTestFinished(() => void server.close().closeAllConnections());
    const many = Object.fromEntries(Array.from({ length: 150 }, (_, index) => [`Art.rte/Frames/${index}.png`, 'x']));
    const folder = tempFolder({ ...many, 'Guns.zip': await zipOf(asBytes(MOD)) });

    const page = await open(`http://127.0.0.1:${server.address().port}/`);
    await drop(page, join(folder, 'Art.rte'), join(folder, 'Guns.zip'));
    const { 'Guns.zip': inner, ...others } = await fixedBy(page);
    expect(others).toEqual(many);
    expect(await unzip(latin1(inner))).toEqual(fixedOnDisk());
  });
});

it('gives the optimized mod that the command line writes, or says that there is nothing to gain', async () => {
  const slow =
    'function Update(self)\n\tfor i = 1, 20 do\n\t\tself.sum = self.Vel.X * i + self.Vel.Y * self.Vel.X\n\tend\nend\n';
  const files = { ...MOD, 'Guns.rte/Seeker.lua': slow };
  const folder = tempFolder(asBytes(files));
  expect(run(folder, ['optimize', 'Guns.rte', '--out', 'Fast']).status).toBe(0);
  const written = textsIn(join(folder, 'Fast'));
  expect(written['Guns.rte/Seeker.lua']).not.toBe(slow);

  const page = await open();
  await drop(page, join(folder, 'Guns.rte'));
  await outcome(page);
  expect(await unzip((await download(page, 'Download the optimized mod')).bytes)).toEqual(written);

  await page.setInputFiles('#zip-input', join(folder, 'Guns.rte/Laser.lua'));
  await outcome(page);
  await page.getByRole('button', { name: 'Download the optimized mod' }).click();
  await expect.poll(() => page.textContent('#status')).toBe('Nothing could be made faster.');
});

it('checks again when a choice changes, and does not need the game that rtelint.json names', async () => {
  const files = {
    'Old.rte/Index.ini': 'DataModule\n\tAddEffect = MOPixel\n\t\tPresetName = P\n\t\tScriptPath = Old.rte/a.lua\n',
    'Old.rte/a.lua': 'function Create(self)\n\tself.Mass = FrameMan.PPM\nend\n',
    'Old.rte/rtelint.json': '{ "game": "classic", "gameDir": "C:/Games/Cortex Command" }',
  };
  const page = await open();
  await drop(page, join(tempFolder(files), 'Old.rte'));
  expect(await outcome(page)).toContain('No problems');
  await page.getByLabel('Game version').selectOption('6.2');
  expect(await outcome(page)).toContain('PPM was removed');
});

it('does not wait for ever on an empty folder', async () => {
  const page = await open();
  await drop(page, tempFolder());
  await expect.poll(() => page.isHidden('#progress')).toBe(true);
});

it.each([
  ['Mod.rar', 'Rar!\x1a\x07\x00', 'it is a RAR archive'],
  ['Mod.zip', 'PK\x03\x04 and no more', 'damaged or incomplete'],
  ['Picture.png', 'x', 'no Lua or INI file'],
])('says why it cannot check %s', async (name, content, cause) => {
  const page = await open();
  await page.setInputFiles('#zip-input', join(tempFolder({ [name]: content }), name));
  expect(await outcome(page)).toContain(cause);
});

it("shows a mod's text as text, also in the saved report", async () => {
  const tag = '<img src=x onerror=alert(1)>';
  const script = MOD['Guns.rte/Mine.lua'].replace(
    'then\r\n\t\t\t\tself:Gib',
    `then --</code>${tag}\r\n\t\t\t\tself:Gib`,
  );
  const index = MOD['Guns.rte/Index.ini'].replace('Proximity Mine', tag);
  const files = { [`${tag}/Index.ini`]: index, [`${tag}/Mine.lua`]: script };
  const folder = tempFolder({ 'a.zip': await zipOf(asBytes(files)) });
  const page = await open();
  await drop(page, join(folder, 'a.zip'));
  await outcome(page);
  writeFileSync(join(folder, 'report.html'), (await download(page, 'Save the report')).bytes);

  for (const shown of [page, await open(join(folder, 'report.html'))]) {
    expect(await shown.locator('img').count()).toBe(0);
    for (const part of ['h1', '.source', '#hotspots', '#fixes']) {
      expect((await shown.locator(part).allTextContents()).join()).toContain(tag);
    }
  }
});

it.each(['light', 'dark'])('is readable on a narrow %s screen', async (colorScheme) => {
  const page = await open(pageFile, { colorScheme, viewport: { width: 360, height: 700 } });
  await page.click('#sample');
  await outcome(page);
  const { overflow, pairs } = await page.evaluate(() => {
    for (const details of document.querySelectorAll('details')) details.open = true;
    const behind = (node) => {
      const { backgroundColor } = getComputedStyle(node);
      return backgroundColor.startsWith('rgba') ? behind(node.parentElement) : backgroundColor;
    };
    const texts = [...document.body.querySelectorAll('*')].filter((node) => node.checkVisibility() && node.innerText);
    return {
      overflow: document.documentElement.scrollWidth - innerWidth,
      pairs: texts.map((node) => [getComputedStyle(node).color, behind(node)]),
    };
  });
  expect(overflow).toBeLessThanOrEqual(0);
  expect(pairs.length).toBeGreaterThan(100);
  expect(pairs.filter((pair) => contrastOf(pair) < 4.5)).toEqual([]);
});

/** As WCAG defines it. */
function contrastOf(colours: string[]): number {
  const [one, other] = colours.map((colour) => {
    const [red, green, blue] = colour.match(/\d+/g).map((value) => ((value / 255 + 0.055) / 1.055) ** 2.4);
    return 0.2126 * red + 0.7152 * green + 0.0722 * blue + 0.05;
  });
  return Math.max(one / other, other / one);
}
