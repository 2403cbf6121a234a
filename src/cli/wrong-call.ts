import { capitalised } from '../util/wording.js';
import { existsSync } from 'node:fs';
import { CommanderError } from 'commander';
import { internalFault } from '../linter/file-report.js';
import { nearestName, suggestion } from '../linter/nearest-name.js';
import { UsageError } from '../linter/usage-error.js';
import { COMMAND_NAMES } from './command-names.js';

/** Options that other tools have as commands. */
const COMMAND_LIKE_OPTIONS = ['help', 'version', 'fix', 'diff'];

export function checkNotMisspeltCommand(word: string | undefined): void {
  if (word === undefined || existsSync(word)) return;
  const meant = COMMAND_LIKE_OPTIONS.includes(word) ? `--${word}` : nearestName(word, COMMAND_NAMES);
  if (meant) throw new UsageError(`No such file, folder or command: "${word}".${suggestion(meant)}`);
}

/** One line about what ended a run. */
export function complaintAbout(error: unknown): string {
  if (error instanceof UsageError) return error.message;
  if (!(error instanceof CommanderError)) return internalFault('the command line', error).message;
  const [, cause = '', hint] = /^(?:error: )?([^]*?)\.?(?:\n\((.*)\))?$/.exec(error.message) ?? [];
  // PowerShell's own options have one dash.
  const hasOneDash = /^unknown option '-\w{3}/.test(cause);
  const advice = hint ?? `${hasOneDash ? 'Options start with two dashes. ' : ''}See "rtelint --help".`;
  return `${capitalised(cause)}. ${advice}`;
}
