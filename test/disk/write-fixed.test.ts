import * as fs from 'node:fs';
import { join } from 'node:path';
import { afterEach, expect, it, vi } from 'vitest';
import { writeFixed } from '../../src/disk/write-fixed.js';
import { fromNativePath } from '../../src/mod/paths.js';
import { reportsOf } from '../support/lint.js';
import { noBad } from '../support/sample-rules.js';
import { isWindows, tempFolder } from '../support/temp-folder.js';

vi.mock('node:fs', async (original) => ({ ...(await original<typeof fs>()) }));
afterEach(() => vi.restoreAllMocks());

function prepare() {
  const folder = tempFolder({ 'a.lua': 'x = bad' });
  const file = join(folder, 'a.lua');
  const [report] = reportsOf(noBad, 'x = bad', {}, 'safe');
  const write = (path = file) => writeFixed({ ...report, path: fromNativePath(path) });
  const contents = () => fs.readdirSync(folder).map((name) => fs.readFileSync(join(folder, name), 'utf8'));
  return { folder, file, write, contents };
}

it.skipIf(isWindows)('keeps the mode', () => {
  const { file, write, contents } = prepare();
  fs.chmodSync(file, 0o767);
  expect(write().faults).toEqual([]);
  expect(contents()).toEqual(['x = good']);
  expect(fs.statSync(file).mode & 0o777).toBe(0o767);
});

it.skipIf(isWindows)('keeps a link a link, and does not mind meeting its target too', () => {
  const { folder, write, contents } = prepare();
  const link = join(folder, 'link.lua');
  fs.symlinkSync('a.lua', link);
  expect([...write(link).faults, ...write().faults]).toEqual([]);
  expect(fs.lstatSync(link).isSymbolicLink()).toBe(true);
  expect(contents()).toEqual(['x = good', 'x = good']);
});

it('leaves a file that changed after it was read', () => {
  const { file, write, contents } = prepare();
  fs.writeFileSync(file, 'y = bad');
  const { faults, problems } = write();
  expect(faults).toEqual([{ message: 'Not fixed: the file changed after it was read' }]);
  expect(problems).toHaveLength(1);
  expect(contents()).toEqual(['y = bad']);
});

it('does not bring back a file that was removed', () => {
  const { file, write, contents } = prepare();
  fs.rmSync(file);
  expect(write().faults[0].message).toContain('removed');
  expect(contents()).toEqual([]);
});

it('loses nothing when the disk fills, nor if it were killed in mid-write', () => {
  const { file, write, contents } = prepare();
  let meanwhile;
  vi.spyOn(fs, 'writeFileSync').mockImplementation((descriptor) => {
    fs.writeSync(descriptor as number, 'x =');
    meanwhile = fs.readFileSync(file, 'utf8');
    throw Object.assign(new Error('no space left on device'), { code: 'ENOSPC' });
  });
  expect(write().faults).toEqual([{ message: 'Not fixed: the disk is full' }]);
  expect(meanwhile).toBe('x = bad');
  expect(contents()).toEqual(['x = bad']);
});
