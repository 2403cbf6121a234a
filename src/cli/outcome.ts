import type { FileReport } from '../linter/file-report.js';
import { inPathOrder, resultOf, type LintResult } from '../linter/result.js';
import type { Rule } from '../linter/rule.js';
import type { SourceText } from '../lua/source-text.js';
import { fromNativePath, isInside, toNativePath } from '../mod/paths.js';
import type { Call } from '../report/format-context.js';
import { FORMATS } from '../report/formats.js';
import { andMore, counted, displayPath } from '../report/text.js';
import { isForTerminal, type LintFlags } from './options.js';
import { coloursFor, EXIT, note } from './streams.js';

const MODULES_NAMED = 3;
const COLUMNS = { least: 60, most: 120 };

/** Gathers what a run has to say. It holds on only to the texts that have messages. */
export class Outcome {
  private readonly results: LintResult[] = [];
  private readonly sources = new Map<string, SourceText>();
  private readonly faults: string[] = [];
  private readonly unversionedModules = new Set<string>();
  private errors = 0;
  private warnings = 0;
  private isTableOnScreen = false;

  constructor(
    private readonly flags: LintFlags,
    private readonly cwd: string,
  ) {}

  add(report: FileReport): void {
    const { path, problems, faults, game, moduleName } = report;
    const errors = problems.filter(({ severity }) => severity === 'error');
    this.errors += errors.length;
    this.warnings += problems.length - errors.length;
    // A patch is not buried under warnings, but the errors that decide the exit code are still named.
    const { quiet, diff } = this.flags;
    const result = resultOf(quiet || diff ? { ...report, problems: errors } : report);
    this.results.push(result);
    if (result.messages.length > 0) this.sources.set(result.filePath, report.source);
    for (const { message } of faults) this.faults.push(`${displayPath(toNativePath(path), this.cwd)}: ${message}`);
    if (game === 'portable') this.unversionedModules.add(moduleName);
  }

  printFindings(stream: NodeJS.WriteStream, rules: readonly Rule[], call: Call): void {
    const { cwd, sources } = this;
    const chalk = coloursFor(stream);
    const { format = stream.isTTY && chalk.level > 0 ? 'pretty' : 'stylish' } = this.flags;
    const columns = Math.max(COLUMNS.least, Math.min(stream.columns || Infinity, COLUMNS.most));
    const context = { cwd, checkout: checkoutAround(cwd), chalk, columns, rules, sources, call };
    this.isTableOnScreen = stream.isTTY && isForTerminal(format);
    stream.write(FORMATS[format](inPathOrder(this.results), context));
  }

  /** Prints the notes, and gives the exit code. */
  conclude(): number {
    const { quiet, writeBaseline, maxWarnings = Infinity } = this.flags;
    const isClean = this.errors + this.warnings + this.faults.length === 0;
    if (!quiet && !writeBaseline && isClean && this.results.length > 0 && process.stderr.isTTY) {
      note(`No problems in ${counted(this.results.length, 'script')}.`);
    }
    if (!quiet && this.unversionedModules.size > 0) note(versionNote([...this.unversionedModules]));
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

function versionNote(modules: readonly string[]): string {
  const names = modules.slice(0, MODULES_NAMED).join(', ') + andMore(modules.length - MODULES_NAMED);
  const [does, it] = modules.length === 1 ? ['does', 'it'] : ['do', 'them'];
  return (
    `${names} ${does} not declare SupportedGameVersion = 6.x, so only findings that hold in every game version ` +
    `are shown. --game 6.2 shows what porting ${it} needs.`
  );
}
