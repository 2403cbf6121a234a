import type { Command } from 'commander';
import { checkGame, oneOf } from '../linter/config.js';
import type { ConfigOptions } from '../linter/configurator.js';
import { SEVERITIES, type Severities } from '../linter/settings.js';
import { UsageError } from '../linter/usage-error.js';
import { FORMAT_NAMES, type FormatName } from '../report/formats.js';

export interface LintFlags extends Omit<ConfigOptions, 'cwd' | 'rules'> {
  rule?: Severities;
  fix?: boolean;
  unsafeFixes?: boolean;
  diff?: boolean;
  format?: FormatName;
  quiet?: boolean;
  maxWarnings?: number;
  stdinFilename?: string;
  /** False with --no-baseline. */
  baseline: boolean;
  writeBaseline?: boolean;
  staged?: boolean;
}

/** The options of every command that reads a mod. */
export function addModOptions(command: Command): Command {
  return command
    .option('--game <version>', 'auto, 6.2 or classic', checkGame)
    .option('--game-dir <folder>', "the game's folder")
    .option('--config <file>', 'instead of the nearest rtelint.json');
}

/** help.ts describes these. */
export function addLintOptions(command: Command): Command {
  return addModOptions(command)
    .option('--fix')
    .option('--unsafe-fixes')
    .option('--diff')
    .option('--format <name>', '', (name) => oneOf(name, FORMAT_NAMES, 'format'))
    .option('--only <ids>', '', (list, earlier: string[] = []) => [...earlier, ...parseRuleList(list)])
    .option('--rule <id=severity>', '', parseRule)
    .option('--include-unloaded')
    .option('--quiet')
    .option('--max-warnings <count>', '', parseWarningLimit)
    .option('--stdin-filename <path>')
    .option('--staged')
    .option('--write-baseline')
    .option('--no-baseline');
}

/** Commander would drop the options that stand before a command's name. */
export function passOptionsOn(program: Command, command: Command): void {
  for (const option of program.options) {
    const key = option.attributeName();
    if (program.getOptionValueSource(key) !== 'cli') continue;
    if (!command.options.some(({ long }) => long === option.long)) {
      throw new UsageError(`${option.long} does not go with "${command.name()}".`);
    }
    command.setOptionValue(key, program.getOptionValue(key));
  }
}

export function checkCombination(paths: readonly string[], flags: LintFlags): void {
  const { fix, diff, unsafeFixes, format, stdinFilename, staged, baseline, writeBaseline } = flags;
  if (unsafeFixes && !fix && !diff && format !== 'html') throw new UsageError('--unsafe-fixes needs --fix or --diff.');
  if (diff && !isForTerminal(format)) throw new UsageError(`--diff prints a patch: leave out --format ${format}.`);
  if (stdinFilename === '' || (stdinFilename === undefined && paths.includes('-'))) {
    throw new UsageError('To lint standard input, give its name with --stdin-filename PATH.');
  }
  if (stdinFilename !== undefined && paths.some((path) => path !== '-')) {
    throw new UsageError('--stdin-filename lints standard input: leave out the other paths.');
  }
  const piped = { '--stdin-filename': stdinFilename !== undefined };
  if (staged) refuseBeside('--staged', piped);
  if (writeBaseline) {
    refuseBeside('--write-baseline', { ...piped, '--diff': diff, '--no-baseline': !baseline, '--staged': staged });
  }
}

export function isForTerminal(format: LintFlags['format']): boolean {
  return format === undefined || format === 'pretty' || format === 'stylish';
}

function refuseBeside(flag: string, others: Record<string, boolean | undefined>): void {
  const given = Object.keys(others).find((name) => others[name]);
  if (given) throw new UsageError(`${flag} does not go with ${given}.`);
}

/** PowerShell turns an unquoted `a,b` into `a b`. */
function parseRuleList(list: string): string[] {
  const ids = list.match(/[^\s,]+/g);
  if (!ids) throw new UsageError('--only takes the names of rules. "rtelint rules" lists them.');
  return ids;
}

function parseRule(setting: string, earlier: Severities = {}): Severities {
  const [, id, severity] = /^\s*([^=]+?)\s*=\s*(.*)$/.exec(setting) ?? [];
  if (id === undefined) throw new UsageError(`--rule takes ID=off, ID=warn or ID=error, not "${setting}".`);
  return { ...earlier, [id]: oneOf(severity, SEVERITIES, `${id} severity`) };
}

/** As in ESLint, -1 stands for no limit. */
function parseWarningLimit(count: string): number {
  if (count === '-1') return Infinity;
  if (!/^\d+$/.test(count)) throw new UsageError(`--max-warnings takes a whole number, not "${count}".`);
  return Number(count);
}
