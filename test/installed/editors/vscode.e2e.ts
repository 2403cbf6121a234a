import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { chromium } from 'playwright-core';
import { expect, it, onTestFinished, vi } from 'vitest';
import { findChromium } from '../../page/browser.js';
import { inProject } from '../../support/project.js';
import { tempFolder } from '../../support/temp-folder.js';
import { FIXED, MOD } from './mod.js';

const SETTINGS = {
  'rtelint.fixOnSave': true,
  // The built-in extensions go by this, and not by the flag.
  'telemetry.telemetryLevel': 'off',
  'files.autoSave': 'off',
  'workbench.startupEditor': 'none',
  'workbench.secondarySideBar.defaultVisibility': 'hidden',
  'chat.disableAIFeatures': true,
};

/** Claims INI files as the Community Project's extension does. */
const INI_EXTENSION = {
  name: 'ini',
  publisher: 'stand-in',
  version: '1.0.0',
  engines: { vscode: '*' },
  contributes: { languages: [{ id: 'ccini', aliases: ['Stand-in INI'], extensions: ['.ini'] }] },
};

/** VS Code as code-server serves it, on loopback. */
async function startCodeServer() {
  const home = tempFolder({
    'config.yaml': 'auth: none\nbind-addr: 127.0.0.1:0\n',
    'data/User/settings.json': JSON.stringify(SETTINGS),
    'extensions/stand-in.ini-1.0.0/package.json': JSON.stringify(INI_EXTENSION),
  });
  const options = { cwd: home, env: { ...process.env, HOME: home, EXTENSIONS_GALLERY: '{}' } };
  const folders = ['--config=config.yaml', `--user-data-dir=${home}/data`, `--extensions-dir=${home}/extensions`];
  execFileSync('code-server', [...folders, '--install-extension', inProject('release/rtelint.vsix')], options);
  const quiet = ['--disable-telemetry', '--disable-update-check', '--disable-workspace-trust', '--disable-proxy'];
  const server = spawn('code-server', [...folders, ...quiet], { ...options, detached: true });
  onTestFinished(async () => {
    process.kill(-server.pid, 'SIGKILL');
    await once(server, 'exit');
  });
  let log = '';
  server.stdout.on('data', (data) => (log += data));
  return vi.waitUntil(() => /http:\/\/127\S+/.exec(log)?.[0], { timeout: 120_000 });
}

it('serves VS Code from the packed extension, beside another for INI files', async () => {
  const folder = tempFolder(MOD);
  const url = await startCodeServer();
  const browser = await chromium.launch({ executablePath: findChromium() });
  onTestFinished(() => browser.close());
  const page = await browser.newPage({ viewport: { width: 1280, height: 800 } });
  page.setDefaultTimeout(90_000);
  await page.route(
    (address) => address.hostname !== '127.0.0.1',
    (route) => route.abort(),
  );
  const { keyboard } = page;
  const see = (selector, text) => page.locator(selector, { hasText: text }).first().waitFor();
  async function goTo(name, line, column) {
    await keyboard.press('Control+p');
    await page.locator('.quick-input-box input').fill(`${name}:${line}:${column}`);
    await see('.quick-input-list .monaco-list-row', name);
    await keyboard.press('Enter');
    await see('.statusbar-item', `Ln ${line}, Col`);
  }

  await page.goto(`${url}?folder=${folder}`);
  await see('.explorer-item', 'M.rte');
  await goTo('Mine.lua', 3, 20);
  await keyboard.press('Control+Shift+m');
  await see('.markers-panel', 'condition-order');

  await goTo('Mine.lua', 3, 21);
  await keyboard.press('Control+k');
  await keyboard.press('Control+i');
  await see('.monaco-hover', 'SceneMan:ShortestDistance(Vector, Vector, boolean)');
  await keyboard.press('Escape');

  await goTo('Mine.lua', 2, 99);
  await keyboard.type('\nif actor.Heal');
  await see('.suggest-widget', 'Health');
  await keyboard.press('Escape');
  await keyboard.press('Control+Shift+k');
  await keyboard.press('Control+s');
  await vi.waitFor(() => expect(readFileSync(join(folder, 'M.rte/Mine.lua'), 'utf8')).toContain(FIXED), 60_000);

  await goTo('Mine.lua', 4, 44);
  await keyboard.press('F12');
  await see('.statusbar-item', 'Stand-in INI');
  await see('.markers-panel', 'Gone.lua');
  await keyboard.press('End');
  await keyboard.type('\nSharp');
  await see('.suggest-widget', 'Sharpness');
});
