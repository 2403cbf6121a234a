import { sampleRule } from '../support/sample-rules.js';

/** Tells which scripts of the module set the global `shared`, wherever it is read. */
export const sharing = sampleRule('sharing', ({ report, script, chunk }) => ({
  Chunk() {
    for (const read of chunk.globals.get('shared')?.reads ?? []) {
      const setters = script.module.scripts.filter((each) => each.chunk?.globals.get('shared')?.writes.length);
      report({ at: read, message: `set by [${setters.map(({ path }) => path.split('/').at(-1))}]` });
    }
  },
}));
