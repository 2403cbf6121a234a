import { expect, it } from 'vitest';
import { indexOf, writtenTable, writtenValue } from '../../src/analysis/scripts/script-index.js';
import { programOf } from '../support/lint.js';

function indexed(code) {
  const { chunk, source } = programOf(code);
  return { index: indexOf(chunk), texts: (nodes) => nodes.map((node) => source.textOf(node)) };
}

it('indexes fields however they are spelt', () => {
  const { index, texts } = indexed('a.x = b.x c["x"] = d:x() t = { x = 1, ["x"] = 2 } function e.x() end');
  expect(texts(index.fieldReads.get('x'))).toEqual(['b.x', 'd:x']);
  expect(texts(index.fieldWrites.get('x'))).toEqual(['a.x', 'c["x"]', 'x = 1', '["x"] = 2', 'e.x']);
});

it("indexes elements by their table's last name", () => {
  const { index, texts } = indexed(
    'self.list[i][j] = 1 table.insert(list, 2) for _, v in pairs(list) do f(list[k]) end',
  );
  const writes = index.elementWrites.get('list');
  expect(texts(writes.map(writtenTable))).toEqual(['self.list[i]', 'list']);
  expect(texts(writes.map(writtenValue))).toEqual(['1', '2']);
  expect(texts(index.elementReads.get('list'))).toEqual(['self.list[i]', 'v', 'list[k]']);
});

it('keeps returns with their own function', () => {
  const { index, texts } = indexed('function f() return function() return 2 end end');
  const [outer, inner] = index.functions;
  expect(texts(index.returns.get(inner))).toEqual(['return 2']);
  expect(index.returns.get(outer)).toHaveLength(1);
});
