import type { FileReport } from '../linter/file-report.js';
import { versionNote } from '../linter/version-note.js';
import { fromNativePath, isInside, toNativePath } from '../mod/paths.js';
import { Collected } from '../report/collected.js';
import type { Format, FormatContext } from '../report/format-context.js';
import { FORMATS } from '../report/formats.js';
import { counted, displayPath } from '../report/text.js';
import { isForTerminal, type LintFlags } from './options.js';
import { coloursFor, EXIT, note } from './streams.js';

const COLUMNS = { least: 60, most: 120 };

type Run = Pick<FormatContext, 'rules' | 'call' | 'files' | 'targets' | 'fixLevel'>;

/** Gathers what a run has to say. */
export class Outcome {
  private readonly collected = new Collected();
  private readonly faults: string[] = [];
  private errors = 0;
  private warnings = 0;
  private isTableOnScreen = false;

  constructor(
    private readonly flags: LintFlags,
    private readonly cwd: string,
  ) {}

  add(report: FileReport): void {
    const { path, problems, faults } = report;
    const errors = problems.filter(({ severity }) => severity === 'error');
    this.errors += errors.length;
    this.warnings += problems.length - errors.length;
    // A patch is not buried under warnings, but the errors that decide the exit code are still named.
    const { quiet, diff } = this.flags;
    this.collected.add(quiet || diff ? { ...report, problems: errors } : report);
    for (const { message } of faults) this.faults.push(`${displayPath(toNativePath(path), this.cwd)}: ${message}`);
  }

  printFindings(stream: NodeJS.WriteStream, run: Run, html?: Format): void {
    const { cwd } = this;
    const { results, sources, unversioned } = this.collected;
    const chalk = coloursFor(stream);
    const { format = stream.isTTY && chalk.level > 0 ? 'pretty' : 'stylish' } = this.flags;
    const columns = Math.max(
      COLUMNS.least,
      Math.min(stream.columns || Number(process.env.COLUMNS) || Infinity, COLUMNS.most),
    );
    const context = { ...run, cwd, checkout: checkoutAround(cwd), chalk, columns, sources, unversioned };
    this.isTableOnScreen = stream.isTTY && isForTerminal(format);
    const formatter = format === 'html' ? html : FORMATS[format];
    if (!formatter) throw new Error(`this bundle has no format "${format}"`);
    stream.write(formatter(results, context));
  }

  /** Prints the notes, and gives the exit code. */
  conclude(): number {
    const { quiet, writeBaseline, maxWarnings = Infinity } = this.flags;
    const { results, unversioned } = this.collected;
    const isClean = this.errors + this.warnings + this.faults.length === 0;
    if (!quiet && !writeBaseline && isClean && results.length > 0 && process.stderr.isTTY) {
      note(`No problems in ${counted(results.length, 'script')}.`);
    }
    if (!quiet && unversioned.size > 0) note(versionNote([...unversioned], '--game 6.2'));
    const tooMany = this.warnings > maxWarnings;
    if (tooMany) note(`Too many warnings: ${this.warnings}, where --max-warnings allows ${maxWarnings}.`);
    // On a terminal, the table of findings has just shown them.
    if (!this.isTableOnScreen || !process.stderr.isTTY) for (const fault of this.faults) note(fault);
    if (this.faults.length > 0) return EXIT.trouble;
    return this.errors > 0 || tooMany ? EXIT.findings : EXIT.clean;
  }
}

/** GitHub takes paths from the top of the repository, whichever folder a step runs in. */
function checkoutAround(cwd: string): string {
  const { GITHUB_WORKSPACE: workspace } = process.env;
  return workspace && isInside(fromNativePath(cwd), fromNativePath(workspace)) ? workspace : cwd;
}
