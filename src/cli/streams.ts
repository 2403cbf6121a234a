import chalk, { Chalk, chalkStderr, type ChalkInstance } from 'chalk';
import { MEGABYTE, READING_LIMITS } from '../lua/limits.js';
import { printable } from '../report/text.js';

export const EXIT = { clean: 0, findings: 1, trouble: 2 } as const;

/** chalk knows pipes and FORCE_COLOR, but not NO_COLOR. */
export function coloursFor(stream: NodeJS.WriteStream): ChalkInstance {
  if (process.env.NO_COLOR) return new Chalk({ level: 0 });
  return stream === process.stderr ? chalkStderr : chalk;
}

export function note(text: string): void {
  process.stderr.write(`rtelint: ${printable(text)}\n`);
}

/** Never lowers the exit code. The process is left to end by itself, so that a slow pipe gets all the output. */
export function exitWith(code: number): void {
  process.exitCode = Math.max(Number(process.exitCode ?? 0), code);
}

/** A reader that has seen enough, as `head` has, is no failure; a full disk is. */
export function watchOutput(): void {
  process.stderr.on('error', () => {});
  process.stdout.on('error', ({ code, message }: NodeJS.ErrnoException) => {
    if (code === 'EPIPE' || code === 'EOF' || code === 'ECONNRESET') return;
    note(`Cannot write the output: ${message}`);
    exitWith(EXIT.trouble);
  });
}

export async function readStandardInput(): Promise<Uint8Array> {
  const parts: Buffer[] = [];
  let length = 0;
  for await (const part of process.stdin as AsyncIterable<Buffer>) {
    parts.push(part);
    length += part.length;
    // Enough for the script to be refused for its size.
    if (length > READING_LIMITS.fileMegabytes * MEGABYTE) break;
  }
  return Buffer.concat(parts);
}
