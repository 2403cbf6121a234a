import { remember } from '../util/collections.js';
import { baselineFilter } from '../linter/baseline.js';
import { Configurator } from '../linter/configurator.js';
import type { FileReport } from '../linter/file-report.js';
import { Drafts, fixModule } from '../linter/fix-module.js';
import { lintModule } from '../linter/lint-module.js';
import type { Rule } from '../linter/rule.js';
import type { Target } from '../linter/targets.js';
import type { Chunk } from '../lua/ast.js';
import { memorySource } from '../mod/memory-source.js';
import { isScriptPath } from '../mod/paths.js';
import { Workspace } from '../mod/workspace.js';
import { TrackedDisk } from './tracked-disk.js';

export interface Checked {
  report: FileReport;
  /** Absent for an INI file and for a script that does not load. */
  chunk: Chunk | undefined;
}

/**
 * Lints unsaved texts laid over the disk. Trees and INI tables outlive an edit to another file; analyses never do,
 * since any file may bear on them.
 */
export class Session {
  private readonly disk = new TrackedDisk();
  private readonly texts: Record<string, string> = {};
  private readonly drafts = new Drafts(memorySource(this.texts, this.disk));
  private readonly workspacesByGameDir = new Map<string | undefined, Workspace>();
  private readonly checked = new Map<string, Checked | undefined>();

  constructor(private readonly rules: readonly Rule[]) {}

  /** Without a text, the file on disk counts again. */
  setText(path: string, text: string | undefined): void {
    if (this.texts[path] === text) return;
    if (text === undefined) delete this.texts[path];
    else this.texts[path] = text;
    this.invalidate(path);
  }

  /** Tells whether anything that was read from the disk has changed. */
  catchUpWithDisk(): boolean {
    const changed = this.disk.refresh();
    for (const path of changed) this.invalidate(path);
    return changed.length > 0;
  }

  /** Absent for an ignored file and a clean INI file. Throws a `UsageError` for a bad configuration or baseline. */
  check(path: string): Checked | undefined {
    return remember(this.checked, path, () => this.lint(path));
  }

  /** What `--fix` makes of the script, without its byte-order mark. Absent when it changes nothing. */
  fixedText(path: string): string | undefined {
    const target = this.targetAt(path);
    if (!target) return undefined;
    const workspace = this.workspaceFor(target);
    try {
      const [report] = fixModule(workspace, this.drafts, [target], 'safe');
      return report?.revision && report.source.text;
    } finally {
      // The editor may never apply the result.
      this.drafts.byPath.clear();
      workspace.invalidate(path);
    }
  }

  private lint(path: string): Checked | undefined {
    const target = this.targetAt(path);
    if (!target) return undefined;
    const workspace = this.workspaceFor(target);
    const onlyNew = baselineFilter(this.disk, [target]);
    const [report] = lintModule(workspace, [target]);
    return (
      report && { report: onlyNew(report), chunk: isScriptPath(path) ? workspace.scriptAt(path).chunk : undefined }
    );
  }

  private targetAt(path: string): Target | undefined {
    return new Configurator(this.rules, this.disk, {}).targetsOf([path])[0];
  }

  private workspaceFor({ settings: { gameDir } }: Target): Workspace {
    return remember(this.workspacesByGameDir, gameDir, () => new Workspace(this.drafts, { gameDir }));
  }

  private invalidate(path: string): void {
    this.checked.clear();
    for (const workspace of this.workspacesByGameDir.values()) workspace.invalidate(path);
  }
}
