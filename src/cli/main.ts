import { existsSync } from 'node:fs';
import { Command, CommanderError } from 'commander';
import manifest from '../../package.json' with { type: 'json' };
import { internalFault } from '../linter/file-report.js';
import { nearestName, suggestion } from '../linter/nearest-name.js';
import type { Rule } from '../linter/rule.js';
import { UsageError } from '../linter/usage-error.js';
import { HELP } from './help.js';
import type { HotspotsFlags } from './hotspots.js';
import { runLint } from './lint-command.js';
import { addLintOptions, addModOptions, type LintFlags } from './options.js';
import type { RayOptions } from './ray.js';
import { EXIT, exitWith, note, watchOutput } from './streams.js';

export async function main(args: readonly string[], rules: readonly Rule[]): Promise<void> {
  watchOutput();
  try {
    await commandLine(rules).parseAsync(args, { from: 'user' });
  } catch (error) {
    if (error instanceof CommanderError && error.exitCode === 0) return;
    note(describe(error));
    exitWith(EXIT.trouble);
  }
}

/** Linting is what must start quickly, so every other command is loaded only when it is called. */
export function commandLine(rules: readonly Rule[]): Command {
  const program = new Command('rtelint')
    .version(manifest.version, '-v, --version')
    .enablePositionalOptions()
    .exitOverride()
    .configureOutput({ outputError: () => {} });

  program
    .command('rules')
    .description('List the rules')
    .action(async () => (await import('./manual-commands.js')).listRules(rules));
  program
    .command('explain <rule>')
    .description("Show a rule's page")
    .action(async (id: string) => (await import('./manual-commands.js')).explain(id, rules));
  addModOptions(program.command('hotspots [paths...]'))
    .description('Rank scripts by estimated cost per frame')
    .option('--format <name>', 'stylish or json', 'stylish')
    .option('--top <count>', 'how many scripts the stylish format shows', '10')
    .action(async (paths: string[], flags: HotspotsFlags) =>
      exitWith(await (await import('./hotspots.js')).runHotspots(paths, flags, rules)),
    );
  program
    .command('ray <file>')
    .description('Cast the rays of a scene file')
    .option('--format <name>', 'stylish or json')
    .option('--svg <file>', 'also draw the scene and its rays')
    .action(async (file: string, options: RayOptions) => exitWith((await import('./ray.js')).runRay(file, options)));
  program
    .command('install-hook')
    .description('Write a git hook that runs "rtelint --staged --max-warnings 0" before every commit')
    .action(async () => (await import('./git/install-hook.js')).installHook());
  program
    .command('lsp')
    .description('Run the language server on standard input and output')
    .option('--stdio', 'accepted, since editors pass it')
    .option('--clientProcessId <id>', 'accepted, since editors pass it')
    .action(async () => (await import('../lsp/server.js')).startServer(rules));

  program.helpInformation = () => HELP;
  return addLintOptions(program)
    .argument('[paths...]')
    .action(async (paths: string[], flags: LintFlags) => {
      checkNotMisspeltCommand(program, paths[0]);
      exitWith(await runLint(paths, flags, rules));
    });
}

function checkNotMisspeltCommand(program: Command, word: string | undefined): void {
  if (word === undefined || existsSync(word)) return;
  const names = program.commands.map((command) => command.name());
  const meant = word === 'help' ? '--help' : nearestName(word, names);
  if (meant) throw new UsageError(`No such file, folder or command: "${word}".${suggestion(meant)}`);
}

function describe(error: unknown): string {
  if (error instanceof UsageError) return error.message;
  if (!(error instanceof CommanderError)) return internalFault('the command line', error).message;
  const [, cause = '', hint] = /^(?:error: )?([^]*?)\.?(?:\n\((.*)\))?$/.exec(error.message) ?? [];
  return `${cause.charAt(0).toUpperCase()}${cause.slice(1)}. ${hint ?? 'See "rtelint --help".'}`;
}
