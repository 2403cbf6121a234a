import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { hookLine, hookScript } from '../../src/cli/git/hook-script.js';
import { SAMPLE_CLI, useCli } from '../support/cli.js';
import { repository } from '../support/repository.js';
import { BAD, GOOD, GUN } from '../support/sample-rules.js';

const cli = useCli(SAMPLE_CLI);
const HOOK = '.git/hooks/pre-commit';

const install = (repo, cwd = repo.top) => cli.run(cwd, ['install-hook'], repo);
const setHook = (repo, text: string) => writeFileSync(join(repo.top, HOOK), text, { mode: 0o755 });

function expectGuarded(repo, top = repo.top) {
  const commit = (text: string) => {
    writeFileSync(join(top, 'New.lua'), text);
    repo.tryGit(['add', 'New.lua'], top);
    return repo.tryGit(['commit', '-m', 'Try'], top);
  };
  expect(commit(BAD)).toMatchObject({ status: 1, stderr: expect.stringContaining('no-bad') });
  expect(commit(GOOD).status).toBe(0);
}

describe('install-hook', () => {
  it('stops a commit with a warning, and can be run again', () => {
    const repo = repository({}, "Bob's $mods");
    expect([install(repo).status, install(repo).status]).toEqual([0, 0]);
    expectGuarded(repo);
  });

  it('sees what "commit -a" and "commit FILE" will commit', () => {
    const repo = repository({ [GUN]: GOOD, 'notes.txt': '' });
    install(repo);
    repo.write({ [GUN]: BAD, 'notes.txt': 'more' });
    expect(repo.tryGit(['commit', '-am', 'All']).status).toBe(1);
    expect(repo.tryGit(['commit', '-m', 'One', 'Gun.lua'], join(repo.top, 'A.rte')).status).toBe(1);
    repo.git('add', GUN);
    expect(repo.tryGit(['commit', '-m', 'Notes', 'notes.txt']).status).toBe(0);
  });

  it('follows core.hooksPath, from a subfolder too', () => {
    const repo = repository({ [GUN]: GOOD });
    repo.git('config', 'core.hooksPath', 'my hooks');
    expect(install(repo, join(repo.top, 'A.rte'))).toMatchObject({ status: 0, stderr: '' });
    expect([HOOK, 'my hooks/pre-commit'].map((path) => existsSync(join(repo.top, path)))).toEqual([false, true]);
    expectGuarded(repo);
  });

  it('survives a checkout with CRLF when it is committed', () => {
    const repo = repository({ '.githooks/.gitattributes': '*.bat eol=crlf' });
    repo.git('config', 'core.hooksPath', '.githooks');
    install(repo);
    install(repo);
    expect(repo.read('.githooks/.gitattributes')).toBe('*.bat eol=crlf\n/pre-commit text eol=lf\n');
    repo.git('add', '.');
    repo.git('commit', '-m', 'Share the hook');
    repo.git('clone', '-c', 'core.autocrlf=true', '-c', 'core.hooksPath=.githooks', '.', '../clone');
    expectGuarded(repo, join(repo.outside, 'clone'));
  });

  it('writes where husky looks, and gives a line for every machine if a hook is there', () => {
    const repo = repository();
    repo.write({ '.husky/_/pre-commit': 'generated' });
    repo.git('config', 'core.hooksPath', '.husky/_');
    expect(install(repo).stdout).toContain(join('.husky', 'pre-commit'));
    expect(repo.read('.husky/_/pre-commit')).toBe('generated');
    repo.write({ '.husky/pre-commit': 'npm test\n' });
    expect(install(repo).stderr).toMatch(/\.husky.pre-commit is your own .*: rtelint --staged/);
  });

  it('says when the hook is for every repository', () => {
    const repo = repository();
    repo.git('config', '--global', 'core.hooksPath', join(repo.outside, 'hooks'));
    expect(install(repo)).toMatchObject({ status: 0, stderr: expect.stringContaining('others run this hook too') });
    expectGuarded(repo);
  });

  it('serves every worktree, from whichever it is run in', () => {
    const repo = repository({ [GUN]: GOOD });
    const second = join(repo.outside, 'second');
    repo.git('worktree', 'add', '-q', second);
    install(repo, second);
    expectGuarded(repo, second);
    expectGuarded(repo);
  });

  it.each([
    ["somebody's own hook", '#!/bin/sh\necho mine\n'],
    ['its hook after an edit', hookScript('node', 'rtelint.js').replace('--staged', '--staged --game 6.2')],
  ])('leaves %s, and gives the line to add', (_, text) => {
    const repo = repository();
    setHook(repo, text);
    expect(install(repo)).toMatchObject({ status: 2, stderr: expect.stringContaining(hookLine(cli.bin, 'node')) });
    expect(repo.read(HOOK)).toBe(text);
  });

  it('replaces the hook of an rtelint that has moved', () => {
    const repo = repository();
    setHook(repo, hookScript('gone/node', "gone's/rtelint.js"));
    expect(install(repo).status).toBe(0);
    expect(readFileSync(join(repo.top, HOOK), 'utf8')).not.toContain('gone/');
    expectGuarded(repo);
  });

  it('fails outside a repository', () => {
    const repo = repository();
    expect(install(repo, repo.outside)).toMatchObject({ status: 2, stderr: expect.stringMatching(/^rtelint: git: /) });
  });
});

describe('the hook', () => {
  it("falls back on the PATH's node and the repository's own rtelint", () => {
    const repo = repository({ 'node_modules/rtelint/bin/rtelint.js': 'console.log(process.argv.slice(2).join(" "))' });
    setHook(repo, hookScript('gone/node', "gone's $place/rtelint.js"));
    const commit = repo.tryGit(['commit', '--allow-empty', '-m', 'Try']);
    expect(commit).toMatchObject({ status: 0, stderr: '--staged --max-warnings 0\n' });
  });

  it.each([[['-a']], [[GUN]]])('commits the fixes with --fix and "commit %s", and leaves nothing behind', (args) => {
    const repo = repository({ [GUN]: '' });
    setHook(repo, `#!/bin/sh\n${hookLine(cli.bin, 'node').replace('--staged', '--staged --fix')}\n`);
    repo.write({ [GUN]: BAD });
    repo.git('commit', '-m', 'Try', ...args);
    expect([repo.git('show', `HEAD:${GUN}`), repo.git('status', '--porcelain')]).toEqual([GOOD, '']);
  });
});
