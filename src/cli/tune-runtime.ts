import { setFlagsFromString } from 'node:v8';

const MANY_FILES = 100;
/** With fewer, a run ends before the trees of finished modules pile up. */
const VERY_MANY_FILES = 2000;

/**
 * Most of the optimizing compiler's work does not pay for itself here, so it is told to take one function at a time.
 * Releases after Node 20 have other compilers, and complain about unknown flags.
 */
export function tuneRuntime(): void {
  setFlag('--no-turbo-inlining');
  // The analyses make many short-lived objects, so the young generation should not take its time to grow.
  setFlag('--semi-space-growth-factor=16');
}

/** For a process that ends after one pass over its files. */
export function tuneRuntimeForOneRun(fileCount: number): void {
  tuneRuntime();
  // In a short run, only the hottest functions are worth optimizing.
  if (fileCount < MANY_FILES) setFlag('--interrupt-budget=300000');
  // Left alone, the heap grows to four times what is in use before it is collected.
  if (fileCount >= VERY_MANY_FILES) setFlag('--heap-growing-percent=50');
}

function setFlag(flag: string): void {
  if (process.versions.node.startsWith('20.')) setFlagsFromString(flag);
}
