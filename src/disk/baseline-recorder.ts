import { accessSync, constants, existsSync, statSync } from 'node:fs';
import { append, memoize } from '../util/collections.js';
import { causeOf } from '../mod/errors.js';
import { Folders } from '../mod/folders.js';
import type { FileSource } from '../mod/model.js';
import { fromNativePath, isInside, joinPath, parentOf, pathWithin, toNativePath } from '../mod/paths.js';
import { Workspace } from '../mod/workspace.js';
import { entryOf, type Entry } from '../linter/baseline-entries.js';
import { BASELINE_FILE, baselineText, type EntriesByFile } from '../linter/baseline-file.js';
import { Baseline, baselineFinder } from '../linter/baseline.js';
import type { FileReport } from '../linter/file-report.js';
import type { Target } from '../linter/targets.js';
import { UsageError } from '../linter/usage-error.js';
import { zipAround } from './disk-zip.js';

/** Writes a run's findings into the baselines, and keeps what they say of files and rules that the run left out. */
export class BaselineRecorder {
  private readonly targetsByBaseline = new Map<Baseline, Target[]>();
  private readonly found = new Map<string, Entry[]>();
  private readonly unchecked = new Set<string>();
  private readonly folders: Folders;

  constructor(files: FileSource, targets: readonly Target[], cwd: string) {
    this.folders = new Folders(files);
    const existingFor = baselineFinder(files);
    const workspace = new Workspace(files);
    const here = fromNativePath(cwd);
    const freshIn = memoize((folder: string) => new Baseline(joinPath(folder, BASELINE_FILE), new Map()));
    const freshFor = (path: string) => {
      // Later runs look for it upward from each file.
      const { root } = workspace.moduleAt(path);
      return freshIn(isInside(root, here) ? here : (parentOf(zipAround(path) ?? '') ?? root));
    };
    for (const target of targets) {
      append(this.targetsByBaseline, existingFor(target.path) ?? freshFor(target.path), target);
    }
  }

  /** Gives what is left to report: why the file could not be checked. */
  readonly record = (report: FileReport): FileReport => {
    const { path, problems, faults, source } = report;
    const entries = problems.map((problem) => entryOf(problem, source));
    this.found.set(path, entries);
    if (faults.length > 0 || report.isPassedOver) this.unchecked.add(path);
    return { ...report, problems: [] };
  };

  async write(): Promise<{ path: string; findings: number }[]> {
    const written = [];
    for (const [baseline, targets] of this.targetsByBaseline) {
      const byFile = this.updated(baseline, targets);
      const path = toNativePath(baseline.path);
      await save(path, baselineText(byFile));
      written.push({ path, findings: [...byFile.values()].flat().length });
    }
    return written;
  }

  private updated({ folder, byFile: before }: Baseline, targets: readonly Target[]): EntriesByFile {
    const spelt = (name: string) => pathWithin(this.folders.findFile(folder, name) ?? joinPath(folder, name), folder);
    const byFile: EntriesByFile = new Map();
    for (const [name, entries] of before) if (!isGone(joinPath(folder, spelt(name)))) byFile.set(spelt(name), entries);

    for (const { path, settings } of targets) {
      const name = spelt(pathWithin(path, folder));
      const found = this.found.get(path) ?? [];
      const idle = new Set([...settings.rules].flatMap(([{ meta }, severity]) => (severity === 'off' ? meta.id : [])));
      // A rule whose style part is off is idle only in part.
      const standsStill = ({ rule, at }: Entry) =>
        this.unchecked.has(path)
          ? !found.some((entry) => entry.rule === rule)
          : idle.has(rule) && !found.some((entry) => entry.rule === rule && entry.at === at);
      byFile.set(name, [...found, ...(byFile.get(name) ?? []).filter(standsStill)]);
    }
    return byFile;
  }
}

/** A file in a zip, or in a folder that may not be read, is not known to be gone. */
function isGone(path: string): boolean {
  try {
    return !zipAround(path) && statSync(toNativePath(path), { throwIfNoEntry: false }) === undefined;
  } catch {
    return false;
  }
}

async function save(path: string, text: string): Promise<void> {
  const { default: writeFileAtomic } = await import('write-file-atomic');
  try {
    // Replacing the file would get round its own protection.
    if (existsSync(path)) accessSync(path, constants.W_OK);
    writeFileAtomic.sync(path, text);
  } catch (error) {
    throw new UsageError(`Cannot write ${path}: ${causeOf(error)}`);
  }
}
