import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { markup } from '../../src/report/html/markup.js';
import { SAMPLE_CLI, useCli } from '../support/cli.js';
import { BAD, GUN } from '../support/sample-rules.js';
import { tempFolder } from '../support/temp-folder.js';

const { run } = useCli(SAMPLE_CLI);
const real = useCli();
const INDEX = { 'A.rte/Index.ini': 'DataModule\n\tSupportedGameVersion = 6.2.2\n' };

const report = (files, ...args) => run(tempFolder(files), ['--format', 'html', ...args]);
const textsOf = (html, tag) =>
  [...html.matchAll(new RegExp(`<${tag}\\b.*?</${tag}>`, 'gs'))].map(([found]) => found.replace(/<.*?>/g, ''));

it('escapes all but its own markup', () => {
  const { html } = markup`<p title="${'"'}">${['<b>&', markup`<br>`, false, undefined, 0, '\x1b\t\u202e']}</p>`;
  expect(html).toBe('<p title="&#34;">&#60;b&#62;&#38;<br>0\\x1b\t\\u202e</p>');
});

it.each([
  ['It should load.', 0, { ...INDEX, [GUN]: '' }],
  ['It should load, but it has errors.', 1, { ...INDEX, [GUN]: 'print(worse)' }],
  ['It does not load as it is.', 1, { 'A.rte/Index.ini': Buffer.from('\ufeffDataModule', 'utf16le'), [GUN]: '' }],
  ['Not all of it could be checked.', 2, { ...INDEX, [GUN]: '', 'Mods/B.rar': '' }],
  ['Without its Index.ini, there is no telling whether it loads.', 0, { 'a.lua': '' }],
])('says: %s', (verdict, status, files) => {
  const result = report(files);
  expect([textsOf(result.stdout, 'strong'), result.status]).toEqual([[verdict], status]);
});

it('shows the fixes and writes none, with no script and no path from outside the mod', () => {
  const folder = tempFolder({ ...INDEX, [GUN]: `${BAD}print(worse)\n` });
  const fixes = (...args) => {
    const { stdout } = run('.', [join(folder, 'A.rte'), '--format=html', ...args]);
    expect(stdout).not.toMatch(/<script|rtelint-\w{6}/);
    return textsOf(stdout.slice(stdout.indexOf('id="fixes"')), 'ins');
  };
  expect(fixes()).toEqual(['+print(good)']);
  expect(fixes('--unsafe-fixes')).toEqual(['+print(good)', '+print(better)']);
  expect(readFileSync(join(folder, GUN), 'utf8')).toContain(BAD);
});

it('is reached from the bundle that only lints, and has a target for every link', () => {
  const { stdout } = real.run('.', ['fixtures/Guns.rte', '--format', 'html']);
  const links = [...stdout.matchAll(/href="(?!https?:)([^"]*)"/g)].map(([, target]) => target);
  expect(stdout).toMatch(/^\p{ASCII}*$/u);
  expect(links).toEqual(expect.arrayContaining(['#rule-ray-miss', '#hotspots', '#fixes']));
  expect(links.filter((link) => !stdout.includes(`id="${link.slice(1)}"`))).toEqual([]);
});
