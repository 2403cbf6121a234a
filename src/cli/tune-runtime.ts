/** With fewer files, the optimizing compiler has hardly started by the end of the run. */
const MANY_FILES = 10;
/** With fewer, a run ends before the trees of finished modules pile up. */
const VERY_MANY_FILES = 2000;

/**
 * A run is over before most of the optimizing compiler's work pays for itself, so it is told to take only the hottest
 * functions, and one at a time. Releases after Node 20 have other compilers, and complain about unknown flags.
 */
export async function tuneRuntimeFor(fileCount: number): Promise<void> {
  if (fileCount < MANY_FILES || !process.versions.node.startsWith('20.')) return;
  const { setFlagsFromString } = await import('node:v8');
  setFlagsFromString('--no-turbo-inlining');
  setFlagsFromString('--interrupt-budget=300000');
  // Left alone, the heap grows to four times what is in use before it is collected.
  if (fileCount >= VERY_MANY_FILES) setFlagsFromString('--heap-growing-percent=50');
}
