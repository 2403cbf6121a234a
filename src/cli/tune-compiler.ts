/** With fewer files, the optimizing compiler has hardly started by the end of the run. */
const MANY_FILES = 10;

/**
 * A run is over before inlining pays for itself: without it, Node 20 spends a third less processor time on the base
 * game. Other releases have other compilers, and complain about a flag that they do not know.
 */
export async function tuneCompilerFor(fileCount: number): Promise<void> {
  if (fileCount < MANY_FILES || !process.versions.node.startsWith('20.')) return;
  (await import('node:v8')).setFlagsFromString('--no-turbo-inlining');
}
