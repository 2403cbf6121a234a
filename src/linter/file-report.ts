import type { GameVersion } from '../game/api-model.js';
import type { Range } from '../lua/ast.js';
import type { SourceText } from '../lua/source-text.js';
import { rangeOf } from '../lua/tree.js';
import { messageOf } from '../mod/errors.js';
import type { LoadFailure, Module, TextFile } from '../mod/model.js';
import { isIniPath } from '../mod/paths.js';
import type { Category, Finding, Fix, RuleMeta } from './rule.js';

export const SYNTAX_ERROR = 'syntax-error';

/** All that linting one file gave. */
export interface FileReport {
  path: string;
  /** The text that the problems' ranges refer to: after fixing, the fixed text. */
  source: SourceText;
  moduleName: string;
  game: GameVersion;
  /** In source order. */
  problems: Problem[];
  faults: Fault[];
  /** Nothing loads the script, so its code was not judged. */
  isPassedOver?: boolean;
  /** Present when fixes were applied. The linter itself writes nothing. */
  revision?: Revision;
}

export interface Problem {
  ruleId: string;
  severity: 'warn' | 'error';
  message: string;
  range: Range;
  category: Category;
  cost?: number;
  fix?: Fix;
}

/** Why a file was not checked in full, or not fixed. */
export interface Fault {
  message: string;
  offset?: number;
  /** What was thrown, for an internal fault. */
  cause?: unknown;
}

export interface Draft {
  before: Uint8Array;
  after: Uint8Array;
  /** How many fixes were applied. */
  fixes: number;
}

interface Revision extends Draft {
  /** The report that stands as long as `after` is not written. */
  unfixed: FileReport;
}

export function emptyReport(file: TextFile, module: Module, game: GameVersion): FileReport {
  return { path: file.path, source: file.source, moduleName: module.name, game, problems: [], faults: [] };
}

export function addFailure(report: FileReport, { kind, message, offset }: LoadFailure): void {
  if (kind !== 'syntax') {
    report.faults.push({ message, offset });
    return;
  }
  const category = isIniPath(report.path) ? 'game-stops' : 'script-error';
  report.problems.push({ ruleId: SYNTAX_ERROR, severity: 'error', message, range: [offset, offset], category });
}

export function problemOf(meta: RuleMeta, severity: Problem['severity'], finding: Finding): Problem {
  const { at, message, mayWork, cost, fix } = finding;
  const range = 'start' in at ? rangeOf(at) : at.range;
  const category = categoryOf(meta, finding);
  return { ruleId: meta.id, severity: mayWork ? 'warn' : severity, message, range, category, cost, fix };
}

function categoryOf(meta: RuleMeta, { category, cost, mayWork }: Finding): Category {
  if (category) return category;
  if (cost !== undefined) return 'lag';
  // What may work is not known to stop or to fail.
  if (mayWork && meta.category !== 'lag') return 'other';
  return meta.category ?? (meta.severity === 'error' ? 'script-error' : 'other');
}

export function byPosition(a: Problem, b: Problem): number {
  return a.range[0] - b.range[0] || Number(a.ruleId > b.ruleId) - Number(a.ruleId < b.ruleId);
}

/** The report that stands when the fixes are not written, with the reason if that is a fault. */
export function withoutFixes(report: FileReport, message?: string): FileReport {
  const faults = message === undefined ? report.faults : [...report.faults, { message }];
  return { ...(report.revision?.unfixed ?? report), faults };
}

export function internalFault(where: string, cause: unknown): Fault {
  return { message: `Internal fault in ${where}: ${messageOf(cause)}`, cause };
}
