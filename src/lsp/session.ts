import { isModuleName } from '../game/paths.js';
import { baselineFilter } from '../linter/baseline.js';
import { Configurator } from '../linter/configurator.js';
import type { FileReport } from '../linter/file-report.js';
import { Drafts, fixModule } from '../linter/fix-module.js';
import { lintModule } from '../linter/lint-module.js';
import type { Rule } from '../linter/rule.js';
import { Programs, type Target } from '../linter/targets.js';
import type { Chunk } from '../lua/ast.js';
import { byteOrderMarkLength } from '../lua/decode.js';
import { memorySource } from '../mod/memory-source.js';
import { isIniPath, isScriptPath } from '../mod/paths.js';
import { Workspace } from '../mod/workspace.js';
import { remember } from '../util/collections.js';
import type { Surroundings } from './answers.js';
import { editorSettings } from './editor-settings.js';
import { TrackedDisk } from './tracked-disk.js';

export interface Checked {
  report: FileReport;
  /** Absent for an INI file and for a script that does not load. */
  chunk: Chunk | undefined;
}

/**
 * Lints unsaved texts laid over the disk. What follows from one file alone outlives an edit to another: its tree, its
 * graphs, its INI table. Types and calls never do, since any file may bear on them.
 */
export class Session {
  private readonly disk = new TrackedDisk();
  private readonly texts: Record<string, string> = {};
  private readonly drafts = new Drafts(memorySource(this.texts, this.disk));
  private readonly workspacesByGameDir = new Map<string | undefined, Workspace>();
  private readonly checked = new Map<string, Checked | undefined>();

  constructor(
    private readonly rules: readonly Rule[],
    private readonly settings = editorSettings({}),
  ) {}

  /** Without a text, the file on disk counts again. */
  setText(path: string, typed: string | undefined): void {
    const text = typed !== undefined && this.hidesMark(path, typed) ? `\ufeff${typed}` : typed;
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

  /** Answers a question about a file as if it had another text. Absent for a file that is not linted. */
  inspect<Answer>(path: string, text: string, question: (around: Surroundings) => Answer): Answer | undefined {
    const typed = this.texts[path];
    const target = this.targetAt(path);
    if (!target) return undefined;
    this.setText(path, text);
    try {
      const workspace = this.workspaceFor(target);
      const program = new Programs().of(workspace.moduleAt(path), target.settings);
      return question({ files: this.drafts, workspace, program });
    } finally {
      this.setText(path, typed);
    }
  }

  /** Most editors keep a file's byte-order mark out of the buffer, and save it again. It can stop the game in an INI file. */
  private hidesMark(path: string, text: string): boolean {
    if (!isIniPath(path) || text.startsWith('\ufeff')) return false;
    try {
      return byteOrderMarkLength(this.disk.read(path)) > 0;
    } catch {
      return false;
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
    const { options, modulesOnly } = this.settings;
    if (modulesOnly && !this.isInModule(path)) return undefined;
    return new Configurator(this.rules, this.disk, options).targetsOf([path], [path])[0];
  }

  private isInModule(path: string): boolean {
    const { hasIndex, name } = this.workspaceWith(undefined).moduleAt(path);
    return hasIndex || isModuleName(name);
  }

  private workspaceFor({ settings }: Target): Workspace {
    return this.workspaceWith(settings.gameDir);
  }

  private workspaceWith(gameDir: string | undefined): Workspace {
    return remember(this.workspacesByGameDir, gameDir, () => new Workspace(this.drafts, { gameDir }));
  }

  private invalidate(path: string): void {
    this.checked.clear();
    for (const workspace of this.workspacesByGameDir.values()) workspace.invalidate(path);
  }
}
