import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import schema from '../../rtelint.schema.json' with { type: 'json' };
import { commandLine } from '../../src/cli/main.js';
import { LUAJIT_LIMITS, READING_LIMITS } from '../../src/lua/limits.js';
import { LIMITS, withCommas } from '../../src/ray/limits.js';

const page = (name: string) => readFileSync(new URL(`../../docs/${name}.md`, import.meta.url), 'utf8');

it('lists every option and command', () => {
  const { options, commands } = commandLine([]);
  for (const { long } of options) expect(page('command-line')).toContain(`\`${long}`);
  for (const command of commands) expect(page('command-line')).toContain(`\`rtelint ${command.name()}`);
});

it('lists every key of rtelint.json', () => {
  for (const key of Object.keys(schema.properties)) expect(page('configuration')).toContain(`| \`${key}\``);
});

it('states every limit', () => {
  const limits = [LUAJIT_LIMITS, READING_LIMITS, LIMITS].flatMap(Object.values);
  for (const limit of limits) expect(page('limits')).toContain(` ${withCommas(limit)} `);
});
