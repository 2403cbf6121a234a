import { Folders } from '../mod/folders.js';
import type { FileSource } from '../mod/model.js';
import { parentOf, pathWithin } from '../mod/paths.js';
import { notAmong, type Entry } from './baseline-entries.js';
import { BASELINE_FILE, readBaseline, type EntriesByFile } from './baseline-file.js';
import type { FileReport } from './file-report.js';
import type { Target } from './lint-module.js';

/**
 * Gives a function that takes out of a target's report what its baseline records. The baselines are read at once, so a
 * broken one throws its `UsageError` before anything is linted or fixed.
 */
export function baselineFilter(
  files: FileSource,
  targets: readonly Target[],
  enabled = true,
): (report: FileReport) => FileReport {
  const baselines = new Baselines(files);
  const recorded = new Map(enabled ? targets.map(({ path }) => [path, baselines.nearest(path)?.entriesOf(path)]) : []);
  return (report) => {
    const entries = recorded.get(report.path);
    return entries ? { ...report, problems: notAmong(entries, report.problems, report.source) } : report;
  };
}

/** One rtelint-baseline.json. */
export class Baseline {
  readonly folder: string;
  private readonly byFoldedName: EntriesByFile;

  constructor(
    readonly path: string,
    readonly byFile: EntriesByFile,
  ) {
    this.folder = parentOf(path) ?? path;
    this.byFoldedName = new Map([...byFile].map(([name, entries]) => [folded(name), entries]));
  }

  /** Windows and macOS take a path in other spellings too. */
  entriesOf(path: string): readonly Entry[] | undefined {
    const name = pathWithin(path, this.folder);
    return this.byFile.get(name) ?? this.byFoldedName.get(folded(name));
  }
}

/** The baselines of a file source, each read once. */
export class Baselines {
  private readonly byFolder = new Map<string, Baseline | undefined>();
  private readonly folders: Folders;

  constructor(private readonly files: FileSource) {
    this.folders = new Folders(files);
  }

  /** The one in the nearest folder above a file. */
  nearest(path: string): Baseline | undefined {
    const folder = parentOf(path);
    if (folder === undefined) return undefined;
    if (!this.byFolder.has(folder)) {
      const file = this.folders.findFile(folder, BASELINE_FILE);
      this.byFolder.set(folder, file ? new Baseline(file, readBaseline(this.files, file)) : this.nearest(folder));
    }
    return this.byFolder.get(folder);
  }
}

function folded(name: string): string {
  return name.normalize().toLowerCase();
}
