import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Linter } from 'eslint';
import { expect, it } from 'vitest';
import { noImportCircle } from '../../scripts/no-import-circle.js';
import { tempFolder } from '../support/temp-folder.js';

it('names a circle in its own files only, also one that types close', () => {
  const cwd = tempFolder({
    'outside.ts': "import './a.js';",
    'a.ts': "import './leaf.js';\nimport './b.js';",
    'b.ts': "export * from './c.js';",
    'c.ts': "import type { A } from './a.js';",
    'leaf.ts': "import 'node:fs';",
  });
  const config = {
    files: ['*.ts'],
    plugins: { own: { rules: { noImportCircle } } },
    rules: { 'own/noImportCircle': 2 },
  };
  const lint = (name) => new Linter({ cwd }).verify(readFileSync(join(cwd, name), 'utf8'), config, join(cwd, name));
  expect(lint('a.ts')).toMatchObject([{ line: 2, message: 'Import circle: b.ts → c.ts → a.ts' }]);
  expect(lint('outside.ts')).toEqual([]);
});
