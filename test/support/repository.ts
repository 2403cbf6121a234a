import { spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { PLAIN_ENV } from './cli.js';
import { tempFolder, writeFiles, type Files } from './temp-folder.js';

/** A git repository in a temporary folder, cut off from the machine's git settings and from any hook that runs us. */
export function repository(files: Files = {}, name = 'repo') {
  const outside = tempFolder({ gitconfig: '[user]\nname = test\nemail = test@example.invalid\n' });
  const top = join(outside, name);
  const env = {
    ...Object.fromEntries(
      Object.keys(process.env).flatMap((key) => (key.startsWith('GIT_') ? [[key, undefined]] : [])),
    ),
    GIT_CONFIG_GLOBAL: join(outside, 'gitconfig'),
    GIT_CONFIG_NOSYSTEM: '1',
    GIT_CEILING_DIRECTORIES: dirname(outside),
  };

  const tryGit = (args: string[], cwd = top) =>
    spawnSync('git', args, { cwd, env: { ...PLAIN_ENV, ...env }, encoding: 'utf8' });

  function git(...args: string[]): string {
    const { status, stdout, stderr } = tryGit(args);
    if (status !== 0) throw new Error(`git ${args.join(' ')}: ${stderr}`);
    return stdout;
  }

  const write = (contents: Files) => writeFiles(top, contents);

  function stage(contents: Files): void {
    write(contents);
    git('--literal-pathspecs', 'add', '--', ...Object.keys(contents));
  }

  mkdirSync(top);
  git('init', '-q');
  if (Object.keys(files).length > 0) {
    stage(files);
    git('commit', '-qm', 'Start');
  }
  return {
    top,
    outside,
    env,
    git,
    tryGit,
    write,
    stage,
    read: (path: string) => readFileSync(join(top, path), 'utf8'),
  };
}
