import { basename, join, sep } from 'node:path';
import { describe, expect, it } from 'vitest';
import { ROOT } from '../../scripts/bundle.js';
import { widthOf } from '../../src/report/columns.js';
import { useCli } from '../support/cli.js';
import { projectText } from '../support/project.js';
import { tempFolder } from '../support/temp-folder.js';

const { run } = useCli();

const SCAN = 'function Update(self)\n  for actor in MovableMan.Actors do self.Mass = actor.Mass end\nend\n';
const index = (...presets) =>
  `DataModule\n${presets.map(([name, path]) => `\tAddEffect = MOPixel\n\t\tPresetName = ${name}\n\t\tScriptPath = ${path}\n`).join('')}`;

function ranked(cwd, ...args) {
  const { stdout, ...rest } = run(cwd, ['hotspots', '--format', 'json', ...args]);
  const json = JSON.parse(stdout);
  return { ...rest, json, names: json.scripts.map(({ filePath }) => basename(filePath)) };
}

describe('rtelint hotspots', { timeout: 120_000 }, () => {
  it('prints what the manual shows, without colours in a pipe', () => {
    const { status, stdout } = run(join(ROOT, 'fixtures'), ['hotspots', 'Hotspots.rte', '--top', '5']);
    expect(status).toBe(0);
    const manual = projectText('docs/hotspots.md');
    expect(manual).toContain(`--top 5\n${stdout.replaceAll(sep, '/')}\`\`\``);
  });

  it('gives a script the same estimate alone as in its folder', () => {
    const [alone] = ranked(ROOT, 'fixtures/Hotspots.rte/Sentry.lua').json.scripts;
    expect(alone).toMatchObject({ presets: ['Sentry Eye'] });
    expect(alone.lines[0]).toMatchObject({ times: 30, callPath: ['Update', 'countVisible', 'isClear'] });
    expect(ranked(ROOT, 'fixtures/Hotspots.rte').json.scripts).toContainEqual(alone);
  });

  it('leaves out scripts that are ignored or unused, but not one that another module or a script names', () => {
    const cwd = tempFolder({
      'rtelint.json': '{ "ignore": ["**/Old.lua"] }',
      'A.rte/Index.ini': index(['Old', 'A.rte/Old.lua']),
      'A.rte/Old.lua': `${SCAN}function Create(self) self:AddScript("A.rte/Added.lua") end`,
      'A.rte/Added.lua': SCAN,
      'A.rte/Lent.lua': SCAN,
      'A.rte/Spare.lua': SCAN,
      'B.rte/Index.ini': index(['Borrower', 'A.rte/Lent.lua']),
    });
    const { names, json } = ranked(cwd);
    expect(names).toEqual(['Added.lua', 'Lent.lua']);
    expect(json.scripts[1].presets).toEqual(['Borrower']);
    expect(json.unused).toEqual([join(cwd, 'A.rte', 'Spare.lua')]);
  });

  it('knows which callbacks a game version has', () => {
    const cwd = tempFolder({ 'a.lua': SCAN.replace('Update', 'ThreadedUpdate') });
    expect(ranked(cwd, '--game', '6.2').names).toEqual(['a.lua']);
    expect(run(cwd, ['hotspots', '--game', 'classic']).stdout).toContain('No script here does work on every frame');
  });

  it('takes options before its name too', () => {
    const cwd = tempFolder({ 'a.lua': SCAN.replace('Update', 'ThreadedUpdate') });
    expect(JSON.parse(run(cwd, ['--game', 'classic', '--format', 'json', 'hotspots']).stdout).scripts).toEqual([]);
  });

  it('names a script that does not load, and ranks the others', () => {
    const { status, stderr, names } = ranked(tempFolder({ 'bad.lua': 'if then', 'good.lua': SCAN }));
    expect({ status, names }).toEqual({ status: 0, names: ['good.lua'] });
    expect(stderr).toContain('bad.lua is not ranked: the game cannot load it');
  });

  it('fits odd and long names into 100 columns, as text', () => {
    const path = `A.rte/${'銃'.repeat(60)}.lua`;
    const helper = 'h'.repeat(150);
    const cwd = tempFolder({
      'A.rte/Index.ini': index(['Red \x1b[31m', path], ['Long '.repeat(40), path]),
      [path]: `function ${helper}() print("\x1b[2J${'銃'.repeat(90)}") end\nfunction Update() ${helper}() end`,
    });
    const { stdout } = run(cwd, ['hotspots'], { env: { FORCE_COLOR: '1', NO_COLOR: '1' } });
    expect(stdout).toContain('Used by Red \\x1b[31m and 1 more');
    expect(stdout).not.toContain('\x1b');
    expect(stdout.split('\n').filter((line) => widthOf(line) > 100)).toEqual([]);
  });

  it.each([
    ['--format sarif', '"stylish", "json"'],
    ['--top 0', '--top takes a whole number'],
    ['Nowhere.rte', 'No such file or folder'],
  ])('refuses %s', (args, message) => {
    const { status, stderr } = run(tempFolder({ 'a.lua': SCAN }), ['hotspots', ...args.split(' ')]);
    expect(status).toBe(2);
    expect(stderr).toContain(message);
  });
});
