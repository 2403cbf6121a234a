import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import { zipAround } from '../disk/disk-zip.js';
import { checkOutputFolder, writeCopy } from '../disk/write-copy.js';
import { Configurator, type ConfigOptions } from '../linter/configurator.js';
import type { Rule } from '../linter/rule.js';
import { UsageError } from '../linter/usage-error.js';
import type { FileSource } from '../mod/model.js';
import { fromNativePath, joinPath, nameOf, relativePath, toNativePath } from '../mod/paths.js';
import { Workspace } from '../mod/workspace.js';
import { optimize } from '../optimize/optimize.js';
import { patchOf } from '../report/diff.js';
import { formatOptimization } from '../report/optimization.js';
import { displayPath } from '../report/text.js';
import { diskInput } from './inputs.js';
import { printPatch } from './patch-sink.js';
import { Progress } from './progress.js';
import { coloursFor, EXIT, note } from './streams.js';
import { tuneRuntime } from './tune-runtime.js';

export interface OptimizeFlags extends Pick<ConfigOptions, 'game' | 'gameDir' | 'config'> {
  out?: string;
  diff?: boolean;
  unsafeFixes?: boolean;
}

/** `rtelint optimize`. Gives the exit code. */
export async function runOptimize(mod: string, flags: OptimizeFlags, rules: readonly Rule[]): Promise<number> {
  if (!flags.out && !flags.diff)
    throw new UsageError('Name a folder for the copy with --out DIR, or see the changes with --diff.');
  const cwd = process.cwd();
  const { files, paths } = await diskInput([mod], cwd);
  const out = flags.out && !flags.diff ? fromNativePath(resolve(cwd, flags.out)) : undefined;
  const roots = out === undefined ? [] : modulesToCopy(mod, files, paths);
  if (out !== undefined) checkOutputFolder(out, [...roots, fromNativePath(resolve(cwd, mod))]);

  const targets = new Configurator(rules, files, { ...flags, cwd }).targetsOf(paths);
  const progress = new Progress(process.stderr);
  tuneRuntime();
  const result = optimize(files, targets, { unsafe: flags.unsafeFixes, onProgress: (share) => progress.show(share) });
  progress.clear();

  if (out === undefined) {
    for (const { path, before, after } of result.scripts) printPatch(patchOf(relativePath(cwd, path), before, after));
  } else {
    const changed = new Map(result.scripts.map(({ path, after }) => [path, after]));
    for (const root of roots) writeCopy(root, out, changed);
  }
  const stream = out === undefined ? process.stderr : process.stdout;
  const copies = out === undefined ? [] : roots.map((root) => toNativePath(joinPath(out, nameOf(root))));
  stream.write(formatOptimization(result, { cwd, chalk: coloursFor(stream), copies }));
  for (const { path, reason } of result.skipped) note(`${displayPath(path, cwd)} stays as it is: ${reason}`);
  return result.skipped.every(({ isBroken }) => isBroken) ? EXIT.clean : EXIT.trouble;
}

function modulesToCopy(mod: string, files: FileSource, paths: readonly string[]): string[] {
  if (paths.some(zipAround))
    throw new UsageError(`"${mod}" is or holds a zip: unpack that first, or drop it on the page.`);
  const workspace = new Workspace(files);
  const modules = [...new Set(paths.map((path) => workspace.moduleAt(path)))];
  const roots = modules.filter(({ root, hasIndex }) => hasIndex || /\.rte$/i.test(root)).map(({ root }) => root);
  const isWhole = statSync(mod, { throwIfNoEntry: false })?.isDirectory();
  if (!isWhole || roots.length === 0) throw new UsageError(`"${mod}" is not a module: name a folder such as Guns.rte.`);
  const twice = roots.find((root, index) => roots.findIndex((other) => nameOf(other) === nameOf(root)) !== index);
  if (twice) throw new UsageError(`"${mod}" holds two modules named ${nameOf(twice)}: optimize one at a time.`);
  return roots;
}
