import type { FileSource } from '../mod/model.js';
import { parentOf, pathWithin } from '../mod/paths.js';
import { notAmong, type Entry } from './baseline-entries.js';
import { BASELINE_FILE, readBaseline, type EntriesByFile } from './baseline-file.js';
import type { FileReport } from './file-report.js';
import { nearestFile } from './nearest-file.js';
import type { Target } from './targets.js';

/**
 * Gives a function that takes out of a target's report what its baseline records. The baselines are read at once, so a
 * broken one throws its `UsageError` before anything is linted or fixed.
 */
export function baselineFilter(
  files: FileSource,
  targets: readonly Target[],
  enabled = true,
): (report: FileReport) => FileReport {
  const baselineOf = baselineFinder(files);
  const recorded = new Map(enabled ? targets.map(({ path }) => [path, baselineOf(path)?.entriesOf(path)]) : []);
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

/** Gives a function from a file to the baseline that applies to it. */
export function baselineFinder(files: FileSource): (path: string) => Baseline | undefined {
  return nearestFile(files, BASELINE_FILE, (path) => new Baseline(path, readBaseline(files, path)));
}

function folded(name: string): string {
  return name.normalize().toLowerCase();
}
