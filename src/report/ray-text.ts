import type { Value } from '../ray/calls.js';
import { NO_OBJECT, type Scene } from '../ray/scene-definition.js';
import type { CaseResult } from '../ray/scene-file.js';
import { Vector } from '../ray/vector.js';
import { printable } from './text.js';

const LONGEST_NAME = 80;

/** A name from the file, as one line of bounded length. */
export function showName(name: string, longest = LONGEST_NAME): string {
  const characters = [...name.slice(0, 2 * longest + 1)];
  return printable(characters.length > longest ? `${characters.slice(0, longest - 1).join('')}…` : name);
}

/** The fewest digits that still give the same float32. */
function showNumber(value: number): string {
  if (Number.isInteger(value * 8)) return String(value);
  for (let digits = 1; digits <= 9; digits++) {
    const short = Number(value.toPrecision(digits));
    if (Math.fround(short) === value) return String(short);
  }
  return String(value);
}

function showValue(value: Value): string {
  if (value instanceof Vector) return `(${showNumber(value.X)}, ${showNumber(value.Y)})`;
  return typeof value === 'number' ? showNumber(value) : String(value);
}

export function showScene({ width, height, wrapX, wrapY, classicObstacleLength }: Scene): string {
  const axes = [...(wrapX ? ['X'] : []), ...(wrapY ? ['Y'] : [])].join(' and ');
  const classic = classicObstacleLength ? ', classic obstacle length' : '';
  return `${width} × ${height}, ${axes ? `wraps in ${axes}` : 'no seam'}${classic}`;
}

/** The result, with the meaning of a value that stands for nothing found. */
export function showResult({ call, returns, trace }: CaseResult): string {
  const givesId = call === 'CastMORay' || call === 'GetMOIDPixel';
  if (givesId && returns === NO_OBJECT) return `${returns} (no object)`;
  if (returns === -1) return `${returns} (miss)`;
  if (call === 'FindAltitude' && !trace?.stopped) return `${showValue(returns)} (no ground)`;
  return showValue(returns);
}

function outputRows({ parameters, args, argsAfter }: CaseResult): [string, string][] {
  return parameters.flatMap((parameter, index) => {
    const [before, after] = [args[index], argsAfter[index]];
    if (!(before instanceof Vector && after instanceof Vector)) return [];
    if (!after.equals(before)) return [[parameter, showValue(after)]];
    return parameter.endsWith('Out') ? [[parameter, `${showValue(after)}, as before`]] : [];
  });
}

function showCase(result: CaseResult): string {
  const { number, name, sceneName, call, args, trace, lastRayHitPos } = result;
  const rows = [['returns', showResult(result)], ...outputRows(result)];
  if (trace?.stopped) rows.push(['last hit', `${showValue(lastRayHitPos)}, at step ${trace.steps}`]);
  return [
    `Case ${number} on ${showName(sceneName)}${name === undefined ? '' : `: ${showName(name)}`}`,
    `  ${call}(${args.map(showValue).join(', ')})`,
    ...rows.map(([label = '', text]) => `  ${label.padEnd(10)}${text}`),
  ].join('\n');
}

export function formatRayText(cases: readonly CaseResult[]): string {
  return cases.length === 0 ? 'The file has no cases.\n' : `${cases.map(showCase).join('\n\n')}\n`;
}

/** An array with a line for each case. */
export function formatRayJson(cases: readonly CaseResult[]): string {
  const lines = cases.map(({ returns, argsAfter, lastRayHitPos }) => {
    return `\n  ${JSON.stringify({ returns, argsAfter, lastRayHitPos })}`;
  });
  return `[${lines.join(',')}\n]\n`;
}
