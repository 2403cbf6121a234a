import type { Call } from '../report/format-context.js';
import type { LintFlags } from './options.js';

/**
 * Tab completion ends a folder with a backslash, and Windows reads the end of `"My Mod.rte\" --fix` as a quotation mark
 * inside the quotes. No Windows path holds one. Up to the next such mark, spaces and the gaps between arguments have
 * then changed places.
 */
export function mendQuotes(args: readonly string[], platform = process.platform): readonly string[] {
  if (platform !== 'win32' || !args.some((word) => word.includes('"'))) return args;
  const swapped = (text: string) => text.replace(/ +|\0/g, (gap) => (gap === '\0' ? ' ' : '\0'));
  return args
    .join('\0')
    .replace(/"( [^"]*)("?)|"/g, (_, text = '', end = '') => `\\${swapped(text)}${end && '\\'}`)
    .split('\0')
    .filter(Boolean);
}

/** The commands that go over the same files with the same settings. */
export function callFor(patterns: readonly string[], flags: LintFlags, hasZip: boolean): Call {
  if (flags.stdinFilename !== undefined) return {};
  const option = (name: string, value: string | undefined) => (value === undefined ? [] : [name, value]);
  const mod = [
    ...patterns,
    ...option('--game', flags.game),
    ...option('--game-dir', flags.gameDir),
    ...option('--config', flags.config),
  ];
  const lint = commandOf([
    ...mod,
    ...option('--only', flags.only?.join(',')),
    ...Object.entries(flags.rule ?? {}).flatMap((setting) => option('--rule', setting.join('='))),
    ...(flags.includeUnloaded ? ['--include-unloaded'] : []),
    ...(flags.staged ? ['--staged'] : []),
    ...(flags.baseline ? [] : ['--no-baseline']),
  ]);
  return { lint, fix: hasZip ? undefined : lint, hotspots: commandOf(['hotspots', ...mod]) };
}

/** Double quotes are the only ones that every shell knows. */
function commandOf(words: readonly string[]): string {
  const quoted = (word: string) => (/^[\w./\\:=,-]+$/.test(word) ? word : `"${word.replace(/\\$/, '')}"`);
  return ['rtelint', ...words.map(quoted)].join(' ');
}
