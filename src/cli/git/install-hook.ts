import { lstatSync, mkdirSync, readFileSync, realpathSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import writeFileAtomic from 'write-file-atomic';
import { UsageError } from '../../linter/usage-error.js';
import { causeOf } from '../../mod/errors.js';
import { displayPath, printable } from '../../report/text.js';
import { note } from '../streams.js';
import { hookLine, hookScript, isUneditedHook } from './hook-script.js';
import { gitSync } from './run.js';

/** `rtelint install-hook` */
export function installHook(): void {
  // Git's answer follows core.hooksPath, and leads from a worktree to the hooks that all of them share.
  const answer = gitSync(['rev-parse', '--git-path', 'hooks/pre-commit']).toString();
  const hook = resolve(answer.replace(/\r?\n$/, ''));
  const name = displayPath(hook, process.cwd());
  const rtelint = realpathSync(process.argv[1] ?? '');
  try {
    const existing = lstatSync(hook, { throwIfNoEntry: false });
    if (existing && !(existing.isFile() && isUneditedHook(readFileSync(hook, 'utf8')))) {
      throw new UsageError(`${name} is your own hook, so it was left as it is. Add this to it: ${hookLine(rtelint)}`);
    }
    mkdirSync(dirname(hook), { recursive: true });
    writeFileAtomic.sync(hook, hookScript(process.execPath, rtelint), { mode: 0o755 });
  } catch (error) {
    throw error instanceof UsageError ? error : new UsageError(`Cannot write ${name}: ${causeOf(error)}`);
  }
  process.stdout.write(
    `Installed ${printable(name)}. A commit now stops when a staged file has a finding.\n` +
      'To let the findings that the mod has today pass, run "rtelint --write-baseline".\n',
  );
  if (isForEveryRepository()) note('core.hooksPath is set outside this repository, so others run this hook too.');
}

function isForEveryRepository(): boolean {
  const setting = gitSync(['config', '--show-scope', '--type=path', '--default=', '--get', 'core.hooksPath']);
  return /^(?:global|system)\t(?:\/|[a-z]:)/i.test(setting.toString());
}
