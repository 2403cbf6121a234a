import { dirname, join, resolve } from 'node:path';
import ts from 'typescript';
import { ENTRY_POINTS, ROOT } from './bundle.js';

/** Only the declarations that the library entries' own declarations lead to. */
export function emitTypes(dist) {
  const entries = [ENTRY_POINTS.index, ENTRY_POINTS.ray].map((entry) => join(ROOT, entry));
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
