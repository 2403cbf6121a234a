import { describe, expect, it } from 'vitest';
import { compare } from './compare.js';

const inUpdate = (body: string) => `function Update(self) ${body} end`;
const difference = (original: string, fixed: string) => compare(inUpdate(original), inUpdate(fixed)).difference;

describe('compare', () => {
  it('accepts the same behaviour from fewer calls', () => {
    const near = 'SceneMan:ShortestDistance(self.Pos, Vector(), true).X > -130';
    const script = (condition: string) => inUpdate(`if ${condition} then print(self.Pos) end`);
    const result = compare(script(`${near} and self.Age > 20`), script(`self.Age > 20 and ${near}`));
    expect(result).toMatchObject({ difference: undefined, original: { queries: 6 }, fixed: { queries: 4 } });
  });

  it.each([
    ['another value', 'print(false)', 'print(nil)'],
    ['a missing step', 'print(1)', 'if self.Age < 80 then print(1) end'],
    ['an extra step', '', 'if self.Age > 80 then self.Pos.X = 1 end'],
    ['a skipped draw', 'math.random()', ''],
    ['another field', 'self.size = 1', 'self.size = 2'],
    ['a leaked global', 'local size = 1', 'size = 1'],
    ['a new error', '', 'self.size = self.size + 1'],
    ['text that does not load', '', 'if'],
    ['an error on an earlier frame', 'assert(self.Age < 40)', 'assert(self.Age < 20)'],
    ['an error earlier in the frame', 'print(1) error("x")', 'error("x") print(1)'],
    ['a difference before the error', 'print(1) error("x")', 'print(2) error("x")'],
  ])('sees %s', (_, original, fixed) => expect(difference(original, fixed)).toBeDefined());

  it('lets the fixed script share or outlive an error', () => {
    const original = 'print(1) if self.size > 1 and false then end';
    expect(difference(original, 'print(1) if self.size > 1 then end')).toBeUndefined();
    expect(difference(original, 'print(1) if false and self.size > 1 then end')).toBeUndefined();
  });
});
