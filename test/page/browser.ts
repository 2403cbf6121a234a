import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium, type Browser, type Page } from 'playwright-core';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
import { buildPage } from '../../scripts/build-page.js';

export function findChromium(): string {
  const { CHROMIUM, PATH = '' } = process.env;
  const names = ['chromium', 'chromium-browser', 'google-chrome'];
  const found =
    CHROMIUM ??
    PATH.split(delimiter)
      .flatMap((folder) => names.map((name) => join(folder, name)))
      .find(existsSync);
  if (!found) throw new Error('Install Chromium, or set CHROMIUM to the path of Chrome or Edge.');
  return found;
}

/** Builds the page and starts a browser. `open` opens a file as a double click does, or an address. */
export function useBrowser() {
  const home = mkdtempSync(join(tmpdir(), 'rtelint-page-'));
  const pageFile = join(home, 'rtelint.html');
  let browser: Browser;
  beforeAll(async () => {
    await buildPage(home);
    browser = await chromium.launch({ executablePath: findChromium() });
  });
  afterAll(async () => {
    await browser?.close();
    rmSync(home, { recursive: true, force: true });
  });

  /** The test fails if the page asks for anything beyond itself, or logs an error. */
  async function open(place = pageFile, options = {}): Promise<Page> {
    const page = await browser.newPage(options);
    const address = place.startsWith('http:') ? place : pathToFileURL(place).href;
    const complaints: string[] = [];
    page.on(
      'request',
      (request) => request.url() === address || request.url().startsWith('blob:') || complaints.push(request.url()),
    );
    page.on('pageerror', ({ message }) => complaints.push(message));
    page.on('console', (message) => message.type() === 'error' && complaints.push(message.text()));
    onTestFinished(async () => {
      await page.close();
      expect(complaints).toEqual([]);
    });
    await page.goto(address);
    return page;
  }

  return { open, pageFile };
}

/** A real drag from the desktop, as only that gives the page a folder. */
export async function drop(page: Page, ...files: string[]): Promise<void> {
  const session = await page.context().newCDPSession(page);
  const data = { items: [], files, dragOperationsMask: 1 };
  for (const type of ['dragEnter', 'dragOver', 'dragOver', 'drop'] as const) {
    await session.send('Input.dispatchDragEvent', { type, x: 300, y: 150, data });
  }
}

/** Waits for the check to end, and gives the report's text or the failure. */
export async function outcome(page: Page): Promise<string> {
  await page.locator('#status:text("Checked."), #failure:not(:empty)').waitFor({ timeout: 100_000 });
  return (await page.textContent('#failure')) || page.innerText('#report');
}

export async function download(page: Page, button: string) {
  const [file] = await Promise.all([page.waitForEvent('download'), page.getByRole('button', { name: button }).click()]);
  return { name: file.suggestedFilename(), bytes: readFileSync(await file.path()) };
}
