import { join } from 'node:path';
import { expect, it } from 'vitest';
import { rules } from '../../rules/index.js';
import { useCli } from '../support/cli.js';
import { codeBlock } from '../support/project.js';
import { tempFolder } from '../support/temp-folder.js';

const cli = useCli('test/lsp/sample-server.ts');

const [task] = JSON.parse(codeBlock('docs/editors.md', 'json')).tasks;
const [header, row] = task.problemMatcher.pattern;

/** As VS Code reads a matcher of two patterns whose last one loops. */
function problemsIn(output) {
  const problems = [];
  let file;
  for (const line of output.split('\n')) {
    const match = file && new RegExp(row.regexp).exec(line);
    if (match)
      problems.push([file, ...['line', 'column', 'severity', 'message', 'code'].map((key) => match[row[key]])]);
    else file = new RegExp(header.regexp).exec(line)?.[header.file];
  }
  return problems;
}

it('reads every finding from the stylish output', () => {
  const folder = tempFolder({
    ' [WIP] Guns  & Co (2).rte/Index.ini': 'DataModule\n',
    ' [WIP] Guns  & Co (2).rte/Big Gün.LUA': `bad()${'\n'.repeat(10)}x = 1 + 2 + worse + boom`,
    'M.rte/Index.ini': 'DataModule\n\tIncludeFile = M.rte/Two  spaces  here.ini\n',
    'M.rte/A.lua': `dofile("M.rte/a  error  b-c  ${'long '.repeat(20)}.lua")\nbad()`,
    'M.rte/Broken.lua': 'if x',
    'M.rte/Compiled.lua': '\x1bLJ',
  });
  const results = JSON.parse(cli.run(folder, ['.', '--include-unloaded', '--format', 'json']).stdout);
  const expected = results.flatMap(({ filePath, messages }) =>
    messages.map(({ line, column, severity, message, ruleId }) => [
      filePath,
      String(line),
      String(column),
      severity === 2 ? 'error' : 'warning',
      message.replace(/\.$/, ''),
      ruleId ?? undefined,
    ]),
  );
  expect(expected).toHaveLength(8);
  expect(row.loop).toBe(true);

  const { stdout, stderr } = cli.run(folder, ['.', '--include-unloaded'], { env: task.options.env });
  expect(problemsIn(stdout + stderr).map(([file, ...rest]) => [join(folder, file), ...rest])).toEqual(expected);
});

it('knows the name of every rule from its message', () => {
  for (const { meta } of rules) {
    expect(problemsIn(`A.lua\n  1:2  error  a  b  ${meta.id}`)).toEqual([
      ['A.lua', '1', '2', 'error', 'a  b', meta.id],
    ]);
  }
});
