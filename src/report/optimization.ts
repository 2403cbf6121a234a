import type { ChalkInstance } from 'chalk';
import { timeText } from '../analysis/cost/savings.js';
import type { Optimization, OptimizedScript } from '../optimize/optimize.js';
import { groupBy } from '../util/collections.js';
import { counted, displayPath, printable } from './text.js';

interface Context {
  cwd: string;
  chalk: ChalkInstance;
  /** The folders that were written. */
  copies: readonly string[];
}

/** Less than this is no figure worth giving. */
const LEAST_MICROS = 0.05;

function savingOf({ improvements }: OptimizedScript): number {
  return improvements.reduce((sum, { micros }) => sum + micros, 0);
}

export function changeCount(scripts: readonly OptimizedScript[]): string {
  const changes = scripts.reduce((sum, { improvements }) => sum + improvements.length, 0);
  return `${counted(changes, 'change')} to ${counted(scripts.length, 'script')}`;
}

/** What was changed in each script, the greatest saving first. */
export function formatOptimization({ scripts }: Optimization, { cwd, chalk, copies }: Context): string {
  const lines = scripts
    .toSorted((a, b) => savingOf(b) - savingOf(a))
    .flatMap((script) => {
      const kinds = [...groupBy(script.improvements, ({ kind }) => kind)].map(
        ([kind, all]) => `${kind}: ${all.length}`,
      );
      const micros = savingOf(script);
      const saving = micros < LEAST_MICROS ? 'saves a little when it runs' : `saves about ${timeText(micros)} a frame`;
      return [
        `${chalk.underline(printable(displayPath(script.path, cwd)))}  ${saving}`,
        chalk.dim(`  ${kinds.join(', ')}`),
      ];
    });
  const summary =
    scripts.length === 0
      ? ['Nothing could be made faster.']
      : ['', `${changeCount(scripts)}. Savings are estimates for one object that runs the script.`];
  const written = copies.map((copy) => `Wrote ${printable(displayPath(copy, cwd))}`);
  return [...lines, ...summary, ...written, ''].join('\n');
}
