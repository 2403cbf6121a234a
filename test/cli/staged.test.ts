import { rmSync, symlinkSync } from 'node:fs';
import { basename, join, relative, sep } from 'node:path';
import { describe, expect, it } from 'vitest';
import { SAMPLE_CLI, useCli } from '../support/cli.js';
import { repository } from '../support/repository.js';
import { BAD, GOOD, GUN } from '../support/sample-rules.js';
import { isWindows } from '../support/temp-folder.js';

const cli = useCli(SAMPLE_CLI);
const INDEX = 'DataModule\n\tAddDevice = HDFirearm\n\t\tPresetName = Gun\n\t\tScriptPath = A.rte/Gun.lua\n';

const run = (repo, args = [], cwd = repo.top) => cli.run(cwd, ['--staged', ...args], repo);

function findings(repo, args = [], cwd = repo.top) {
  return JSON.parse(run(repo, ['--format', 'json', ...args], cwd).stdout).flatMap(({ filePath, messages }) =>
    messages.map(({ message }) => `${relative(repo.top, filePath).replaceAll(sep, '/')}: ${message}`),
  );
}

const badIn = (...names: string[]) => names.map((name) => `${name}: "bad" is used`);

describe('--staged', () => {
  it('lints the staged text of the changed files, before the first commit too', () => {
    const repo = repository();
    repo.stage({ [GUN]: BAD, 'A.rte/Clean.lua': GOOD, 'A.rte/Gone.lua': BAD });
    repo.write({ [GUN]: GOOD, 'A.rte/Clean.lua': BAD, 'A.rte/Untracked.lua': BAD });
    rmSync(join(repo.top, 'A.rte/Gone.lua'));
    expect(findings(repo)).toEqual(badIn('A.rte/Gone.lua', GUN));
  });

  it('passes in silence when no script is staged', () => {
    const repo = repository({ [GUN]: BAD, 'A.rte/Old.lua': BAD });
    repo.stage({ 'notes.txt': 'bad', '.history/Gun.lua': BAD });
    repo.git('rm', '-q', 'A.rte/Old.lua');
    expect(run(repo, ['--max-warnings', '0'])).toMatchObject({ status: 0, stdout: '', stderr: '' });
  });

  it('lints a renamed file, and a staged INI file', () => {
    const repo = repository({ 'A.rte/Old.lua': BAD });
    repo.git('mv', 'A.rte/Old.lua', GUN);
    repo.stage({ 'A.rte/Index.ini': 'DataModule\n\tIncludeFile = A.rte/Bad.ini\n' });
    expect(findings(repo)).toEqual([...badIn(GUN), 'A.rte/Index.ini: A.rte/Bad.ini']);
  });

  it('does not take a calibre for a hidden name', () => {
    const repo = repository();
    repo.stage({ 'A.rte/.45 Colt.lua': BAD, 'A.rte/._Colt.lua': BAD, 'node_modules/a.lua': BAD });
    expect(findings(repo)).toEqual(badIn('A.rte/.45 Colt.lua'));
  });

  it('takes odd file names', () => {
    const repo = repository();
    const odd = ['-dash.lua', '[WIP] Guns & Co (2).rte/Пушка.LUA', ...(isWindows ? [] : ['q"*\n\t\\.lua'])];
    repo.stage(Object.fromEntries(odd.map((name) => [name, BAD])));
    expect(findings(repo)).toEqual(badIn(...odd));
    expect(findings(repo, ['[WIP] Guns & Co (2).rte'])).toEqual(badIn(odd[1]));
    run(repo, ['--fix']);
    expect(odd.map((name) => repo.git('show', `:0:${name}`))).toEqual(odd.map(() => GOOD));
  });

  it('covers the whole repository from a subfolder, unless paths narrow it', () => {
    const repo = repository();
    repo.git('config', 'diff.relative', 'true');
    repo.stage({ [GUN]: BAD, 'B.rte/Bomb.lua': BAD });
    expect(findings(repo, [], join(repo.top, 'B.rte'))).toEqual(badIn(GUN, 'B.rte/Bomb.lua'));
    expect(findings(repo, ['.'], join(repo.top, 'B.rte'))).toEqual(badIn('B.rte/Bomb.lua'));
    expect(run(repo, ['C.rte'])).toMatchObject({ status: 2, stderr: expect.stringContaining('"C.rte"') });
  });

  it('reads the module from the index, and other modules from disk', () => {
    const repo = repository({ 'A.rte/Index.ini': INDEX });
    repo.stage({ [GUN]: 'print(tell)' });
    repo.write({ 'A.rte/Index.ini': 'DataModule\n', 'Base.rte/Index.ini': 'DataModule\n' });
    expect(findings(repo)).toEqual([expect.stringContaining('roles=1 base=true')]);
  });

  it('does not count on a file that the commit will lack', () => {
    const repo = repository({ 'A.rte/Index.ini': 'DataModule\n\tIncludeFile = A.rte/More/Guns.ini\n' });
    repo.stage({ [GUN]: 'print(tell)' });
    repo.write({ 'A.rte/More/Guns.ini': INDEX });
    expect(findings(repo)).toEqual([expect.stringContaining('roles=0')]);
  });

  it('uses the staged configuration, or one that is not added', () => {
    const repo = repository();
    repo.stage({ [GUN]: BAD });
    repo.write({ 'rtelint.json': '{ "rules": { "no-bad": "off" } }' });
    expect(findings(repo)).toEqual([]);
    repo.git('add', 'rtelint.json');
    repo.write({ 'rtelint.json': '{}' });
    expect(findings(repo)).toEqual([]);
  });

  it('applies the baseline as it is staged', () => {
    const repo = repository({ [GUN]: BAD });
    cli.run(repo.top, ['--write-baseline']);
    repo.stage({ [GUN]: `${BAD}local x = bad\n` });
    expect(findings(repo)).toEqual(badIn(GUN, GUN));
    expect(run(repo).stderr).toContain('rtelint-baseline.json does not count');
    repo.git('add', 'rtelint-baseline.json');
    cli.run(repo.top, ['--write-baseline']);
    expect(findings(repo)).toEqual(badIn(GUN));
  });

  it('applies a baseline that git ignores', () => {
    const repo = repository({ [GUN]: BAD, '.gitignore': 'rtelint-baseline.json' });
    cli.run(repo.top, ['--write-baseline']);
    repo.stage({ [GUN]: `${BAD}local x = bad\n` });
    expect(findings(repo)).toEqual(badIn(GUN));
  });

  it('says when there is no repository, or no git', () => {
    const repo = repository();
    expect(run(repo, [], repo.outside)).toMatchObject({ status: 2, stderr: expect.stringMatching(/^rtelint: git: /) });
    const withoutGit = cli.run(repo.top, ['--staged'], { env: { PATH: repo.outside } });
    expect(withoutGit).toMatchObject({ status: 2, stderr: expect.stringContaining('needs git') });
  });
});

describe('with the real rules, a commit', () => {
  const real = useCli();
  const MOD = {
    'A.rte/Index.ini': 'DataModule\n\tSupportedGameVersion = 6.2.2\n\tScriptPath = A.rte/Gun.lua\n',
    [GUN]: 'print(oldMistake)\ndofile("A.rte/Lib.lua")\nprint(Recoil)\n',
    'A.rte/Lib.lua': 'Recoil = 1\n',
    'A.rte/notes.txt': '',
  };

  it.each([
    ['rm A.rte/Gun.lua', ['Index.ini:3 missing-file']],
    ['rm --cached A.rte/Gun.lua', ['Index.ini:3 missing-file']],
    ['mv A.rte/Lib.lua A.rte/Shared.lua', ['Gun.lua:2 missing-file', 'Gun.lua:3 undefined-global']],
    ['rm A.rte/notes.txt', []],
    ['rm -r A.rte', []],
  ])('is checked against what refers to a removed file, and shows no old finding: git %s', (command, expected) => {
    const repo = repository(MOD);
    repo.git(...command.split(' '));
    const { stdout } = real.run(repo.top, ['--staged', '--format=json', '--only=missing-file,undefined-global'], repo);
    const found = JSON.parse(stdout).flatMap(({ filePath, messages }) =>
      messages.map(({ line, ruleId }) => `${basename(filePath)}:${line} ${ruleId}`),
    );
    expect(found).toEqual(expected);
  });

  it('stops at a fault in an INI file, and at a picture that is renamed', () => {
    const icon = `DataModule\n\tSupportedGameVersion = 6.2.2\n\tIconFile = ContentFile\n\t\tFilePath = A.rte/Icon.png\n`;
    const repo = repository({ 'A.rte/Index.ini': icon, 'A.rte/Icon.png': '' });
    const commit = () => real.run(repo.top, ['--staged'], repo);
    repo.git('mv', 'A.rte/Icon.png', 'A.rte/Logo.png');
    expect(commit()).toMatchObject({ status: 1, stdout: expect.stringMatching(/Index\.ini\s+4:.*missing-file/) });
    repo.stage({ 'A.rte/Index.ini': icon.replace('Icon.png', 'Logo.png') });
    expect(commit().status).toBe(0);
    repo.stage({ 'A.rte/Index.ini': icon.replace('Icon.png', 'Logo.png').replace('FilePath', 'FilePaht') });
    expect(commit()).toMatchObject({ status: 1, stdout: expect.stringContaining('ini-property') });
  });
});

describe('--staged --fix', () => {
  it('fixes and stages a file that is staged whole', () => {
    const repo = repository({ 'A.rte/Other.lua': BAD });
    repo.stage({ [GUN]: BAD });
    expect(run(repo, ['--fix', '--max-warnings', '0']).status).toBe(0);
    expect([repo.read(GUN), repo.git('show', `:${GUN}`)]).toEqual([GOOD, GOOD]);
    expect(repo.git('status', '--porcelain')).toBe(`A  ${GUN}\n`);
  });

  it.each([[[]], [['--assume-unchanged']], [['--skip-worktree']]])('leaves unstaged edits alone %j', (flags) => {
    const repo = repository();
    repo.stage({ [GUN]: BAD });
    repo.git('update-index', ...flags, GUN);
    repo.write({ [GUN]: `${BAD}print(2)\n` });
    const { status, stdout, stderr } = run(repo, ['--fix', '--max-warnings', '0']);
    expect([status, stdout, stderr]).toEqual([
      1,
      expect.stringContaining('no-bad'),
      expect.stringContaining('unstaged'),
    ]);
    expect([repo.read(GUN), repo.git('show', `:${GUN}`)]).toEqual([`${BAD}print(2)\n`, BAD]);
  });

  it('keeps CRLF on disk and LF in the index under autocrlf', () => {
    const repo = repository();
    repo.git('config', 'core.autocrlf', 'true');
    repo.stage({ [GUN]: 'print(bad)\r\n' });
    run(repo, ['--fix']);
    expect([repo.read(GUN), repo.git('show', `:${GUN}`)]).toEqual(['print(good)\r\n', GOOD]);
  });

  it('fails when the index is locked', () => {
    const repo = repository();
    repo.stage({ [GUN]: BAD });
    repo.write({ '.git/index.lock': '' });
    expect(run(repo, ['--fix'])).toMatchObject({ status: 2, stderr: expect.stringContaining('not staged') });
  });

  it.skipIf(isWindows)('does not write through a staged link', () => {
    const repo = repository();
    repo.write({ 'draft.txt': BAD });
    symlinkSync('draft.txt', join(repo.top, 'Link.lua'));
    repo.git('add', 'Link.lua');
    expect(run(repo, ['--fix']).status).toBe(0);
    expect(repo.read('draft.txt')).toBe(BAD);
  });
});
