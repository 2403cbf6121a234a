import type { FileReport } from '../linter/file-report.js';
import { inPathOrder, resultOf, type LintResult } from '../linter/result.js';
import { lacksVersion } from '../linter/version-note.js';
import type { SourceText } from '../lua/source-text.js';

/** What the formats need of a run. It holds on only to the texts that have messages. */
export class Collected {
  readonly sources = new Map<string, SourceText>();
  /** The modules that were judged for every game version at once. */
  readonly unversioned = new Set<string>();
  private readonly unsorted: LintResult[] = [];

  add(report: FileReport): void {
    const result = resultOf(report);
    this.unsorted.push(result);
    if (result.messages.length > 0) this.sources.set(result.filePath, report.source);
    if (lacksVersion(report)) this.unversioned.add(report.moduleName);
  }

  get results(): LintResult[] {
    return inPathOrder(this.unsorted);
  }
}
