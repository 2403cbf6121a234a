import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Chalk } from 'chalk';
import { describe, expect, it } from 'vitest';
import { FORMATS } from '../../src/report/formats.js';
import { SAMPLE_CLI, useCli } from '../support/cli.js';
import { noBad, noUgly, sampleRule } from '../support/sample-rules.js';
import { tempFolder } from '../support/temp-folder.js';

const { run } = useCli(SAMPLE_CLI);
const top = resolve('/[my] mods');
const context = { cwd: top, checkout: top, chalk: new Chalk({ level: 0 }), rules: [noUgly, noBad] };

function format(name: 'sarif' | 'github', path: string, changes = {}) {
  const message = { ruleId: 'no-bad', severity: 1, message: 'Bad', line: 2, column: 3, endLine: 2, endColumn: 6 };
  return FORMATS[name]([{ filePath: resolve(top, path), messages: [{ ...message, ...changes }] }], context);
}

describe('github', () => {
  it('escapes names and messages, so that each finding is one command', () => {
    expect(format('github', 'A, 50%.rte/a.lua', { message: '100%\r\n::error::x, \x1b[0m' })).toBe(
      '::warning file=A%2C 50%25.rte/a.lua,line=2,col=3,endLine=2,endColumn=6,title=no-bad' +
        '::A, 50%25.rte/a.lua:2:3: 100%25%0D%0A::error::x, \\x1b[0m (no-bad)\n',
    );
  });

  it('gives no columns for a finding over several lines', () => {
    expect(format('github', 'a.lua', { severity: 2, endLine: 4 })).toBe(
      '::error file=a.lua,line=2,endLine=4,title=no-bad::a.lua:2:3: Bad (no-bad)\n',
    );
  });

  it('puts the worst first, and says when GitHub will not mark them all', () => {
    const folder = tempFolder({ 'a.lua': 'print(bad)\n'.repeat(11), 'b.lua': 'print(worse)' });
    const lines = run(folder, ['--format', 'github']).stdout.trimEnd().split('\n');
    expect(lines).toHaveLength(13);
    expect(lines[0]).toMatch(/^::error file=b\.lua/);
    expect(lines[12]).toMatch(/^::notice title=rtelint::1 error and 11 warnings\. GitHub marks the first 10/);
  });

  it("names files from the top of the workflow's checkout", () => {
    const folder = tempFolder({ 'Mods/A.rte/a.lua': 'print(worse)' });
    const env = { GITHUB_WORKSPACE: folder };
    expect(run(join(folder, 'Mods'), ['--format', 'github'], { env })).toMatchObject({
      status: 1,
      stdout: expect.stringMatching(/^::error file=Mods\/A\.rte\/a\.lua,/),
    });
  });
});

describe('sarif', () => {
  const runOf = (path: string, changes = {}) => JSON.parse(format('sarif', path, changes)).runs[0];

  it('gives a result its rule, level and place', () => {
    const { results, tool } = runOf('[WIP] Guns & Co #2.rte/é.lua');
    const artifactLocation = { uri: '%5BWIP%5D%20Guns%20%26%20Co%20%232.rte/%C3%A9.lua', uriBaseId: '%SRCROOT%' };
    const region = { startLine: 2, startColumn: 3, endLine: 2, endColumn: 6 };
    const locations = [{ physicalLocation: { artifactLocation, region } }];
    expect(results).toEqual([
      { ruleId: 'no-bad', ruleIndex: 0, level: 'warning', message: { text: 'Bad' }, locations },
    ]);
    expect(tool.driver.rules.map(({ id, defaultConfiguration }) => [id, defaultConfiguration])).toEqual([
      ['no-bad', { enabled: true, level: 'warning' }],
      ['no-ugly', { enabled: false, level: 'warning' }],
      ['syntax-error', { enabled: true, level: 'error' }],
    ]);
  });

  it.each(['A 100%.rte/a.lua', '../[other]/a.lua'])('gives %s a URI that leads to it', (path) => {
    const { results, originalUriBaseIds } = runOf(path);
    const { uri } = results[0].locations[0].physicalLocation.artifactLocation;
    const base = originalUriBaseIds['%SRCROOT%'].uri;
    expect(base + uri).not.toMatch(/[[\] ]/);
    expect(fileURLToPath(new URL(uri, base))).toBe(resolve(top, path));
  });

  it('keeps code in a message from being read as a placeholder or a link', () => {
    const textOf = (message: string) => runOf('a.lua', { message }).results[0].message.text;
    expect(['{0}', 'guns[i](1)', 'guns[i]'].map(textOf)).toEqual(['{{0}}', 'guns\\[i\\](1)', 'guns[i]']);
  });

  it('has no link that needs the manual beside it', () => {
    const details = 'See [`other`](other.md#x), [the web](https://example.org) and `guns[i](1)`.';
    const log = FORMATS.sarif([], { ...context, rules: [sampleRule('linking', () => ({}), { details })] });
    const { help } = JSON.parse(log).runs[0].tool.driver.rules[0];
    expect(help.text).toBe('See `other`, [the web](https://example.org) and `guns[i](1)`.');
    expect(help.markdown).toContain(help.text);
  });

  it('tells of a file that could not be checked as a failed run', () => {
    expect(runOf('a.lua', { ruleId: null, severity: 2 })).toMatchObject({
      results: [],
      invocations: [{ executionSuccessful: false, toolExecutionNotifications: [{ message: { text: 'Bad' } }] }],
    });
  });

  it('is a whole log for a clean mod too', () => {
    const { status, stdout } = run(tempFolder({ 'a.lua': '' }), ['--format', 'sarif']);
    expect(status).toBe(0);
    expect(JSON.parse(stdout)).toMatchObject({
      version: '2.1.0',
      runs: [{ tool: { driver: { name: 'rtelint' } }, invocations: [{ executionSuccessful: true }], results: [] }],
    });
  });
});
