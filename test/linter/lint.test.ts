import { expect, it } from 'vitest';
import { lint as lintTargets } from '../../src/linter/lint.js';
import { resolveSeverities } from '../../src/linter/settings.js';
import { memorySource } from '../../src/mod/memory-source.js';
import { lint, reportsOf } from '../support/lint.js';
import { noBad, noWorse, sampleRule } from '../support/sample-rules.js';

it('shares one program in a module, with all its linted scripts parsed', () => {
  const programs = new Set();
  const parsed: boolean[] = [];
  const rule = sampleRule('look', ({ program }) => {
    programs.add(program);
    parsed.push(program.module.scripts.every((script) => script.isParsed));
    return {};
  });
  const files = { '/A.rte/a.lua': '', '/B.rte/a.lua': '', '/A.rte/Sub/b.lua': '' };
  const settings = { rules: resolveSeverities([rule], []), game: 'auto', gameDir: undefined, globals: new Set() };
  const targets = Object.keys(files).map((path) => ({ path, settings }));
  expect([...lintTargets(memorySource(files), targets)]).toHaveLength(3);
  expect(programs.size).toBe(2);
  expect(parsed).toEqual([true, true, true]);
});

it('shows a rule its nodes in source order, whatever their types', () => {
  const seen: string[] = [];
  const create = ({ source }) => {
    const note = (node) => void seen.push(source.textOf(node));
    return { NumericLiteral: note, StringLiteral: note, CallExpression: note, NilLiteral: note };
  };
  lint(sampleRule('look', create), 'x = "a" .. f(1, "b") .. 2');
  expect(seen).toEqual(['"a"', 'f(1, "b")', '1', '"b"', '2']);
});

it('sorts findings by their place', () => {
  expect(lint([noBad, noWorse], 'x = worse + bad').map(({ text }) => text)).toEqual(['worse', 'bad']);
});

it('makes a warning of an error that may work', () => {
  const create = ({ report }) => ({ Chunk: (at) => report({ at, message: 'perhaps', mayWork: true }) });
  expect(lint(sampleRule('unsure', create, { severity: 'error' }), 'x = 1')[0].severity).toBe('warn');
});

it('survives a rule that fails to start, and one that fails on a module', () => {
  const fail = () => {
    throw new Error('broken');
  };
  const reports = reportsOf([{ ...sampleRule('failing', fail), checkModule: fail }, noBad], 'x = bad', {
    className: 'AHuman',
  });
  const faults = [{ message: 'Internal fault in rule failing: broken' }];
  expect(reports).toMatchObject([
    { problems: [{ ruleId: 'no-bad' }], faults },
    { path: '/Mods/Example.rte/Index.ini', faults },
  ]);
});
