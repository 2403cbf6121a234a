import { spawn, spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';

export interface Contender {
  name: string;
  command: string;
  args: readonly string[];
  /** The exit codes of a run that did its work. */
  exitCodes: readonly number[];
}

export interface Measurement {
  name: string;
  medianMs: number;
  /** Absent where the system does not tell. */
  peakMegabytes: number | undefined;
}

const REPORT_PEAK = `data:text/javascript,import { writeSync } from 'node:fs';
  process.on('exit', () => writeSync(3, String(process.resourceUsage().maxRSS)));`;

/** Takes turns, so that a change in the machine's load hits all alike. The run that measures memory is not timed. */
export async function measure(contenders: readonly Contender[], rounds: number): Promise<Measurement[]> {
  const peaks: (number | undefined)[] = [];
  for (const contender of contenders) peaks.push(await peakKilobytes(contender));
  const times = Array.from({ length: rounds }, () => contenders.map(timeOnce));
  return contenders.map(({ name }, index) => {
    const peak = peaks[index];
    const medianMs = times.map((round) => round[index] ?? NaN).sort((a, b) => a - b)[rounds >> 1] ?? NaN;
    return { name, medianMs, peakMegabytes: peak && peak / 1024 };
  });
}

export function isInstalled(command: string): boolean {
  return spawnSync(command, ['--version']).error === undefined;
}

function timeOnce({ name, command, args, exitCodes }: Contender): number {
  const start = performance.now();
  const { status, stderr } = spawnSync(command, args, { stdio: ['ignore', 'ignore', 'pipe'] });
  if (!exitCodes.includes(status ?? -1)) throw new Error(`${name} ended with code ${status}:\n${stderr}`);
  return performance.now() - start;
}

/** Node reports its own peak; that of another program is read from Linux while it runs. */
function peakKilobytes({ command, args }: Contender): Promise<number | undefined> {
  const isNode = command === process.execPath;
  const child = spawn(command, isNode ? ['--import', REPORT_PEAK, ...args] : args, {
    stdio: ['ignore', 'ignore', 'ignore', 'pipe'],
  });
  let peak: number | undefined;
  child.stdio[3]?.on('data', (data) => (peak = Number(data)));
  const watch = isNode ? undefined : setInterval(() => (peak = highWaterMark(child.pid) ?? peak), 10);
  return new Promise((done) =>
    child.on('close', () => {
      clearInterval(watch);
      done(peak);
    }),
  );
}

function highWaterMark(pid: number | undefined): number | undefined {
  try {
    return Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1]) || undefined;
  } catch {
    return undefined;
  }
}
