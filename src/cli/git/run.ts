import { execFile, execFileSync } from 'node:child_process';
import { UsageError } from '../../linter/usage-error.js';

// Git always runs in this process's own folder: in a hook, GIT_DIR and GIT_INDEX_FILE count on that.
const OPTIONS = { maxBuffer: Infinity, windowsHide: true };

/** Git's output. Rejects with a `UsageError` that holds git's own complaint. */
export function git(...args: string[]): Promise<string> {
  return new Promise((resolve, reject) => {
    execFile('git', args, OPTIONS, (error, stdout, stderr) =>
      error ? reject(failure(error, stderr)) : resolve(stdout),
    );
  });
}

export function gitSync(args: readonly string[], options: { input?: string; env?: NodeJS.ProcessEnv } = {}): Buffer {
  try {
    return execFileSync('git', args, { ...OPTIONS, ...options, stdio: 'pipe' });
  } catch (error) {
    throw failure(error as Error, String((error as { stderr?: Buffer }).stderr ?? ''));
  }
}

/** The entries of an output made with `-z`. */
export function recordsOf(output: string): string[] {
  return output.split('\0').slice(0, -1);
}

function failure(error: Error, stderr: string): UsageError {
  if ('code' in error && error.code === 'ENOENT') return new UsageError('This needs git, which is not on the PATH.');
  const complaint = stderr.replace(/^(?:fatal|error): /gm, '').replace(/\s+/g, ' ');
  return new UsageError(`git: ${complaint.trim() || error.message}`);
}
