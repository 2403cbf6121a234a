import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { runRay } from '../../src/cli/ray.js';
import { inProject, projectText } from '../support/project.js';
import { tempFolder } from '../support/temp-folder.js';

const seam = inProject('fixtures/scenes/seam.json');

function run(file, options = {}) {
  const spies = [process.stdout, process.stderr].map((stream) => vi.spyOn(stream, 'write').mockReturnValue(true));
  try {
    const code = runRay(file, options);
    const [stdout, stderr] = spies.map((spy) => spy.mock.calls.map(([text]) => text).join(''));
    return { code, stdout, stderr };
  } finally {
    for (const spy of spies) spy.mockRestore();
  }
}

function saved(content) {
  const name = '[WIP] scene (2).json';
  return join(tempFolder({ [name]: content }), name);
}

test('json gives the results of the vectors, in order', () => {
  const file = inProject('fixtures/ray-vectors.json');
  const { cases } = JSON.parse(readFileSync(file, 'utf8'));
  const expected = cases.map(({ returns, argsAfter, lastRayHitPos }) => ({ returns, argsAfter, lastRayHitPos }));
  expect(JSON.parse(run(file, { format: 'json' }).stdout)).toEqual(expected);
});

test('the text is as the manual shows it, and --svg writes the picture', () => {
  const svg = join(tempFolder(), 'out.svg');
  const { code, stdout, stderr } = run(seam, { svg });
  expect([code, stderr]).toEqual([0, '']);
  expect(projectText('docs/ray-engine.md')).toContain(stdout);
  expect(readFileSync(svg, 'utf8')).toBe(projectText('docs/seam.svg'));
});

const text = readFileSync(seam, 'utf8').replaceAll('valley', 'vallée');

test.each([
  ['a byte-order mark', `\ufeff${text}`],
  ['CRLF', text.replaceAll('\n', '\r\n')],
  ['CR', text.replaceAll('\n', '\r')],
  ['Windows-1252', Buffer.from(text, 'latin1')],
  ['UTF-16LE', Buffer.from(`\ufeff${text}`, 'utf16le')],
  ['UTF-16BE', Buffer.from(`\ufeff${text}`, 'utf16le').swap16()],
  ['UTF-16LE and no mark', Buffer.from(text, 'utf16le')],
  ['UTF-16BE and no mark', Buffer.from(text, 'utf16le').swap16()],
])('a file saved with %s gives the same result', (_, content) => {
  const expected = run(saved(text));
  expect(expected.stdout).toContain('vallée');
  expect(run(saved(content))).toEqual(expected);
});

test.each([
  ['The file is empty', ' \n'],
  ['line 2, column 9', '{\r\n "a": 1,}'],
  ['binary data', Buffer.alloc(99)],
  ['the file must be an object, not a list of 1', '['.repeat(50_000) + ']'.repeat(50_000)],
  ['past the limit of 16 MB', Buffer.alloc(17 * 2 ** 20, ' ')],
  ['case 4 (name "the id of the object", call "CastMoRay"', text.replace('CastMORay', 'CastMoRay')],
])('a bad file gets exit 2 and "%s"', (message, content) => {
  const file = saved(content);
  const { code, stdout, stderr } = run(file);
  expect([code, stdout]).toEqual([2, '']);
  expect(stderr).toContain(`${file}: `);
  expect(stderr).toContain(message);
});

test('wrong paths and formats are explained, and the scene file is never overwritten', () => {
  const file = saved(text);
  const folder = tempFolder();
  expect(run(join(folder, 'none.json')).stderr).toContain('none.json: cannot read the file: no such file');
  expect(run(folder).stderr).toContain('cannot read the file');
  expect(run(file, { format: 'sarif' }).stderr).toContain('ray prints stylish or json');
  expect(run(file, { svg: join(folder, 'none', 'a.svg') }).stderr).toMatch(/cannot write .*a\.svg: no such file/);
  expect(run(file, { svg: file }).stderr).toContain('would overwrite the scene file');
  expect(readFileSync(file, 'utf8')).toBe(text);
});

test('names cannot steer the terminal', () => {
  const steering = text.replaceAll('vallée', String.raw`\u001b[2J\u009b\u202e\n`);
  expect(run(saved(steering)).stdout).toContain(String.raw`Case 1 on \x1b[2J\x9b\u202e\x0a:`);
  expect(run(saved(steering.replace('400', '0'))).stderr).toMatch(/^[ -~]+\n$/);
});
