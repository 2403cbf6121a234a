import { appendFileSync, existsSync, lstatSync, mkdirSync, readFileSync, realpathSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import writeFileAtomic from 'write-file-atomic';
import { UsageError } from '../../linter/usage-error.js';
import { causeOf } from '../../mod/errors.js';
import { fromNativePath, isInside } from '../../mod/paths.js';
import { displayPath, printable } from '../../report/text.js';
import { note } from '../streams.js';
import { hookLine, hookScript, isUneditedHook, sharedHookLine } from './hook-script.js';
import { gitSync } from './run.js';

/** `rtelint install-hook` */
export function installHook(): void {
  // Git's answer follows core.hooksPath, and leads from a worktree to the hooks that all of them share.
  const hook = behindHusky(pathFromGit('--git-path', 'hooks/pre-commit'));
  const name = displayPath(hook, process.cwd());
  const top = pathFromGit('--show-cdup');
  const isShared = holds(top, hook) && !holds(pathFromGit('--git-common-dir'), hook);
  const rtelint = realpathSync(process.argv[1] ?? '');
  // A single executable is its own Node.
  const node = rtelint === realpathSync(process.execPath) ? undefined : process.execPath;
  try {
    const existing = lstatSync(hook, { throwIfNoEntry: false });
    if (existing && !(existing.isFile() && isUneditedHook(readFileSync(hook, 'utf8')))) {
      const line = isShared ? sharedHookLine(existsSync(join(top, 'node_modules/rtelint'))) : hookLine(rtelint, node);
      throw new UsageError(`${name} is your own hook, so it was left as it is. Add this to it: ${line}`);
    }
    mkdirSync(dirname(hook), { recursive: true });
    writeFileAtomic.sync(hook, hookScript(node, rtelint), { mode: 0o755 });
    if (isShared) keepLineFeeds(hook);
  } catch (error) {
    throw error instanceof UsageError ? error : new UsageError(`Cannot write ${name}: ${causeOf(error)}`);
  }
  process.stdout.write(
    `Installed ${printable(name)}. A commit now stops when a staged file has a finding.\n` +
      'To let the findings that the mod has today pass, run "rtelint --write-baseline" and commit the file it writes.\n',
  );
  if (isShared) process.stdout.write('Commit the .gitattributes beside the hook with it: it keeps the line ends.\n');
  if (isForEveryRepository()) note('core.hooksPath is set outside this repository, so others run this hook too.');
}

function pathFromGit(...question: string[]): string {
  return resolve(
    gitSync(['rev-parse', ...question])
      .toString()
      .replace(/\r?\n$/, ''),
  );
}

function holds(folder: string, path: string): boolean {
  return isInside(fromNativePath(path), fromNativePath(folder));
}

/** Husky rewrites its folder `_` at every install. The hooks there run those of the same name one folder up. */
function behindHusky(hook: string): string {
  const folder = dirname(hook);
  const isHusky = basename(folder) === '_' && (basename(dirname(folder)) === '.husky' || existsSync(join(folder, 'h')));
  return isHusky ? join(dirname(folder), basename(hook)) : hook;
}

/** Git on Windows checks text out with CRLF, which `sh` cannot run. */
function keepLineFeeds(hook: string): void {
  const attributes = join(dirname(hook), '.gitattributes');
  const line = `/${basename(hook)} text eol=lf`;
  const text = existsSync(attributes) ? readFileSync(attributes, 'utf8') : '';
  if (!text.includes(line)) appendFileSync(attributes, `${/[^\n]$/.test(text) ? '\n' : ''}${line}\n`);
}

function isForEveryRepository(): boolean {
  const setting = gitSync(['config', '--show-scope', '--type=path', '--default=', '--get', 'core.hooksPath']);
  return /^(?:global|system)\t(?:\/|[a-z]:)/i.test(setting.toString());
}
