import { expect, it } from 'vitest';
import { applyEditsToBytes } from '../../src/lua/encode.js';
import { loadLua } from '../../src/lua/load.js';
import { parseLua } from '../../src/lua/parse.js';
import { mutate, seededRandom } from './mutate.js';
import { LOADS } from './verdicts.js';

const ORIGINALS = [
  ...LOADS.map((text) => Buffer.from(text).toString('latin1')),
  'function T:f(a, ...) local b = {a, k = -a ^ 2, [1] = (...)} for k, v in g(b) do self.x[k] = v or "s" end end',
  'if (a) and not b then c:d(1) elseif #e then return else repeat local x until x end -- note',
];

function isWellFormed({ nodes }) {
  return nodes.slice(1).every((node, index) => {
    const { start, end, parent } = node;
    const variable = node.type === 'Identifier' && node.variable;
    const isInside = start >= parent.start && end <= parent.end && start < end;
    const isListed = !variable || [variable.declaration, ...variable.reads, ...variable.writes].includes(node);
    return isInside && isListed && start >= nodes[index].start;
  });
}

it('gives every mutated script a sound tree or a failure in its own words, and loses no byte', () => {
  const random = seededRandom(1);
  let trees = 0;
  for (let run = 0; run < 4000; run++) {
    const mutant = mutate(ORIGINALS[random(ORIGINALS.length)], random);
    const bytes = Buffer.from(mutant, 'latin1');
    const { source, chunk, failure } = loadLua(bytes);
    if (failure) {
      expect(failure.message, mutant).not.toMatch(/undefined|<\w+>|[\r\n]|^$/);
      expect(failure.offset >= 0 && failure.offset <= source.text.length, mutant).toBe(true);
      continue;
    }
    trees++;
    expect(isWellFormed(chunk), mutant).toBe(true);
    expect(bytes.equals(applyEditsToBytes(bytes, [])), mutant).toBe(true);
    // Lua sees bytes, so the choice of an encoding must not change the tree.
    expect(parseLua(mutant.replace(/^\xef\xbb\xbf/, '')).chunk?.nodes.length, mutant).toBe(chunk.nodes.length);
  }
  expect(trees).toBeGreaterThan(300);
});
