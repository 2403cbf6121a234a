import { Program } from '../../src/analysis/scripts/program.js';
import type { GameVersion } from '../../src/game/api-model.js';
import type { FileReport } from '../../src/linter/file-report.js';
import type { FixLevel } from '../../src/linter/fixes.js';
import { lint as lintTargets } from '../../src/linter/lint.js';
import type { Rule } from '../../src/linter/rule.js';
import { resolveSeverities } from '../../src/linter/settings.js';
import { memorySource } from '../../src/mod/memory-source.js';
import { isIniPath } from '../../src/mod/paths.js';
import { Workspace } from '../../src/mod/workspace.js';

const MODULE = '/Mods/Example.rte';

/** The code under test is `Example.rte/Script.lua`, in memory. */
export interface Setup {
  /** Other files, by path within the module; `../Other.rte/Index.ini` is in a module beside it. */
  files?: Readonly<Record<string, string>>;
  /** Writes an Index.ini in which a preset of this class uses the script. */
  className?: string;
  /** `6.2` unless given. */
  game?: GameVersion | 'auto';
  globals?: readonly string[];
  /** The ids of the rules that are on: all that are given, unless this is set. With `null`, the defaults hold. */
  only?: readonly string[] | null;
}

export interface Message {
  ruleId: string;
  severity: 'warn' | 'error';
  message: string;
  /** Within the module: `Script.lua` or an INI file. */
  file: string;
  line: number;
  column: number;
  /** The code that is pointed at. */
  text: string;
  fix: 'safe' | 'unsafe' | undefined;
}

/** The findings in the script, then those in the module's INI files. Throws on a fault or a syntax error. */
export function lint(rules: Rule | readonly Rule[], code: string, setup: Setup = {}): Message[] {
  return checked(reportsOf(rules, code, setup)).flatMap(({ path, source, problems }) =>
    problems.map(({ ruleId, severity, message, range, fix }) => ({
      ruleId,
      severity,
      message,
      file: path.slice(MODULE.length + 1),
      ...source.positionAt(range[0]),
      text: source.slice(range),
      fix: fix && (fix.safe ? ('safe' as const) : ('unsafe' as const)),
    })),
  );
}

/** The script after `--fix`, or after `--fix --unsafe-fixes`. */
export function fix(rules: Rule | readonly Rule[], code: string, setup: Setup & { unsafe?: boolean } = {}): string {
  return checked(reportsOf(rules, code, setup, setup.unsafe ? 'unsafe' : 'safe'))[0].source.text;
}

/** The same for the script and each INI file that was fixed or has findings, by path within the module. */
export function fixedFiles(rules: Rule | readonly Rule[], code: string, setup: Setup & { unsafe?: boolean } = {}) {
  const reports = checked(reportsOf(rules, code, setup, setup.unsafe ? 'unsafe' : 'safe'));
  return Object.fromEntries(reports.map(({ path, source }) => [path.slice(MODULE.length + 1), source.text]));
}

/** For tests of analyses: `programOf(code).program.use(SomeAnalysis)`. */
export function programOf(code: string, files: Setup['files'] = {}, game: GameVersion = '6.2') {
  const script = new Workspace(memorySource(filesOf(code, { files }))).scriptAt(`${MODULE}/Script.lua`);
  const program = new Program(script.module, game);
  const chunk = program.open(script);
  if (!chunk) throw new Error(`The script does not load: ${script.failure?.message}`);
  return { program, script, chunk, source: script.source };
}

/** An Index.ini in which one preset of the class uses the scripts. */
export function indexIni(className: string, scripts = ['Script.lua']): string {
  const header = ['DataModule', '\tModuleName = Example', '\tSupportedGameVersion = 6.2.2'];
  const preset = [`\tAddEffect = ${className}`, '\t\tPresetName = Thing'];
  return [...header, ...preset, ...scripts.map((path) => `\t\tScriptPath = Example.rte/${path}`), ''].join('\n');
}

/** What the linter itself returns, faults and all, with the given rules on. */
export function reportsOf(rules: Rule | readonly Rule[], code: string, setup: Setup = {}, level?: FixLevel) {
  const list = [rules].flat();
  const ids = setup.only === null ? undefined : (setup.only ?? list.map(({ meta }) => meta.id));
  const settings = {
    rules: resolveSeverities(list, [], ids),
    game: setup.game ?? '6.2',
    gameDir: undefined,
    globals: new Set(setup.globals),
  };
  const files = filesOf(code, setup);
  const iniFiles = Object.keys(files).filter((path) => isIniPath(path) && path.startsWith(`${MODULE}/`));
  const targets = [`${MODULE}/Script.lua`, ...iniFiles].map((path) => ({ path, settings, includeUnloaded: true }));
  return [...lintTargets(memorySource(files), targets, { fix: level })];
}

function filesOf(code: string, { files, className }: Setup): Record<string, string> {
  const all = { ...(className && { 'Index.ini': indexIni(className) }), ...files, 'Script.lua': code };
  const absolute = (path: string) => (path.startsWith('../') ? `/Mods/${path.slice(3)}` : `${MODULE}/${path}`);
  return Object.fromEntries(Object.entries(all).map(([path, text]) => [absolute(path), text]));
}

function checked(reports: FileReport[]): FileReport[] {
  for (const { faults, problems, source } of reports) {
    for (const fault of faults) throw fault.cause ?? new Error(`${fault.message}\n${source.text}`);
    const refusal = problems.find(({ ruleId }) => ruleId === 'syntax-error');
    if (refusal) throw new Error(`The script does not load: ${refusal.message}\n${source.text}`);
  }
  return reports;
}
