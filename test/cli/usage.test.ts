import { describe, expect, it } from 'vitest';
import manifest from '../../package.json' with { type: 'json' };
import { rules } from '../../rules/index.js';
import { COMMAND_NAMES } from '../../src/cli/command-names.js';
import { HELP } from '../../src/cli/help.js';
import { commandLine } from '../../src/cli/main.js';
import { useCli } from '../support/cli.js';
import { tempFolder } from '../support/temp-folder.js';

const { run } = useCli();

describe('a wrong call', () => {
  it.each([
    ['--fxi', "Unknown option '--fxi'. Did you mean --fix?"],
    ['--only unused-supression', 'Did you mean "unused-suppression"?'],
    ['--rule unused-supression=off', 'Did you mean "unused-suppression"?'],
    ['--rule unused-suppression=warning', 'Did you mean "warn"?'],
    ['--rule unused-suppression', '--rule takes ID=off'],
    ['--rule __proto__=off', 'Unknown rule "__proto__"'],
    ['--rule syntax-error=off', 'always an error'],
    ['--format jsno', 'Did you mean "json"?'],
    ['--game 7', 'Use one of "auto", "6.2", "classic".'],
    ['--game', 'argument missing'],
    ['--game-dir Nowhere', 'is not a folder'],
    ['--config none.json', 'none.json: There is no such file.'],
    ['--max-warnings many', 'takes a whole number'],
    ['--unsafe-fixes', 'needs --fix or --diff'],
    ['--diff --format json', 'leave out --format'],
    ['--stdin-filename b.lua Guns.rte', 'leave out the other paths'],
    ['-', '--stdin-filename'],
    ['Gnus.rte', 'Did you mean "Guns.rte"?'],
    ['Guns', 'Did you mean "Guns.rte"?'],
    ['fix Guns.rte', 'Did you mean "--fix"?'],
    ['-fix', 'two dashes'],
    ['--only ,', '--only takes the names of rules'],
    ['--fix hotspots', '--fix does not go with "hotspots"'],
    ['Empty.rte', 'No Lua file found in "Empty.rte", and no module.'],
    ['explian x', 'Did you mean "explain"?'],
    ['explain unused-supp', 'Did you mean "unused-suppression"?'],
  ])('%s', (call, message) => {
    const folder = tempFolder({ 'Guns.rte/a.lua': '', 'Empty.rte/Icon.png': '' });
    const { status, stdout, stderr } = run(folder, call.split(' '));
    expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
    expect(stderr).toContain(message);
    expect(stderr).toMatch(/^rtelint: .*\n$/);
  });
});

describe('--help', () => {
  it('fits a screen', () => {
    const { status, stdout } = run('.', ['--help']);
    expect(status).toBe(0);
    const lines = stdout.trimEnd().split('\n');
    expect(lines.length).toBeLessThanOrEqual(24);
    expect(lines.filter((line) => line.length > 80)).toEqual([]);
  });

  it('names every option and command', () => {
    const { options, commands } = commandLine(rules);
    const names = [...options.map(({ long }) => long), ...commands.map((command) => command.name())];
    expect(names.filter((name) => !HELP.includes(name))).toEqual([]);
  });
});

it('hands every subcommand to the bundle that has them', () => {
  expect(commandLine(rules).commands.map((command) => command.name())).toEqual(COMMAND_NAMES);
});

it('prints its version', () => {
  expect(run('.', ['--version'])).toMatchObject({ status: 0, stdout: `${manifest.version}\n` });
});

it('lists every rule', () => {
  const { stdout } = run('.', ['rules']);
  for (const { meta } of rules) expect(stdout).toMatch(new RegExp(`^${meta.id} +${meta.severity} `, 'm'));
});

it.each(['unused-suppression', 'syntax-error'])('explains %s', (id) => {
  const { status, stdout } = run('.', ['explain', id]);
  expect(status).toBe(0);
  expect(stdout).toMatch(new RegExp(`^# ${id}\\n[^]*Reported:[^]*Write instead:`));
});
