import { applyEditsToBytes } from '../lua/encode.js';
import type { FileSource, FolderEntry } from '../mod/model.js';
import { isIniPath } from '../mod/paths.js';
import type { Workspace } from '../mod/workspace.js';
import { internalFault, type Draft, type Fault, type FileReport } from './file-report.js';
import { compatibleFixes, type FixLevel } from './fixes.js';
import { lintModule } from './lint-module.js';
import type { Fix } from './rule.js';
import type { Target } from './targets.js';

/** Far more than real scripts need: it only stops two fixes that undo each other. */
const MAX_PASSES = 50;

/** Shows a workspace the scripts as fixed so far, while nothing is written. */
export class Drafts implements FileSource {
  readonly byPath = new Map<string, Draft>();

  constructor(private readonly files: FileSource) {}

  read(path: string): Uint8Array {
    return this.byPath.get(path)?.after ?? this.files.read(path);
  }

  list(folder: string): readonly FolderEntry[] | undefined {
    return this.files.list(folder);
  }
}

/** Lints and fixes files of one module until nothing is left to fix. The workspace must read through `drafts`. */
export function fixModule(
  workspace: Workspace,
  drafts: Drafts,
  targets: readonly Target[],
  level: FixLevel,
  onStep?: () => void,
): FileReport[] {
  for (const { path } of targets) startDraft(workspace, drafts, path);

  const abandoned = new Map<string, Fault>();
  let reports = lintModule(workspace, targets, onStep);
  const firstReports = new Map(reports.map((report) => [report.path, report]));
  for (let pass = 0; pass < MAX_PASSES; pass++) {
    let changed = false;
    for (const report of reports) {
      const { path, problems, faults } = report;
      // A fix in one INI file can bring a fault in another to light.
      if (!firstReports.has(path)) firstReports.set(path, { ...report, problems: [] });
      // After a fault the analyses may be half made, and then prove nothing.
      const fixes = faults.length > 0 || abandoned.has(path) ? [] : compatibleFixes(problems, level);
      const draft = drafts.byPath.get(path);
      if (!draft || fixes.length === 0) continue;
      const fault = revise(workspace, drafts, path, draft, fixes);
      if (fault) abandoned.set(path, fault);
      changed = true;
    }
    if (!changed) break;
    reports = lintModule(workspace, targets);
  }

  // An INI file that is clean by now has lost its report.
  for (const [path, first] of firstReports) {
    if (!drafts.byPath.get(path)?.fixes || reports.some((report) => report.path === path)) continue;
    reports.push({ ...first, source: workspace.iniAt(path).source, problems: [], faults: [] });
  }
  for (const report of reports) {
    const draft = drafts.byPath.get(report.path);
    const unfixed = firstReports.get(report.path);
    if (unfixed && draft && draft.fixes > 0) report.revision = { ...draft, unfixed };
    const fault = abandoned.get(report.path);
    if (fault) report.faults.push(fault);
  }
  drafts.byPath.clear();
  return reports;
}

/** Pins the bytes, so that the text that is linted and the bytes that are edited come from one read. */
function startDraft(workspace: Workspace, drafts: Drafts, path: string): void {
  try {
    const bytes = drafts.read(path);
    drafts.byPath.set(path, { before: bytes, after: bytes, fixes: 0 });
    workspace.invalidate(path);
  } catch {
    // Linting the script reports why it cannot be read.
  }
}

/** Applies the fixes to the draft if the result loads. */
function revise(workspace: Workspace, drafts: Drafts, path: string, draft: Draft, fixes: Fix[]): Fault | undefined {
  const show = (version: Draft): void => {
    drafts.byPath.set(path, version);
    workspace.invalidate(path);
  };
  try {
    const edits = fixes.flatMap((fix) => fix.edits);
    show({ ...draft, after: applyEditsToBytes(draft.after, edits), fixes: draft.fixes + fixes.length });
    const { failure } = isIniPath(path) ? workspace.iniAt(path) : workspace.scriptAt(path);
    if (!failure) return undefined;
    show(draft);
    return { message: `Fixes were left out, because the script would no longer load: ${failure.message}` };
  } catch (error) {
    show(draft);
    return internalFault('the fixer', error);
  }
}
