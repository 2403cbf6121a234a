import type { ChalkInstance } from 'chalk';
import { FRAME_MS } from '../game/frames.js';
import type { Load, OnceLine, RankedLine, RankedScript, Ranking, Spike } from '../linter/rank-scripts.js';
import { keepEnd, keepStart, widthOf } from './columns.js';
import { andMore, counted, displayPath, fileNameOf, printable } from './text.js';

interface HotspotsContext {
  cwd: string;
  chalk: ChalkInstance;
  /** How many scripts to show. */
  top: number;
}

const WIDTH = 100;
const BAR_WIDTH = 20;
const PLACE_WIDTH = 34;
const INDENT = ' '.repeat(5);
const LINES_SHOWN = 3;
/** A line with less of its script's cost is not worth a look. */
const MIN_SHARE = 0.02;

const HEADING = `Estimated time in each frame of ${FRAME_MS.toFixed(1)} ms, over all the objects that run the script for one weapon in
use or one actor in play. These are estimates from reading the code, not measurements.`;

const SPIKES = 'One-off spikes, from work that an object does only once, such as its Create:';

const NOTHING = `No script here does work on every frame. A helper file counts for the scripts that call it.`;

export function formatHotspotsJson(ranking: Ranking): string {
  return `${JSON.stringify({ estimated: true, ...ranking })}\n`;
}

export function formatHotspots({ scripts, spikes, unused }: Ranking, context: HotspotsContext): string {
  const { top } = context;
  const blocks = (loads: readonly (RankedScript | Spike)[]) =>
    loads.slice(0, top).map((load, index) => block(load, index, loads, context));
  const notes: string[] = [];
  const hidden = Object.entries({ 'cheaper script': scripts.length - top, 'smaller spike': spikes.length - top });
  const rest = hidden.flatMap(([name, count]) => (count > 0 ? counted(count, name) : [])).join(' and ');
  if (rest) notes.push(`Not shown: ${rest}. Use --top ${Math.max(scripts.length, spikes.length)} to see all.`);
  if (unused.length > 0) {
    const names = unused.map((path) => fileNameOf(path));
    notes.push(listed('Left out, as no preset here uses them: ', names, WIDTH));
  }
  const parts = [
    scripts.length > 0 ? HEADING : NOTHING,
    ...blocks(scripts),
    spikes.length > 0 && SPIKES,
    ...blocks(spikes),
    notes.join('\n'),
  ];
  return `${parts.filter(Boolean).join('\n\n')}\n`;
}

/** `0.42 ms`. */
export function millisecondsOf(micros: number): string {
  return micros < 1 ? '<0.001 ms' : `${amount(micros < 10 ? Math.round(micros) / 1000 : micros / 1000)} ms`;
}

/** What a time is for: `2.5% of a frame, from about 12 objects, for one Rifle in use`. */
export function loadText({ totalMicros, objects, source }: Load): string {
  const percent = (100 * totalMicros) / (1000 * FRAME_MS);
  const count = objects >= 1.5 ? `from about ${amount(Math.round(objects))} objects, ` : '';
  const whose = source ? `${source.preset} in ${source.kind === 'weapon' ? 'use' : 'play'}` : 'object';
  return `${percent < 0.1 ? '<0.1' : amount(percent)}% of a frame, ${count}for one ${whose}`;
}

/** The lines to look at: those of every frame or, where there are none, those that run once. */
export function linesOf(load: RankedScript | Spike): { lines: readonly OnceLine[]; micros: number } {
  return 'lines' in load && load.lines.length > 0 ? load : { lines: load.onceLines, micros: load.onceMicros };
}

function block(load: RankedScript | Spike, index: number, all: readonly Load[], context: HotspotsContext): string {
  const users = 'presets' in load ? [INDENT + usersText(load)] : [];
  return [...heading(load, index + 1, all, context), ...users, ...rows(load, context)].join('\n');
}

function usersText({ presets }: RankedScript): string {
  return presets.length > 0 ? listed('Used by ', presets, WIDTH - INDENT.length) : 'No preset was found for it';
}

function heading(
  load: RankedScript | Spike,
  rank: number,
  [highest = load]: readonly Load[],
  { cwd, chalk }: HotspotsContext,
): string[] {
  const share = load.totalMicros / highest.totalMicros;
  const bar = '█'.repeat(Math.round(share * BAR_WIDTH)) || '▏';
  const paint = share > 1 / 2 ? chalk.red : share > 1 / 10 ? chalk.yellow : chalk.green;
  const [number, time] = [`${rank}.`.padStart(INDENT.length - 1), millisecondsOf(load.totalMicros).padStart(10)];
  const room = WIDTH - `${number} ${time}  `.length - BAR_WIDTH;
  const path = keepEnd(printable(displayPath(load.filePath, cwd)), room);
  return [
    `${number} ${paint(bar.padEnd(BAR_WIDTH))}${time}  ${chalk.bold(path)}`,
    INDENT + keepStart(printable(loadText(load)), WIDTH - INDENT.length),
  ];
}

function rows(load: RankedScript | Spike, { chalk }: HotspotsContext): string[] {
  const { lines, micros } = linesOf(load);
  const shown = lines.filter((line, index) => index === 0 || line.micros >= MIN_SHARE * micros);
  return shown.slice(0, LINES_SHOWN).flatMap((line) => {
    const share = `${Math.round((100 * line.micros) / micros) || '<1'}%`.padStart(4);
    const file = line.filePath === load.filePath ? 'line ' : `${printable(fileNameOf(line.filePath))}:`;
    const place = keepEnd(`${file}${line.line}`, PLACE_WIDTH);
    const margin = `${INDENT}${' '.repeat(share.length)}  `;
    const code = keepStart(printable(line.code.replace(/\t+/g, ' ')), WIDTH - margin.length - widthOf(place) - 2);
    const often = howOften(line);
    const path = pathText(line.callPath.map(printable), WIDTH - margin.length - often.length - 2);
    return [`${INDENT}${share}  ${chalk.cyan(place)}  ${code}`, margin + chalk.dim(`${path}, ${often}`)];
  });
}

/** Leaves out the middle of a path that is too long. */
function pathText(names: readonly string[], width: number): string {
  const whole = names.join(' → ');
  if (widthOf(whole) <= width || names.length < 3) return keepEnd(whole, width);
  const start = `${keepStart(names[0] ?? '', Math.floor(width / 3))} → `;
  // Escaped, as the bundler leaves a pattern as it is, and one wide character doubles the bundle's size in memory.
  return start + keepEnd(names.slice(1).join(' → '), width - widthOf(start)).replace(/^\u2026.*?\u2192/, '… →');
}

function howOften({ times, intervalMs }: OnceLine & Partial<RankedLine>): string {
  if (intervalMs === undefined) return times < 1.5 ? 'once' : `about ${amount(Math.round(times))} times in all`;
  const isEveryFrame = intervalMs <= Math.round(FRAME_MS);
  const wait = intervalMs < 1000 ? `${intervalMs} ms` : `${amount(intervalMs / 1000)} s`;
  const period = isEveryFrame ? 'every frame' : `every ${wait}`;
  if (times < 0.95) return isEveryFrame ? 'on some frames' : `at most ${period}`;
  return times < 1.5 ? period : `about ${amount(Math.round(times))} times ${period}`;
}

/** As many of the names as fit. */
function listed(lead: string, names: readonly string[], width: number): string {
  const rest = (shown: number) => andMore(names.length - shown);
  const [first = '', ...others] = names.map(printable);
  let text = keepStart(lead + first, width - rest(1).length);
  let shown = 1;
  for (const name of others) {
    if (widthOf(`${text}, ${name}${rest(shown + 1)}`) > width) break;
    text += `, ${name}`;
    shown++;
  }
  return text + rest(shown);
}

/** Two digits are all that an estimate deserves. */
function amount(estimate: number): string {
  const notation = estimate < 1e6 ? 'standard' : estimate < 1e15 ? 'compact' : 'scientific';
  return estimate.toLocaleString('en-US', { maximumSignificantDigits: 2, notation });
}
