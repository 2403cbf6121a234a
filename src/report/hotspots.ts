import type { ChalkInstance } from 'chalk';
import { FRAME_MS } from '../game/frames.js';
import type { RankedLine, RankedScript, Ranking } from '../linter/rank-scripts.js';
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

const HEADING = `Estimated cost per frame, for one object that runs the script. Ten objects cost ten times as much.
These are estimates from reading the code, not measurements. A cost of 1 is one simple engine call.`;

const NOTHING = `No script here does work on every frame. A helper file counts for the scripts that call it.`;

export function formatHotspotsJson(ranking: Ranking): string {
  return `${JSON.stringify({ estimated: true, ...ranking })}\n`;
}

export function formatHotspots({ scripts, unused }: Ranking, context: HotspotsContext): string {
  const highest = scripts[0]?.cost ?? 0;
  const blocks = scripts.slice(0, context.top).map((script, index) => block(script, index + 1, highest, context));
  const notes: string[] = [];
  if (scripts.length > context.top) {
    const rest = counted(scripts.length - context.top, 'cheaper script');
    notes.push(`Not shown: ${rest}. Use --top ${scripts.length} to see all.`);
  }
  if (unused.length > 0) {
    const names = unused.map((path) => fileNameOf(path));
    notes.push(listed('Left out, as no preset here uses them: ', names, WIDTH));
  }
  const parts = [scripts.length > 0 ? HEADING : NOTHING, ...blocks, notes.join('\n')];
  return `${parts.filter(Boolean).join('\n\n')}\n`;
}

function block(script: RankedScript, rank: number, highest: number, { cwd, chalk }: HotspotsContext): string {
  const share = script.cost / highest;
  const bar = '█'.repeat(Math.round(share * BAR_WIDTH)) || '▏';
  const paint = share > 1 / 2 ? chalk.red : share > 1 / 10 ? chalk.yellow : chalk.green;
  const [number, cost] = [`${rank}.`.padStart(INDENT.length - 1), amount(script.cost).padStart(9)];
  const room = WIDTH - `${number} ${cost}  `.length - BAR_WIDTH;
  const path = keepEnd(printable(displayPath(script.filePath, cwd)), room);
  const width = WIDTH - INDENT.length;
  const users = script.presets.length > 0 ? listed('Used by ', script.presets, width) : 'No preset was found for it';
  const lines = script.lines.filter(({ cost }, index) => index === 0 || cost >= MIN_SHARE * script.cost);
  return [
    `${number} ${paint(bar.padEnd(BAR_WIDTH))}${cost}  ${chalk.bold(path)}`,
    INDENT + users,
    ...lines.slice(0, LINES_SHOWN).flatMap((line) => rows(line, script, chalk)),
  ].join('\n');
}

function rows(line: RankedLine, script: RankedScript, chalk: ChalkInstance): string[] {
  const share = `${Math.round((100 * line.cost) / script.cost) || '<1'}%`.padStart(4);
  const file = line.filePath === script.filePath ? 'line ' : `${printable(fileNameOf(line.filePath))}:`;
  const place = keepEnd(`${file}${line.line}`, PLACE_WIDTH);
  const margin = `${INDENT}${' '.repeat(share.length)}  `;
  const code = keepStart(printable(line.code.replace(/\t+/g, ' ')), WIDTH - margin.length - widthOf(place) - 2);
  const often = howOften(line);
  const path = pathText(line.callPath.map(printable), WIDTH - margin.length - often.length - 2);
  return [`${INDENT}${share}  ${chalk.cyan(place)}  ${code}`, margin + chalk.dim(`${path}, ${often}`)];
}

/** Leaves out the middle of a path that is too long. */
function pathText(names: readonly string[], width: number): string {
  const whole = names.join(' → ');
  if (widthOf(whole) <= width || names.length < 3) return keepEnd(whole, width);
  const start = `${keepStart(names[0] ?? '', Math.floor(width / 3))} → `;
  // Escaped, as the bundler leaves a pattern as it is, and one wide character doubles the bundle's size in memory.
  return start + keepEnd(names.slice(1).join(' → '), width - widthOf(start)).replace(/^\u2026.*?\u2192/, '… →');
}

function howOften({ times, intervalMs }: RankedLine): string {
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
  if (estimate < 0.1) return '<0.1';
  const notation = estimate < 1e6 ? 'standard' : estimate < 1e15 ? 'compact' : 'scientific';
  return estimate.toLocaleString('en-US', { maximumSignificantDigits: 2, notation });
}
