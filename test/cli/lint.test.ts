import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { symlinkSync } from 'node:fs';
import { join, relative, sep } from 'node:path';
import { describe, expect, it } from 'vitest';
import { PLAIN_ENV, SAMPLE_CLI, useCli } from '../support/cli.js';
import { indexIni } from '../support/lint.js';
import { isWindows, tempFolder } from '../support/temp-folder.js';

const { bin, run } = useCli(SAMPLE_CLI);

/** Each finding as `path rule message`. */
function findings(folder: string, ...args: string[]): string[] {
  const { stdout, stderr } = run(folder, [...args, '--format', 'json']);
  expect(stdout, stderr).not.toBe('');
  return JSON.parse(stdout).flatMap(({ filePath, messages }) =>
    messages.map((each) => `${relative(folder, filePath).replaceAll(sep, '/')} ${each.ruleId} ${each.message}`),
  );
}

describe('output', () => {
  const files = { 'a.lua': `x = bad\n${'\n'.repeat(8)}longer_name = worse\n`, 'b.lua': 'x = 1\n' };

  it('is laid out as ESLint does', () => {
    expect(run(tempFolder(files), [])).toMatchObject({
      status: 1,
      stderr: '',
      stdout: `
a.lua
   1:5   warning  "bad" is used    no-bad
  10:15  error    "worse" is used  no-worse

✖ 2 problems (1 error, 1 warning)
  0 errors and 1 warning potentially fixable with the \`--fix\` option.
  1 more with \`--fix --unsafe-fixes\`, which may change what a script does.

`,
    });
  });

  it("has ESLint's shape as JSON", () => {
    const folder = tempFolder(files);
    const counts = { fatalErrorCount: 0, fixableErrorCount: 0 };
    const bad = { ruleId: 'no-bad', severity: 1, message: '"bad" is used', fix: { range: [4, 7], text: 'good' } };
    const [a, b] = JSON.parse(run(folder, ['--format', 'json']).stdout);
    expect(a).toMatchObject({ ...counts, errorCount: 1, warningCount: 1, fixableWarningCount: 1 });
    expect(a.messages[0]).toEqual({ ...bad, category: 'other', line: 1, column: 5, endLine: 1, endColumn: 8 });
    expect(a.messages[1].fix).toBeUndefined();
    expect(a.messages[1].suggestions[0].fix.text).toBe('better');
    expect(b).toMatchObject({ filePath: join(folder, 'b.lua'), messages: [], errorCount: 0, warningCount: 0 });
  });

  it('is empty when all is well', () => {
    expect(run(tempFolder(files), ['b.lua'])).toMatchObject({ status: 0, stdout: '', stderr: '' });
  });

  it('has colour only when asked, and never with NO_COLOR', () => {
    const folder = tempFolder(files);
    expect(run(folder, [], { env: { FORCE_COLOR: '1' } }).stdout).toContain('\x1b[31merror');
    expect(run(folder, [], { env: { FORCE_COLOR: '1', NO_COLOR: '1' } }).stdout).not.toContain('\x1b');
  });

  it.skipIf(isWindows)('keeps control characters from the terminal', () => {
    const folder = tempFolder({ 'a\x1b[2J.lua': '-- rtelint-disable-line \x1b]0;x\x07\n' });
    const { stdout } = run(folder, []);
    expect(stdout).toContain('a\\x1b[2J.lua');
    expect(stdout).not.toContain('\x1b');
    expect(run(folder, ['\x1b[2Jnowhere']).stderr).not.toContain('\x1b');
  });

  it('comes whole through a pipe, and survives one that closes', async () => {
    const folder = tempFolder({ 'a.lua': 'x = bad\n'.repeat(10_000) });
    expect(JSON.parse(run(folder, ['--format', 'json']).stdout)[0].messages).toHaveLength(10_000);

    const child = spawn(process.execPath, [bin], { cwd: folder, env: PLAIN_ENV });
    child.stdout.destroy();
    let stderr = '';
    child.stderr.on('data', (text) => (stderr += text));
    const [status] = await once(child, 'close');
    expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  });
});

describe('exit codes', () => {
  it.each([
    [[], 0],
    [['--max-warnings', '2'], 0],
    [['--max-warnings', '1'], 1],
    [['--max-warnings', '0', '--quiet'], 1],
    [['--rule', 'no-bad=error'], 1],
    [['--rule', 'no-bad=off', '--max-warnings', '0'], 0],
  ])('two warnings with %j give %i', (args, status) => {
    expect(run(tempFolder({ 'a.lua': 'x = bad + bad' }), args).status).toBe(status);
  });

  it('gives a file that does not load one syntax-error, and goes on', () => {
    const folder = tempFolder({ 'a.lua': 'x = bad bad bad', 'b.lua': 'x = bad' });
    expect(findings(folder)).toEqual([expect.stringMatching(/^a.lua syntax-error /), 'b.lua no-bad "bad" is used']);
    expect(run(folder, []).status).toBe(1);
  });

  it('reports a rule that throws with its file, and goes on', () => {
    const folder = tempFolder({ 'a.lua': 'x = boom + boom + bad', 'b.lua': 'x = bad' });
    expect(findings(folder)).toEqual([
      'a.lua null Internal fault in rule throwing: went off',
      'a.lua no-bad "bad" is used',
      'b.lua no-bad "bad" is used',
    ]);
    const stderr = 'rtelint: a.lua: Internal fault in rule throwing: went off\n';
    expect(run(folder, [])).toMatchObject({ status: 2, stderr });
  });

  it.skipIf(isWindows)('reports a file that is refused or unreadable, and goes on', () => {
    const folder = tempFolder({ 'a.lua': '\x1bLJ\x02\x00', 'c.lua': 'x = bad' });
    symlinkSync('b.lua', join(folder, 'b.lua'));
    symlinkSync('.', join(folder, 'loop'));
    expect(findings(folder)).toEqual([
      expect.stringMatching(/^a.lua null .*bytecode/),
      expect.stringMatching(/^b.lua null .*cannot be read/),
      'c.lua no-bad "bad" is used',
    ]);
    expect(run(folder, []).status).toBe(2);
  });
});

describe('choosing rules', () => {
  const ruleIds = (...args: string[]) =>
    findings(tempFolder({ 'a.lua': 'x = bad + worse + ugly' }), ...args).map((line) => line.split(' ')[1]);

  it.each([
    [[], ['no-bad', 'no-worse']],
    [['--quiet'], ['no-worse']],
    [
      ['--only', 'no-ugly,no-bad'],
      ['no-bad', 'no-ugly'],
    ],
    [['--only', 'style'], ['no-ugly']],
    [['--only', 'syntax-error'], []],
    [
      ['--rule', 'style=warn', '--rule', 'no-bad=off'],
      ['no-worse', 'no-ugly'],
    ],
  ])('%j', (args, expected) => expect(ruleIds(...args)).toEqual(expected));
});

describe('modules', () => {
  const module = (version: string) => `DataModule\n\tSupportedGameVersion = ${version}\n`;
  const mods = {
    'Loose/a.lua': 'x = tell',
    'New.rte/Index.ini': module('6.1.0'),
    'New.rte/a.lua': 'x = tell',
    'Old.rte/Index.ini': 'DataModule\n',
    'Old.rte/a.lua': 'x = tell',
    'Pre.rte/Index.ini': module('5.1.0'),
    'Pre.rte/a.lua': 'x = tell',
  };
  const games = (lines: string[]) => lines.map((line) => /game=(\S+)/.exec(line)?.[1]);

  it('takes the game version from each Index.ini, with one note', () => {
    const folder = tempFolder(mods);
    expect(games(findings(folder))).toEqual(['6.2', '6.2', 'portable', 'portable']);
    expect(run(folder, []).stderr).toMatch(/^rtelint: Old.rte, Pre.rte do not declare .* --game 6.2 .*\n$/);
  });

  it('lets --game decide for all', () => {
    const folder = tempFolder(mods);
    expect(games(findings(folder, '--game', 'classic'))).toEqual(Array(4).fill('classic'));
    expect(run(folder, ['--game', '6.2']).stderr).toBe('');
  });

  it("knows the game's modules with --game-dir", () => {
    const folder = tempFolder({ 'Work/My.rte/a.lua': 'x = tell', 'Game/Data/Base.rte/Index.ini': 'DataModule\n' });
    expect(findings(folder, 'Work')[0]).toContain('base=false');
    expect(findings(folder, 'Work', '--game-dir', 'Game')[0]).toContain('base=true');
  });

  const example = {
    'Example.rte/Index.ini': indexIni('AHuman', ['Script.lua', 'Bad.lua']),
    'Example.rte/Script.lua': 'x = tell',
  };
  const inIni = 'Example.rte/Index.ini bad-in-ini Example.rte/Bad.lua';
  const inScript = 'Example.rte/Script.lua telling game=6.2 globals= roles=1 base=false';

  it('reports on an INI file only when it or its folder is linted', () => {
    const folder = tempFolder(example);
    expect(findings(folder, 'Example.rte')).toEqual([inIni, inScript]);
    expect(findings(folder, 'Example.rte/Index.ini')).toEqual([inIni]);
    expect(findings(folder, 'Example.rte/Script.lua')).toEqual([inScript]);
  });

  it('lints standard input in the place of a file', () => {
    const args = ['--stdin-filename', 'Example.rte/Script.lua'];
    const { stdout } = run(tempFolder(example), args, { input: '\ny = tell' });
    expect(stdout).toMatch(/2:5 +warning +game=6.2 globals= roles=1/);
  });
});
