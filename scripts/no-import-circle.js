// An ESLint rule. The published ones pass over `import type`, but a circle of types tangles a design just as much.
import { existsSync, readFileSync } from 'node:fs';
import { dirname, relative, resolve } from 'node:path';
import ts from 'typescript';

const importsByFile = new Map();

/** The project's files that a text imports, each with the offset of its name. */
function importsIn(text, file) {
  return ts.preProcessFile(text).importedFiles.flatMap(({ fileName, pos }) => {
    if (!/^\..*\.js$/.test(fileName)) return [];
    const path = resolve(dirname(file), fileName);
    const target = [path.replace(/js$/, 'ts'), path].find(existsSync);
    return target ? [{ target, pos }] : [];
  });
}

function importsOf(file) {
  if (!importsByFile.has(file)) importsByFile.set(file, importsIn(readFileSync(file, 'utf8'), file));
  return importsByFile.get(file);
}

/** The shortest chain of imports from one file to another. `seen` holds the files that are known to lead elsewhere. */
function chainBetween(start, end, seen) {
  const chains = [[start]];
  for (const chain of chains) {
    const last = chain.at(-1);
    if (last === end) return chain;
    if (seen.has(last)) continue;
    seen.add(last);
    for (const { target } of importsOf(last)) chains.push([...chain, target]);
  }
  return undefined;
}

export const noImportCircle = {
  create: ({ filename, sourceCode, cwd, report }) => ({
    Program() {
      const seen = new Set();
      for (const { target, pos } of importsIn(sourceCode.text, filename)) {
        const names = chainBetween(target, filename, seen)?.map((file) => relative(cwd, file));
        if (names) report({ loc: sourceCode.getLocFromIndex(pos), message: `Import circle: ${names.join(' → ')}` });
      }
    },
  }),
};
