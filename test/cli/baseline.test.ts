import { existsSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { SAMPLE_CLI, useCli } from '../support/cli.js';
import { tempFolder } from '../support/temp-folder.js';

const { run } = useCli(SAMPLE_CLI);
const FILE = 'rtelint-baseline.json';
const GUN = 'function Create(self)\n\tself.a = bad\nend\n\nfunction Update(self)\n\tprint(worse)\nend\n';

function recorded(files = {}) {
  const folder = tempFolder({ 'A.rte/Gun.lua': GUN, 'A.rte/Sub/Bomb.lua': 'print(bad)\n', ...files });
  expect(run(folder, ['--write-baseline'])).toMatchObject({ status: 0, stdout: '' });
  return folder;
}

const stored = (folder: string) => JSON.parse(readFileSync(join(folder, FILE), 'utf8'));

function findings(cwd: string, ...args: string[]) {
  const results = JSON.parse(run(cwd, ['--format', 'json', ...args]).stdout);
  return results.flatMap(({ messages }) => messages.map(({ line, ruleId }) => `${line} ${ruleId}`));
}

function afterEditing(text: string) {
  const folder = recorded();
  writeFileSync(join(folder, 'A.rte/Gun.lua'), text);
  return findings(folder);
}

describe('--write-baseline', () => {
  it('writes a versioned, sorted file with relative paths', () => {
    expect(readFileSync(join(recorded(), FILE), 'utf8')).toBe(`{
  "version": 1,
  "files": {
    "A.rte/Gun.lua": [
      { "rule": "no-bad", "at": "bad", "line": "self.a = bad", "after": "function Create(self)" },
      { "rule": "no-worse", "at": "worse", "line": "print(worse)", "after": "function Update(self)" }
    ],
    "A.rte/Sub/Bomb.lua": [
      { "rule": "no-bad", "at": "bad", "line": "print(bad)", "after": "" }
    ]
  }
}
`);
  });

  it('keeps the entries of files and rules that it did not run on', () => {
    const folder = recorded();
    const before = stored(folder);
    run(join(folder, 'A.rte/Sub'), ['--write-baseline']);
    run(folder, ['--write-baseline', '--only', 'no-bad']);
    expect(stored(folder)).toEqual(before);
    expect(existsSync(join(folder, 'A.rte/Sub', FILE))).toBe(false);
  });

  it('drops what was mended and files that are gone', () => {
    const folder = recorded({ 'A.rte/Index.ini': 'DataModule\n\tIncludeFile = A.rte/Bad.ini\n' });
    expect(Object.keys(stored(folder).files)).toHaveLength(3);
    writeFileSync(join(folder, 'A.rte/Index.ini'), 'DataModule\n');
    writeFileSync(join(folder, 'A.rte/Gun.lua'), '');
    rmSync(join(folder, 'A.rte/Sub/Bomb.lua'));
    run(folder, ['--write-baseline']);
    expect(stored(folder)).toEqual({ version: 1, files: {} });
  });

  it('keeps the entries of a file that cannot be checked, and fails', () => {
    const folder = recorded();
    const before = stored(folder);
    writeFileSync(join(folder, 'A.rte/Gun.lua'), `--${'x'.repeat(5 * 2 ** 20)}`);
    expect(run(folder, ['--write-baseline']).status).toBe(2);
    expect(stored(folder)).toEqual(before);
  });

  it('writes into a module that lies outside the current folder', () => {
    const folder = tempFolder({ 'A.rte/Gun.lua': GUN, 'elsewhere/notes.txt': '' });
    run(join(folder, 'elsewhere'), ['--write-baseline', '../A.rte']);
    expect(Object.keys(stored(join(folder, 'A.rte')).files)).toEqual(['Gun.lua']);
    expect(findings(folder)).toEqual([]);
  });

  it('records what --fix leaves', () => {
    const folder = tempFolder({ 'A.rte/Gun.lua': GUN });
    run(folder, ['--write-baseline', '--fix']);
    expect(stored(folder).files['A.rte/Gun.lua']).toMatchObject([{ rule: 'no-worse' }]);
  });

  it.each([['--diff'], ['--no-baseline'], ['--stdin-filename', 'a.lua']])('refuses %s', (...args) => {
    const { status, stderr } = run(tempFolder({ 'a.lua': '' }), ['--write-baseline', ...args], { input: '' });
    expect([status, stderr]).toEqual([2, expect.stringContaining(args[0])]);
  });
});

describe('a run with a baseline', () => {
  it('passes from any folder, and reports everything with --no-baseline', () => {
    const folder = recorded({ 'A.rte/Broken.lua': 'if a != b then end' });
    expect(run(folder, ['--max-warnings', '0'])).toMatchObject({ status: 0, stdout: '' });
    expect(findings(join(folder, 'A.rte/Sub'), 'Bomb.lua', '../Gun.lua')).toEqual([]);
    expect(findings(folder, '--no-baseline')).toHaveLength(4);
  });

  it.each([
    ['moved lines', `-- new\n\n${GUN.split('\n\n').reverse().join('\n')}`],
    ['CRLF and a byte-order mark', `\ufeff${GUN.replaceAll('\n', '\r\n')}`],
    ['CR', GUN.replaceAll('\n', '\r')],
    ['other spacing', GUN.replaceAll('\t', '    ').replace(' = ', '=')],
    ['a new line above', GUN.replace('\tself.a', '\tlocal b\n\tself.a')],
    ['a comment on the line', GUN.replace('bad', 'bad -- later')],
  ])('survives %s', (_, text) => expect(afterEditing(text)).toEqual([]));

  it('survives a changed message', () => {
    const folder = recorded({ 'A.rte/Tell.lua': 'print(tell)' });
    expect(findings(folder, '--game', 'classic')).toEqual([]);
  });

  it('survives a change of letter case in the path', () => {
    const folder = recorded();
    renameSync(join(folder, 'A.rte/Gun.lua'), join(folder, 'A.rte/GUN.LUA'));
    expect(findings(folder)).toEqual([]);
  });

  it('reports the copy of a recorded fault, not the original', () => {
    expect(afterEditing(`self.a = bad\n${GUN}`)).toEqual(['1 no-bad']);
    expect(afterEditing(`${GUN}self.a = bad\n`)).toEqual(['8 no-bad']);
  });

  it('reports a fault that takes the place of a mended one', () => {
    expect(afterEditing(`${GUN.replace('bad', '1')}print(bad)\n`)).toEqual(['8 no-bad']);
  });

  it.each([
    ['{ "version": 2, "entries": [] }', /version 2.*Update rtelint/],
    ['<<<<<<< HEAD\n{}', /Not valid JSON.*--write-baseline/],
    ['', /empty/],
    ['[]', /needs "version": 1/],
    ['{ "version": 1, "files": { "a.lua": [{ "rule": 3 }] } }', /"a.lua" must have/],
  ])('names the baseline %j and changes nothing', (text, cause) => {
    const folder = tempFolder({ 'a.lua': 'print(bad)', [FILE]: text });
    for (const flag of ['--fix', '--write-baseline']) {
      const { status, stderr } = run(folder, [flag]);
      expect(status).toBe(2);
      expect(stderr).toContain(FILE);
      expect(stderr).toMatch(cause);
    }
    expect(['a.lua', FILE].map((name) => readFileSync(join(folder, name), 'utf8'))).toEqual(['print(bad)', text]);
    expect(findings(folder, '--no-baseline')).toEqual(['1 no-bad']);
  });
});
