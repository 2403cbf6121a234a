/** Written out rather than generated, so that it fits a screen. */
export const HELP = `Usage: rtelint [options] [files, folders or globs]     (default: this folder)
  --fix, --diff             apply the fixes that keep behaviour, or show them
  --unsafe-fixes            with --fix or --diff: also those that may change it
  --only ID,ID              run just these rules, even ones that are off
  --rule ID=off|warn|error  set a rule, or the group "style"; repeatable
  --game auto|6.2|classic   the game version that the mod is for
  --game-dir DIR            the game's folder, to know its modules too
  --config FILE             use this instead of the nearest rtelint.json
  --format stylish|json     how to print findings; --quiet leaves out warnings
  --max-warnings N          fail when there are more than N warnings
  --stdin-filename PATH     lint standard input as if it were this file
Commands:
  rules, explain ID         list the rules, or show one rule's page
  ray FILE [--svg OUT]      cast the rays of a scene file
Examples:
  rtelint Guns.rte --fix
  rtelint Old.rte --game 6.2 --rule style=warn
Exit code: 0 passed, 1 findings, 2 could not check. See also --version.
`;
