import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { reachable } from '../../src/util/collections.js';
import { Fixpoint } from '../../src/util/fixpoint.js';

/** Each node's answer is the highest node that it leads to. */
function highestReached(edgesOf) {
  const solver = new Fixpoint<number, number>(-1, Math.max, (node) =>
    Math.max(node, ...edgesOf(node).map((next) => solver.get(next))),
  );
  return solver;
}

describe('Fixpoint', () => {
  it('gives the least answers that fit, in any order of asking', () => {
    const node = fc.nat(11);
    const graphs = fc.array(fc.array(node, { maxLength: 3 }), { minLength: 12, maxLength: 12 });
    fc.assert(
      fc.property(graphs, fc.array(node, { minLength: 1 }), (edges, questions) => {
        const solver = highestReached((from) => edges[from]);
        for (const question of questions) {
          expect(solver.get(question)).toBe(Math.max(...reachable([question], (from) => edges[from])));
        }
      }),
      { seed: 1, numRuns: 300 },
    );
  });

  it('computes an answer outside a ring once', () => {
    const computed = [];
    const solver = highestReached((node) => (computed.push(node), node < 2 ? [node + 1, 2] : []));
    expect([solver.get(0), solver.get(1), solver.get(0)]).toEqual([2, 2, 2]);
    expect(computed).toEqual([0, 1, 2]);
  });

  it('follows a ring far deeper than the stack', () => {
    const solver = highestReached((node) => [(node + 1) % 30_000]);
    expect([solver.get(0), solver.get(29_999)]).toEqual([29_999, 29_999]);
  });

  it('keeps no half-made answer after a fault', () => {
    let isBroken = true;
    const solver = highestReached((node) => {
      if (node === 2 && isBroken) throw new Error('broken');
      return [[1, 2], [0], []][node];
    });
    expect(() => solver.get(0)).toThrow('broken');
    isBroken = false;
    expect([solver.get(1), solver.get(0)]).toEqual([2, 2]);
  });
});
