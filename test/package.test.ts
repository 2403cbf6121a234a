import { spawnSync } from 'node:child_process';
import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { expect, it } from 'vitest';
import { bundle, ROOT } from '../scripts/bundle.js';
import { emitTypes } from '../scripts/emit-types.js';
import { tempFolder } from './support/temp-folder.js';

const USE = `import { lintText, type LintResult } from 'rtelint';
import { Vector } from 'rtelint/ray';

const result: LintResult = await lintText('if a != b then end', { game: '6.2' });
console.log(result.messages[0]?.ruleId, new Vector(3, 4).Magnitude);

// @ts-expect-error There is no such version.
export const wrong = () => lintText('', { game: '5' });
`;

it('gives both library entries, with their types, to a project that has nothing else installed', () => {
  const project = tempFolder({ 'use.mts': USE });
  const home = join(project, 'node_modules', 'rtelint');
  bundle(join(home, 'dist'));
  emitTypes(join(home, 'dist'));
  copyFileSync(join(ROOT, 'package.json'), join(home, 'package.json'));

  const options = { strict: true, module: ts.ModuleKind.NodeNext, target: ts.ScriptTarget.ES2022, types: [] };
  const program = ts.createProgram([join(project, 'use.mts')], { ...options, skipDefaultLibCheck: true });
  expect(ts.getPreEmitDiagnostics(program).map(({ messageText }) => messageText)).toEqual([]);

  program.emit();
  const env = { ...process.env, FORCE_COLOR: '0' };
  expect(spawnSync(process.execPath, ['use.mjs'], { cwd: project, env, encoding: 'utf8' })).toMatchObject({
    stdout: 'syntax-error 5\n',
    stderr: '',
  });
});
