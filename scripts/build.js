// Makes dist/: the bundles, and the types of the two library entries. `npm ci` and `npm pack` run it.
import { rmSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import ts from 'typescript';
import { bundle, ENTRY_POINTS, ROOT } from './bundle.js';

const dist = join(ROOT, 'dist');
rmSync(dist, { recursive: true, force: true });
bundle(dist);
emitTypes([ENTRY_POINTS.index, ENTRY_POINTS.ray].map((entry) => join(ROOT, entry)));

/** Only the declarations that the entries' own declarations lead to. */
function emitTypes(entries) {
  const { config } = ts.readConfigFile(join(ROOT, 'tsconfig.json'), ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, ROOT);
  const emit = { declaration: true, emitDeclarationOnly: true, noCheck: true, outDir: join(dist, 'types') };
  const program = ts.createProgram(entries, { ...options, ...emit });
  const needed = new Set(entries);
  for (const source of needed) {
    const { emitSkipped } = program.emit(program.getSourceFile(source), (path, text) => {
      ts.sys.writeFile(path, text);
      for (const { fileName } of ts.preProcessFile(text).importedFiles) {
        if (fileName.startsWith('.')) needed.add(resolve(dirname(source), fileName.replace(/\.js$/, '.ts')));
      }
    });
    if (emitSkipped) throw new Error(`cannot write the types of ${source}: run npm run typecheck`);
  }
}
