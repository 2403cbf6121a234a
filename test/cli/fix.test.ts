import { execFileSync } from 'node:child_process';
import { chmodSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { SAMPLE_CLI, useCli } from '../support/cli.js';
import { isWindows, tempFolder } from '../support/temp-folder.js';

const { run } = useCli(SAMPLE_CLI);

/** Written byte for byte, as Latin-1. */
const SAVED_FORMS = {
  'plain.lua': 'x = bad;  -- stays\n',
  'no final line end.lua': 'a = 1\nx = bad',
  'crlf.LUA': '-- a\r\nx = bad\r\ny = 2\n',
  'cr.lua': '-- a\rx = bad\r',
  'bom.lua': '\xef\xbb\xbfx = "\xc3\xa9" .. bad\n',
  'windows-1252.lua': '-- caf\xe9\nx = "\xe9" .. bad\n',
  'windows-1251.lua': 'x = "\xcf\xf0\xe8\xe2\xe5\xf2" .. bad\r\n',
  '[WIP] Guns & Co (2).rte/gbk é.lua': 'x = "\xc4\xe3\xba\xc3" .. bad\n',
  'long.lua': 'x = bad\n'.repeat(2000),
  ...(!isWindows && { 'odd "name"\t\\.lua': 'x = bad\n' }),
};

function savedFolder(): string {
  const entries = Object.entries(SAVED_FORMS).map(([path, text]) => [path, Buffer.from(text, 'latin1')]);
  return tempFolder(Object.fromEntries(entries));
}

function expectForms(folder: string, word: string): void {
  for (const [path, text] of Object.entries(SAVED_FORMS)) {
    expect(readFileSync(join(folder, path), 'latin1'), path).toBe(text.replaceAll('bad', word));
  }
}

const gitApply = (cwd: string, input: Uint8Array) =>
  execFileSync('git', ['-c', 'core.autocrlf=false', 'apply', '--whitespace=nowarn'], { cwd, input });

describe('--fix', () => {
  it('changes no other byte, however the file was saved', () => {
    const folder = savedFolder();
    expect(run(folder, ['--fix'])).toMatchObject({ status: 0, stdout: '' });
    expectForms(folder, 'good');
    expect(run(folder, ['--fix'])).toMatchObject({ status: 0, stdout: '', stderr: '' });
  });

  it('leaves unsafe fixes until they are asked for, and reports what is left', () => {
    const folder = tempFolder({ 'a.lua': 'x = bad + worse' });
    const safe = run(folder, ['--fix']);
    expect(safe).toMatchObject({ status: 1, stderr: 'rtelint: Applied 1 fix to 1 file.\n' });
    expect(safe.stdout).toMatch(/1:12 +error/);
    expect(run(folder, ['--fix', '--unsafe-fixes']).status).toBe(0);
    expect(readFileSync(join(folder, 'a.lua'), 'utf8')).toBe('x = good + better');
  });

  it('does not touch a file with nothing to fix', () => {
    const folder = tempFolder({ 'a.lua': 'x = 1' });
    const { ino, mtimeMs } = statSync(join(folder, 'a.lua'));
    run(folder, ['--fix']);
    expect(statSync(join(folder, 'a.lua'))).toMatchObject({ ino, mtimeMs });
  });

  it('keeps the findings of a read-only file, and fixes the others', () => {
    const folder = tempFolder({ 'a.lua': 'x = bad', 'b.lua': 'x = bad' });
    chmodSync(join(folder, 'a.lua'), 0o444);
    const { status, stdout, stderr } = run(folder, ['--fix']);
    expect(status).toBe(2);
    expect(stdout).toContain('"bad" is used');
    expect(stderr).toContain('a.lua: Not fixed: the file is read-only');
    expect(['a.lua', 'b.lua'].map((name) => readFileSync(join(folder, name), 'utf8'))).toEqual(['x = bad', 'x = good']);
  });

  it('filters standard input', () => {
    const folder = tempFolder({ 'a.lua': 'y = bad' });
    const filter = (input: string) => run(folder, ['--fix', '--stdin-filename', 'a.lua'], { input });
    expect(filter('x = bad + worse')).toMatchObject({
      stdout: 'x = good + worse',
      stderr: expect.stringContaining('no-worse'),
    });
    expect(filter('x = (').stdout).toBe('x = (');
    expect(readFileSync(join(folder, 'a.lua'), 'utf8')).toBe('y = bad');
  });
});

describe('--diff', () => {
  it('writes nothing, and prints a patch that git applies', () => {
    const folder = savedFolder();
    const { status, bytes } = run(folder, ['--diff']);
    expect(status).toBe(0);
    expectForms(folder, 'bad');
    gitApply(folder, bytes);
    expectForms(folder, 'good');
  });

  it('exits by the findings that are still on disk', () => {
    const folder = tempFolder({ 'a.lua': 'x = worse\n' });
    expect(run(folder, ['--diff', '--unsafe-fixes', '--fix'])).toMatchObject({
      status: 1,
      stdout: '--- a/a.lua\n+++ b/a.lua\n@@ -1,1 +1,1 @@\n-x = worse\n+x = better\n',
    });
    expect(readFileSync(join(folder, 'a.lua'), 'utf8')).toBe('x = worse\n');
  });

  it.skipIf(isWindows)('patches a linked script once, at its target', () => {
    const folder = tempFolder({ 'a.lua': 'x = bad\n' });
    symlinkSync('a.lua', join(folder, 'link.lua'));
    gitApply(folder, run(folder, ['--diff']).bytes);
    expect(readFileSync(join(folder, 'link.lua'), 'utf8')).toBe('x = good\n');
  });
});
