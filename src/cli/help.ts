/** Written out rather than generated, so that it fits a screen of 80 by 24. */
export const HELP = `Usage: rtelint [options] [files, folders, zips or globs] (default: this folder)
  --fix, --diff             apply the fixes that keep behaviour, or show them
  --unsafe-fixes            with --fix or --diff: also those that may change it
  --only ID,ID              run just these rules, even ones that are off
  --rule ID=off|warn|error  set a rule, or the group "style"; repeatable
  --game auto|6.2|classic   the game version; --game-dir DIR names its folder
  --config FILE             use this instead of the nearest rtelint.json
  --format NAME             pretty, stylish, html, json, sarif or github
  --quiet, --max-warnings N leave out warnings, or fail on more than N
  --write-baseline          hide today's findings; --no-baseline shows them
  --staged                  lint what git is about to commit
  --stdin-filename PATH     lint standard input as if it were this file
  --include-unloaded        also judge scripts that nothing loads
Commands:
  rules, explain ID         list the rules, or show one rule's page
  hotspots [paths]          rank scripts by estimated time per frame; --top N
  optimize MOD --out DIR    write a faster copy; --unsafe-fixes, --diff
  ray FILE [--svg OUT]      cast the rays of a scene file
  install-hook              lint before every git commit
  lsp                       run the language server for an editor
Examples:
  rtelint Guns.rte --fix
  rtelint Old.rte --game 6.2 --rule style=warn
Exit code: 0 passed, 1 findings, 2 could not check. See also --version.
`;
