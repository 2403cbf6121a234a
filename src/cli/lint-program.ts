import { Command, CommanderError } from 'commander';
import manifest from '../../package.json' with { type: 'json' };
import type { Rule } from '../linter/rule.js';
import type { Format } from '../report/format-context.js';
import { mendQuotes } from './arguments.js';
import { HELP } from './help.js';
import { runLint } from './lint-command.js';
import { addLintOptions, type LintFlags } from './options.js';
import { EXIT, exitWith, note, watchOutput } from './streams.js';
import { checkNotMisspeltCommand, complaintAbout } from './wrong-call.js';

/** The command line without its subcommands, and without `--format html` unless that is given. */
export function lintProgram(rules: readonly Rule[], html?: Format): Command {
  const program = new Command('rtelint')
    .version(manifest.version, '-v, --version')
    .enablePositionalOptions()
    .exitOverride()
    .configureOutput({ outputError: () => {} });
  program.helpInformation = () => HELP;
  return addLintOptions(program)
    .argument('[paths...]')
    .action(async (paths: string[], flags: LintFlags) => {
      checkNotMisspeltCommand(paths[0]);
      exitWith(await runLint(paths, flags, rules, html));
    });
}

export async function runProgram(program: Command, args: readonly string[]): Promise<void> {
  watchOutput();
  try {
    await program.parseAsync(mendQuotes(args), { from: 'user' });
  } catch (error) {
    if (error instanceof CommanderError && error.exitCode === 0) return;
    note(complaintAbout(error));
    exitWith(EXIT.trouble);
  }
}
