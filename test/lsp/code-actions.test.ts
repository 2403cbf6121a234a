import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { useCli } from '../support/cli.js';
import { tempFolder } from '../support/temp-folder.js';
import { messagesOf, placesOf, startEditor } from './editor.js';

const cli = useCli('test/lsp/sample-server.ts');

const FIX_ALL = { only: ['source.fixAll'] };
const titlesOf = (actions) => actions.map(({ title }) => title);
const cursor = (line, character) => ({ start: { line, character }, end: { line, character } });

async function openScript(text, files = {}) {
  const folder = tempFolder({ 'M.rte/A.lua': text, ...files });
  const editor = await startEditor(cli.bin, folder);
  return { ...(await editor.open('M.rte/A.lua', text)), editor, folder };
}

describe('quick fixes', () => {
  it('prefer the safe fix and mark the unsafe one', async () => {
    const a = await openScript('\ufeffworse("😀", bad)');
    const actions = await a.actions();
    expect(actions.map(({ title, kind, isPreferred }) => [title, kind, isPreferred])).toEqual([
      ['Fix no-bad', 'quickfix', true],
      ['Fix no-worse (unsafe: may change what the script does)', 'quickfix', false],
      ['Suppress no-worse on this line', 'quickfix', undefined],
      ['Suppress no-bad on this line', 'quickfix', undefined],
      ['Apply all safe rtelint fixes', 'source.fixAll', undefined],
    ]);
    expect(a.editor.capabilities.codeActionProvider.codeActionKinds).toEqual(['quickfix', 'source.fixAll']);
    expect(actions[0].diagnostics).toEqual([(await a.findings())[1]]);
    expect(a.textAfter(actions[0])).toBe('\ufeffworse("😀", good)');
    expect(a.textAfter(actions[1])).toBe('\ufeffbetter("😀", bad)');
  });

  it('are those at the cursor, or else on its line', async () => {
    const a = await openScript('x = worse + bad + bad\ny = 1');
    const at = async (line, character) => titlesOf(await a.actions({ triggerKind: 2 }, cursor(line, character)));
    expect(await at(0, 13)).toEqual(['Fix no-bad', 'Suppress no-bad on this line']);
    expect(await at(0, 0)).toHaveLength(5);
    expect(await at(1, 0)).toEqual([]);
  });

  it('fit the text as last typed', async () => {
    const a = await openScript('bad()');
    await a.findings();
    await a.type('\n  bad()');
    expect(a.textAfter((await a.actions())[0])).toBe('\n  good()');
  });

  it('are not offered for a syntax error, or after an internal fault', async () => {
    const a = await openScript('bad(');
    expect(await a.actions()).toEqual([]);
    await a.type('bad(boom)');
    expect(titlesOf(await a.actions())).toEqual(['Suppress no-bad on this line']);
  });
});

describe('fix-all', () => {
  it.each(['\n', '\r\n', '\r'])('does what --fix does, with the line end %j', async (end) => {
    const text = ['\ufeffawful("é")', 'keep()', 'worse()', 'bad()', 'bad() -- rtelint-disable-line', 'bad()'].join(end);
    const a = await openScript(text);
    const actions = await a.actions({ ...FIX_ALL, triggerKind: 2 });
    expect(actions).toHaveLength(1);
    expect(actions[0].edit.changes[a.uri].map(({ range }) => range.start.line)).toEqual([0, 3, 5]);
    const path = join(a.folder, 'M.rte/A.lua');
    expect(readFileSync(path, 'utf8')).toBe(text);
    cli.run(a.folder, ['--fix']);
    expect(a.textAfter(actions[0])).toBe(readFileSync(path, 'utf8'));
    expect(a.textAfter(actions[0])).toContain('good("é")');
  });

  it('handles a script in which every line changes', async () => {
    const a = await openScript('bad()\n'.repeat(1500));
    expect(a.textAfter((await a.actions(FIX_ALL))[0])).toBe('good()\n'.repeat(1500));
  });

  it('leaves no trace when it is not applied', async () => {
    const a = await openScript('bad()');
    await a.actions(FIX_ALL);
    await (await a.editor.open('M.rte/B.lua', '')).findings();
    expect(titlesOf(await a.actions({ only: ['quickfix'] }))).toEqual(['Fix no-bad', 'Suppress no-bad on this line']);
    expect(messagesOf(await a.findings())).toEqual(['"bad" is used']);
  });

  it('is not offered when only unsafe fixes are left', async () => {
    const a = await openScript('worse()');
    expect(await a.actions({ only: ['source'] })).toEqual([]);
  });
});

describe('suppressing a line', () => {
  const NEXT = '-- rtelint-disable-next-line';
  const INLINE = '--[[ rtelint-disable-line no-bad ]]';
  const cases = [
    ['do\n\t bad(bad)\nend', `do\n\t ${NEXT} no-bad\n\t bad(bad)\nend`],
    ['\ufeffbad()\n', `\ufeff${NEXT} no-bad\nbad()\n`],
    [`${NEXT} no-worse -- why\nbad(worse)`, `${NEXT} no-worse, no-bad -- why\nbad(worse)`],
    ['bad(worse) --[[rtelint-disable-line no-worse]]', 'bad(worse) --[[rtelint-disable-line no-worse, no-bad]]'],
    [`--[[ ${NEXT} no-worse\n]]\nbad(worse)`, `--[[ ${NEXT} no-worse, no-bad\n]]\nbad(worse)`],
    [`bad() ${NEXT} no-worse\nworse()`, `${NEXT} no-bad\nbad() ${NEXT} no-worse\nworse()`],
    [`s = [[\n${NEXT} x]]\nbad()`, `s = [[\n${NEXT} x]]\n${NEXT} no-bad\nbad()`],
    ['f([[a\nb]], bad)\n', 'f([[a\nb]], bad) -- rtelint-disable-line no-bad\n'],
    ['f("a\\\nb", bad) -- note', `f("a\\\nb" ${INLINE}, bad) -- note`],
    ['f([[a\nb]], bad, [[c\nd]])', `f([[a\nb]] ${INLINE}, bad, [[c\nd]])`],
    ['--[[a\nb]] bad() --[[c\nd]]', `--[[a\nb]] ${INLINE} bad() --[[c\nd]]`],
    ['bad([[a\nb]])', `${NEXT} no-bad\nbad([[a\nb]])`],
  ];

  it.each(['\n', '\r\n', '\r'])('hides the finding and nothing else, with the line end %j', async (end) => {
    const a = await openScript('');
    for (const [before, after] of cases.map((texts) => texts.map((text) => text.replaceAll('\n', end)))) {
      await a.type(before);
      const action = (await a.actions()).find(({ title }) => title === 'Suppress no-bad on this line');
      expect(a.textAfter(action)).toBe(after);
      await a.type(`${after}${end}bad()`);
      expect(placesOf(await a.findings())).toEqual([`${after.split(end).length + 1}:1 no-bad`]);
    }
  });

  it.each([
    ['within a comment of several lines', '--[[ rtelint-disable-line\nno-such-rule\n]]'],
    ['below a comment for all rules', `${NEXT}\nbad() --[[ rtelint-enable no-worse ]]`],
  ])('hides a finding %s', async (_, text) => {
    const a = await openScript(text);
    const [action, ...others] = await a.actions({ only: ['quickfix'] });
    expect(others).toEqual([]);
    await a.type(a.textAfter(action));
    expect(await a.findings()).toEqual([]);
  });
});
