import { resolve } from 'node:path';
import { diskForOneRun, findFiles } from '../disk/find-files.js';
import { memorySource } from '../mod/memory-source.js';
import { fromNativePath } from '../mod/paths.js';
import { stagedInput, type StagedSelection } from './git/staged-input.js';
import type { LintFlags } from './options.js';
import { readStandardInput } from './streams.js';

export interface Input extends StagedSelection {
  /** What came through standard input. There is then no file to write fixes to. */
  piped?: Uint8Array;
}

export async function inputFor(patterns: readonly string[], flags: LintFlags, cwd: string): Promise<Input> {
  if (flags.staged) return stagedInput(patterns);
  return flags.stdinFilename === undefined ? diskInput(patterns, cwd) : pipedInput(flags.stdinFilename, cwd);
}

export async function diskInput(patterns: readonly string[], cwd: string): Promise<Input> {
  const files = diskForOneRun();
  return { files, paths: await findFiles(files, patterns.length > 0 ? patterns : ['.'], cwd) };
}

async function pipedInput(filename: string, cwd: string): Promise<Input> {
  const path = fromNativePath(resolve(cwd, filename));
  const piped = await readStandardInput();
  return { files: memorySource({ [path]: piped }, diskForOneRun()), paths: [path], piped };
}
