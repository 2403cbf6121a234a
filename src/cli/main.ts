import type { Command } from 'commander';
import type { Rule } from '../linter/rule.js';
import { html } from '../report/html/report.js';
import type { HotspotsFlags } from './hotspots.js';
import { lintProgram, runProgram } from './lint-program.js';
import type { OptimizeFlags } from './optimize.js';
import { addModOptions, passOptionsOn } from './options.js';
import type { RayFlags } from './ray.js';
import { exitWith } from './streams.js';
import { tuneRuntime } from './tune-runtime.js';

export function main(args: readonly string[], rules: readonly Rule[]): Promise<void> {
  return runProgram(commandLine(rules), args);
}

/** Each subcommand is loaded only when it is called. A new one also goes into `COMMAND_NAMES`. */
export function commandLine(rules: readonly Rule[]): Command {
  const program = lintProgram(rules, html).hook('preSubcommand', passOptionsOn);
  program
    .command('rules')
    .description('List the rules')
    .action(async () => (await import('./manual-commands.js')).listRules(rules));
  program
    .command('explain <rule>')
    .description("Show a rule's page")
    .action(async (id: string) => (await import('./manual-commands.js')).explain(id, rules));
  addModOptions(program.command('hotspots [paths...]'))
    .description('Rank scripts by estimated time per frame')
    .option('--format <name>', 'stylish or json', 'stylish')
    .option('--top <count>', 'how many scripts the stylish format shows', '10')
    .action(async (paths: string[], flags: HotspotsFlags) =>
      exitWith(await (await import('./hotspots.js')).runHotspots(paths, flags, rules)),
    );
  addModOptions(program.command('optimize <mod>'))
    .description('Write a copy of a mod with faster scripts')
    .option('--out <folder>', 'where the copy goes, as FOLDER/Name.rte')
    .option('--diff', 'print the changes as a patch, and write nothing')
    .option('--unsafe-fixes', 'also make the changes that may alter behaviour')
    .action(async (mod: string, flags: OptimizeFlags) =>
      exitWith(await (await import('./optimize.js')).runOptimize(mod, flags, rules)),
    );
  program
    .command('ray <file>')
    .description('Cast the rays of a scene file')
    .option('--format <name>', 'stylish or json')
    .option('--svg <file>', 'also draw the scene and its rays')
    .action(async (file: string, flags: RayFlags) => exitWith((await import('./ray.js')).runRay(file, flags)));
  program
    .command('install-hook')
    .description('Write a git hook that runs "rtelint --staged --max-warnings 0" before every commit')
    .action(async () => (await import('./git/install-hook.js')).installHook());
  program
    .command('lsp')
    .description('Run the language server on standard input and output')
    .option('--stdio', 'accepted, since editors pass it')
    .option('--clientProcessId <id>', 'accepted, since editors pass it')
    .action(async () => {
      (await import('../lsp/server.js')).startServer(rules);
      tuneRuntime();
    });
  return program;
}
