import type { FileReport } from '../linter/file-report.js';

/** Where a run's fixes go: into the files, into a patch, or to standard output. */
export interface FixSink {
  /** Gives the report that holds once the fixes have gone there. */
  take(report: FileReport): FileReport;
  /** Prints what is left to print. */
  finish(): void;
  /** Whether standard output is taken, so that findings go to standard error. */
  usesOutput: boolean;
}
