import { expect, it } from 'vitest';
import { mayAssign } from '../../src/analysis/scripts/text-search.js';

it.each([
  'fuse = 1',
  'self.fuse=1',
  'self["fuse"] = 1',
  'self[ [[fuse]] ] = 1',
  't = { fuse = 1 }',
  'fuse, self.spark = 1, 2',
  'fuse,\n\tlist[1] = 1, 2',
  'fuse --[[ why ]] = 1',
  'function fuse() end',
  'function Lib.parts : fuse (a) end',
])('sees that %j may assign', (text) => expect(mayAssign(text, 'fuse')).toBe(true));

it.each(['fuse == 1', 'light(fuse, 2)', 'x = fuse', 'refuse = 1', 'function light() fuse() end', 'fuse.length = 1'])(
  'sees that %j does not',
  (text) => expect(mayAssign(text, 'fuse')).toBe(false),
);
