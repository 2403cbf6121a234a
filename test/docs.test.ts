import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import glob from 'fast-glob';
import { describe, expect, it } from 'vitest';
import schema from '../rtelint.schema.json' with { type: 'json' };
import { rules } from '../rules/index.js';
import { ROOT } from '../scripts/bundle.js';
import { RULE_PAGES } from '../scripts/rule-pages.js';
import { terminalPicture } from '../scripts/terminal-picture.js';
import { MAX_STEPS } from '../src/analysis/flow/feasible-paths.js';
import { MAX_BLOCKS } from '../src/analysis/flow/graph.js';
import { commandLine } from '../src/cli/main.js';
import { LUAJIT_LIMITS, READING_LIMITS } from '../src/lua/limits.js';
import { ZIP_LIMITS } from '../src/mod/zip.js';
import { LIMITS, withCommas } from '../src/ray/limits.js';
import { useCli } from './support/cli.js';
import { lint } from './support/lint.js';
import { codeBlock, projectText } from './support/project.js';

const page = (name) => projectText(`docs/${name}.md`);

describe('the README', () => {
  const cli = useCli();

  it('shows real output, as "npm run docs" draws it', () => {
    expect(projectText('README.md')).toContain('](docs/output.svg)');
    expect(projectText('docs/output.svg')).toBe(terminalPicture());
  });

  it('shows a real fix', () => {
    expect(cli.run(ROOT, ['fixtures/Guns.rte', '--diff']).stdout).toContain(codeBlock('README.md', 'diff'));
  });
});

it('has the pages of the rules as "npm run docs" writes them', () => {
  const names = glob.sync('*', { cwd: join(ROOT, 'docs/rules') });
  expect(new Map(names.map((name) => [name, projectText(`docs/rules/${name}`)]))).toEqual(RULE_PAGES);
});

it('links only to headings that exist', () => {
  const anchorsOf = (path) =>
    [...projectText(path).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
      heading
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    );
  for (const path of glob.sync(['README.md', 'docs/**/*.md'], { cwd: ROOT })) {
    for (const [, target, anchor] of projectText(path).matchAll(/\]\(([\w./-]*)#([\w-]+)\)/g)) {
      expect(anchorsOf(target ? join(dirname(path), target) : path), path).toContain(anchor);
    }
  }
});

it('links only to pages that exist', () => {
  const links = glob
    .sync(['README.md', 'docs/**/*.md'], { cwd: ROOT })
    .flatMap((path) =>
      [...projectText(path).matchAll(/\]\(([\w./-]+)(?:#[\w-]+)?\)/g)].map(([, target]) => join(dirname(path), target)),
    );
  expect(links.length).toBeGreaterThan(50);
  expect(links.filter((link) => !existsSync(join(ROOT, link)))).toEqual([]);
});

it('lists every option and command', () => {
  const { options, commands } = commandLine([]);
  for (const { long } of options) expect(page('command-line')).toContain(`\`${long}`);
  for (const command of commands) expect(page('command-line')).toContain(`\`rtelint ${command.name()}`);
});

it('lists every key of rtelint.json', () => {
  for (const key of Object.keys(schema.properties)) expect(page('configuration')).toContain(`| \`${key}\``);
});

it('states every limit', () => {
  const limits = [LUAJIT_LIMITS, READING_LIMITS, ZIP_LIMITS, LIMITS, { MAX_STEPS, MAX_BLOCKS }].flatMap(Object.values);
  for (const limit of limits) expect(page('limits')).toContain(` ${withCommas(limit)} `);
});

it('shows suppression comments that each hide a finding', () => {
  expect(lint(rules, codeBlock('docs/configuration.md', 'lua'), { className: 'MOPixel' })).toEqual([]);
});
