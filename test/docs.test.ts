import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import glob from 'fast-glob';
import { describe, expect, it } from 'vitest';
import { ROOT } from '../scripts/bundle.js';
import { RULE_PAGES } from '../scripts/rule-pages.js';
import { useCli } from './support/cli.js';

const read = (path) => readFileSync(join(ROOT, path), 'utf8');
const block = (language) => new RegExp(`\`\`\`${language}\n([^]*?)\`\`\``).exec(read('README.md'))[1];

describe('the README', () => {
  const cli = useCli();

  it('shows real output', () => {
    const [command, ...output] = block('console').split('\n');
    const { stdout, status } = cli.run(ROOT, command.split(' ').slice(3));
    expect(stdout.replaceAll('\\', '/').trim()).toBe(output.join('\n').trim());
    expect(status).toBe(0);
  });

  it('shows a real fix', () => {
    expect(cli.run(ROOT, ['fixtures/Guns.rte', '--diff']).stdout).toContain(block('diff'));
  });
});

it('has the pages of the rules as "npm run docs" writes them', () => {
  const names = glob.sync('*', { cwd: join(ROOT, 'docs/rules') });
  expect(new Map(names.map((name) => [name, read(`docs/rules/${name}`)]))).toEqual(RULE_PAGES);
});

it('links only to pages that exist', () => {
  const links = glob
    .sync(['README.md', 'docs/**/*.md'], { cwd: ROOT })
    .flatMap((page) =>
      [...read(page).matchAll(/\]\(([\w./-]+)(?:#[\w-]+)?\)/g)].map(([, target]) => join(dirname(page), target)),
    );
  expect(links.length).toBeGreaterThan(50);
  expect(links.filter((link) => !existsSync(join(ROOT, link)))).toEqual([]);
});
