import type { FileReport, Problem } from '../../linter/file-report.js';
import { lint } from '../../linter/lint.js';
import type { Target } from '../../linter/targets.js';
import type { FileSource } from '../../mod/model.js';

/**
 * What a commit breaks in files that it does not touch: the findings that they have after it and had not before.
 * Comparing two runs catches every way of referring to a file: by path, or by a preset or a global that it defines.
 */
export function newFindings(before: FileSource, after: FileSource, unchanged: readonly Target[]): FileReport[] {
  const reports = [...lint(after, unchanged)].filter(({ problems }) => problems.length > 0);
  const reported = new Set(reports.map(({ path }) => path));
  const old = new Set<string>();
  for (const { path, problems } of lint(
    before,
    unchanged.filter(({ path }) => reported.has(path)),
  )) {
    for (const problem of problems) old.add(keyOf(path, problem));
  }
  return reports
    .map(({ problems, ...report }) => ({
      ...report,
      // `--fix` stays within the staged files.
      problems: problems
        .filter((each) => !old.has(keyOf(report.path, each)))
        .map((each) => ({ ...each, fix: undefined })),
    }))
    .filter(({ problems }) => problems.length > 0);
}

function keyOf(path: string, { ruleId, severity, range }: Problem): string {
  return `${path} ${ruleId} ${severity} ${range.join()}`;
}
