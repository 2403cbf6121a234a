import { oneOf } from '../linter/config.js';
import { Configurator, type ConfigOptions } from '../linter/configurator.js';
import { rankScripts } from '../linter/rank-scripts.js';
import type { Rule } from '../linter/rule.js';
import { UsageError } from '../linter/usage-error.js';
import { formatHotspots, formatHotspotsJson } from '../report/hotspots.js';
import { displayPath } from '../report/text.js';
import { diskInput } from './inputs.js';
import { coloursFor, EXIT, note } from './streams.js';
import { tuneRuntimeForOneRun } from './tune-runtime.js';

export interface HotspotsFlags extends Pick<ConfigOptions, 'game' | 'gameDir' | 'config'> {
  format: string;
  top: string;
}

const FORMATS = { stylish: formatHotspots, json: formatHotspotsJson };

/** `rtelint hotspots`. The rules serve only to check rtelint.json. Gives the exit code. */
export async function runHotspots(patterns: string[], flags: HotspotsFlags, rules: readonly Rule[]): Promise<number> {
  const format = FORMATS[oneOf(flags.format, ['stylish', 'json'] as const, 'format')];
  if (!/^[1-9]\d*$/.test(flags.top)) throw new UsageError(`--top takes a whole number above 0, not "${flags.top}".`);
  const cwd = process.cwd();
  const { files, paths } = await diskInput(patterns, cwd);
  const targets = new Configurator(rules, files, { ...flags, cwd }).targetsOf(paths);
  tuneRuntimeForOneRun(targets.length);
  const ranking = rankScripts(files, targets);

  process.stdout.write(format(ranking, { cwd, chalk: coloursFor(process.stdout), top: Number(flags.top) }));
  if (targets.length === 0) note('Nothing was ranked: the configuration ignores every file that was found.');
  for (const { filePath, kind, message } of ranking.skipped) {
    const cause = kind === 'syntax' ? `the game cannot load it (${message})` : message;
    note(`${displayPath(filePath, cwd)} is not ranked: ${cause}`);
  }
  return ranking.skipped.some(({ kind }) => kind !== 'syntax') ? EXIT.trouble : EXIT.clean;
}
