import { spawnSync } from 'node:child_process';
import { Chalk } from 'chalk';
import { describe, expect, it } from 'vitest';
import { SourceText } from '../../src/lua/source-text.js';
import { widthOf } from '../../src/report/columns.js';
import { causeAndAdvice } from '../../src/report/findings.js';
import { pretty } from '../../src/report/pretty.js';
import { PLAIN_ENV, SAMPLE_CLI, useCli } from '../support/cli.js';
import { BAD } from '../support/sample-rules.js';
import { tempFolder } from '../support/temp-folder.js';

const call = { lint: 'rtelint A', fix: 'rtelint A', hotspots: 'rtelint hotspots A' };

/** Each finding is in a one-line file, at the text between « and ». */
function shown(findings, columns = 120) {
  const sources = new Map();
  const results = findings.map(({ path = 'a.lua', code = '«x»', ...rest }) => {
    const filePath = `/mods/${path}`;
    sources.set(filePath, new SourceText(code.replace(/[«»]/g, '')));
    const place = { line: 1, endLine: 1, column: code.indexOf('«') + 1, endColumn: code.indexOf('»') };
    return {
      filePath,
      messages: [{ ruleId: 'rule', severity: 1, category: 'other', message: 'Bad', ...place, ...rest }],
    };
  });
  return pretty(results, { cwd: '/mods', chalk: new Chalk({ level: 0 }), columns, sources, call });
}

it('marks the span, folds the copies and says what to run next', () => {
  const finding = {
    code: '\t\t«self.sond»:Play()',
    severity: 2,
    category: 'script-error',
    ruleId: 'unset-field',
    message: 'self.sond is never set. Did you mean "self.sound"?',
  };
  const copies = ['Rifle', 'Carbine', 'Pistol', 'Cannon'].map((gun) => ({ ...finding, path: `A/${gun}/Fire.lua` }));
  const lag = { path: 'A/Scan.lua', category: 'lag', cost: 420, message: 'Slow', fix: {} };
  expect(shown([lag, ...copies])).toBe(`
error  self.sond is never set  unset-field
  A/Rifle/Fire.lua:1:3
  1 │ self.sond:Play()
    │ ^^^^^^^^^ Did you mean "self.sound"?
  The same in Carbine/Fire.lua:1, Pistol/Fire.lua:1 and 1 more

warning  Slow  rule
  A/Scan.lua:1:1  about 0.4 ms a frame
  1 │ x
    │ ^

5 problems: 4 script errors, 1 causes lag
  To apply 1 safe fix:              rtelint A --fix
  To see where the time goes:       rtelint hotspots A
  To read about the first problem:  rtelint explain unset-field
`);
});

it('gives a cost once', () => {
  expect(
    shown([{ category: 'lag', cost: 59, message: 'It takes about 60 µs a frame' }]).match(/a frame/g),
  ).toHaveLength(1);
});

it('puts the worst first', () => {
  const kinds = [['other'], ['lag'], ['lag', 5], ['lag', 900], ['script-error'], ['game-stops']];
  const text = shown(kinds.map(([category, cost], index) => ({ category, cost, message: `M${index}` })));
  expect(text.match(/M\d/g)).toEqual(['M5', 'M4', 'M3', 'M2', 'M1', 'M0']);
});

it('folds findings that differ in a line number, but not in their code', () => {
  const at = (path, code, line) => ({ path, code, message: `As on line ${line}` });
  const text = shown([at('a.lua', '«x»', 3), at('b.lua', '«x»', 9), at('c.lua', '«y»', 3)]);
  expect(text.match(/^warning|The same in .*/gm)).toEqual(['warning', 'The same in b.lua:1', 'warning']);
});

it.each([
  ['a long line', `${'a = 1; '.repeat(900)}«bad» ${'b = 2; '.repeat(900)}`],
  ['wide characters and tabs', 'print("名前"),\t«bad»'],
  ['control characters', 'print("\x1b[31m") «bad»'],
])('keeps the marker under the span in %s', (_, code) => {
  const lines = shown([{ code, message: `${'Very '.repeat(30)}bad: ${'mend '.repeat(30)}it` }], 70).split('\n');
  const [source, marker] = lines.filter((line) => line.includes('│'));
  expect(widthOf(source.slice(0, source.indexOf('bad')))).toBe(marker.indexOf('^^^'));
  expect(lines.filter((line) => widthOf(line) > 70 || line.includes('\x1b'))).toEqual([]);
});

it.each([
  ['It is nil: set it.', 'It is nil', 'set it'],
  ['No preset "Mk: II. A" is known.', 'No preset "Mk: II. A" is known', undefined],
  [
    "Lua has no ': ' here: the script's author should write '::'",
    "Lua has no ': ' here",
    "the script's author should write '::'",
  ],
])('tells the cause from the advice in %s', (message, cause, advice) => {
  expect(causeAndAdvice(message)).toEqual({ cause, advice });
});

describe('the default format', () => {
  const { bin } = useCli(SAMPLE_CLI);

  it.each([
    [true, { FORCE_COLOR: '1' }, 'pretty'],
    [true, { NO_COLOR: '1' }, 'stylish'],
    [false, { FORCE_COLOR: '1' }, 'stylish'],
  ])('on a terminal (%s) with %o is %s', (isTTY, env, format) => {
    const cwd = tempFolder({ 'a.lua': BAD, 'terminal.cjs': `process.stdout.isTTY = ${isTTY};` });
    const options = { cwd, env: { ...PLAIN_ENV, ...env }, encoding: 'utf8' };
    const output = (...args) => spawnSync(process.execPath, ['-r', './terminal.cjs', bin, ...args], options).stdout;
    expect(output()).toContain('is used');
    expect(output()).toBe(output('--format', format));
  });
});
