import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, truncateSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, posix, win32 } from 'node:path';
import { afterEach, beforeEach, describe, expect, it } from 'vitest';
import { diskSource } from '../../src/disk/disk-source.js';
import { filesUnder } from '../../src/mod/folders.js';
import { memorySource } from '../../src/mod/memory-source.js';
import { fromNativePath, parentOf, relativePath, toNativePath } from '../../src/mod/paths.js';
import { Workspace } from '../../src/mod/workspace.js';

const scriptsUnder = (files, folder) => filesUnder(files, folder, () => true).filter((path) => /\.lua$/i.test(path));

describe('paths', () => {
  it.each([
    ['c:\\Mods\\A.rte\\', 'C:/Mods/A.rte', 'C:\\Mods\\A.rte'],
    ['C:/Mods/x/../A.rte', 'C:/Mods/A.rte', 'C:\\Mods\\A.rte'],
    ['\\\\?\\C:\\Mods', 'C:/Mods', 'C:\\Mods'],
    ['\\\\server\\share\\', '//server/share', '\\\\server\\share'],
    ['\\\\?\\UNC\\server\\share\\A.rte', '//server/share/A.rte', '\\\\server\\share\\A.rte'],
  ])('turns the Windows path %s into %s and back', (given, portable, native) => {
    expect(fromNativePath(given)).toBe(portable);
    expect(toNativePath(portable)).toBe(native);
  });

  it.each([
    [win32, ['C:\\Mods\\A.rte', 'C:\\', 'C:\\mods', 'D:\\Game', '\\\\server\\share\\A'], ['a\\b/', '\\top', 'C:a']],
    [posix, ['/Mods/A.rte', '/', '/mods', '/Mods/a\\b'], ['a\\b/', 'C:/a', '//a/b']],
  ])('resolves and relates paths as Node does, on system %#', (system, folders, others) => {
    for (const base of folders) {
      for (const path of [...folders, ...others, '.', '../x/./y', '../../..']) {
        if (path === 'C:a' && system === win32 && !base.startsWith('C:')) continue;
        const resolved = system.resolve(base, path);
        expect(fromNativePath(path, base)).toBe(fromNativePath(resolved));
        const relative = system.relative(base, resolved).replaceAll(system.sep, '/');
        expect(relativePath(base, resolved)).toBe(relative.replace(/(?<=share)\/$/, ''));
      }
    }
  });

  it('leaves a backslash in a POSIX name alone', () => {
    expect(fromNativePath('/mods/a\\b/')).toBe('/mods/a\\b');
  });

  it.each([
    ['/a', '/'],
    ['C:/a', 'C:/'],
    ['//server/share/a', '//server/share'],
  ])('goes up from %s to %s and no further', (path, top) => {
    expect([parentOf(path), parentOf(top)]).toEqual([top, undefined]);
  });
});

describe('memorySource', () => {
  it('lies over its fallback', () => {
    const source = memorySource(
      { '/m/a.lua': 'new', '/m/x/c.lua': '' },
      memorySource({ '/m/a.lua': 'old', '/m/b.lua': 'b' }),
    );
    expect(['a', 'b'].map((name) => Buffer.from(source.read(`/m/${name}.lua`)).toString())).toEqual(['new', 'b']);
    expect(scriptsUnder(source, '/')).toEqual(['/m/a.lua', '/m/b.lua', '/m/x/c.lua']);
    expect([source.list('/m/a.lua'), source.list('/other')]).toEqual([undefined, undefined]);
    expect(() => source.read('/m/gone.lua')).toThrow('no such file');
  });
});

describe('diskSource', () => {
  const isPosix = process.platform !== 'win32';
  let top: string;
  beforeEach(() => {
    top = fromNativePath(mkdtempSync(join(tmpdir(), 'rtelint-')));
  });
  afterEach(() => rmSync(top, { recursive: true }));

  const write = (...paths: string[]) => {
    for (const path of paths) {
      mkdirSync(dirname(join(top, path)), { recursive: true });
      writeFileSync(join(top, path), '');
    }
  };
  const scripts = (folder = '') => scriptsUnder(diskSource, top + folder).map((path) => path.slice(top.length + 1));
  const failureOf = (name: string) => new Workspace(diskSource).scriptAt(`${top}/${name}`).failure;

  it('finds scripts in any letter case, but not in .git or node_modules', () => {
    write('A.rte/a.LUA', 'A.rte/b.lua/c.lua', 'A.rte/d.ini', '.git/e.lua', 'node_modules/f.lua');
    expect(scripts()).toEqual(['A.rte/a.LUA', 'A.rte/b.lua/c.lua']);
    expect(failureOf('A.rte/a.LUA')).toBeUndefined();
  });

  it.runIf(isPosix)('follows links, but not round a loop', () => {
    write('mod/a.lua', 'shared/b.lua');
    symlinkSync('../shared', join(top, 'mod/shared'));
    symlinkSync('../mod', join(top, 'shared/back'));
    symlinkSync('..', join(top, 'mod/up'));
    symlinkSync('ring.lua', join(top, 'mod/ring.lua'));
    expect(scripts('/mod')).toEqual(['mod/a.lua', 'mod/ring.lua', 'mod/shared/b.lua']);
    expect(failureOf('mod/ring.lua')?.message).toContain('symbolic links');
  });

  it.runIf(isPosix)('does not try every way through folders that all link to each other', () => {
    const names = [...'abcdefghijkl'];
    write(...names.map((name) => `${name}/x.lua`));
    for (const from of names) for (const to of names) symlinkSync(`../${to}`, join(top, from, to));
    expect(scripts('/a')).toHaveLength(names.length);
  });

  // Node cannot make a FIFO by itself.
  it.runIf(process.platform === 'linux')('does not wait on a FIFO', () => {
    execFileSync('mkfifo', [join(top, 'pipe.lua')]);
    expect(failureOf('pipe.lua')?.message).toBe('the file cannot be read: it is not a regular file');
  });

  it('refuses a huge file by its size', () => {
    write('huge.lua');
    truncateSync(join(top, 'huge.lua'), 50 * 2 ** 20);
    expect(failureOf('huge.lua')).toMatchObject({ kind: 'refused', message: expect.stringContaining('is 50 MB') });
  });
});
