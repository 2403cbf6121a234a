import fc from 'fast-check';
import { declarationsFor, type Declaration } from './declarations.js';
import { Dice } from './dice.js';
import { collapsibleIf } from './families/collapsible-if.js';
import { conditionOrder } from './families/condition-order.js';
import { leakedGlobal } from './families/leaked-global.js';
import { loopInvariantCall } from './families/loop-invariant-call.js';
import { preferLookupTable } from './families/prefer-lookup-table.js';
import { preferTernary } from './families/prefer-ternary.js';
import { redundantNilCheck } from './families/redundant-nil-check.js';
import { uncachedDistance } from './families/uncached-distance.js';
import { rewrites } from './families/rewrites.js';
import { unusedResult } from './families/unused-result.js';
import { layOut, lines } from './layout.js';

const TEMPLATES = {
  'condition-order': conditionOrder,
  'uncached-distance': uncachedDistance,
  'loop-invariant-call': loopInvariantCall,
  'unused-result': unusedResult,
  'collapsible-if': collapsibleIf,
  'redundant-nil-check': redundantNilCheck,
  'prefer-lookup-table': preferLookupTable,
  'leaked-global': leakedGlobal,
  'prefer-ternary': preferTernary,
  rewrites,
};

/** A family of statements is named after the rule whose fix it tempts. */
export type Family = keyof typeof TEMPLATES;
export const FAMILIES = Object.keys(TEMPLATES) as Family[];

const MOST_BLOCKS = 5;
const ROLLS_PER_BLOCK = 41;

function assemble(blocks: string[], style: Dice): string {
  const steps: string[] = [];
  const statements = blocks.map((block, index) => {
    if (!style.oneIn(4) || !block) return block;
    steps.push(lines(`local function step${index + 1}(self)`, block, 'end'));
    return `step${index + 1}(self)`;
  });
  const declarations = declarationsFor(lines(...blocks));
  const part = (name: keyof Declaration) => lines(...declarations.map((declaration) => declaration[name]));
  const create = lines('function Create(self)', part('create'), 'end');
  const update = lines('function Update(self)', part('start'), ...statements, part('finish'), 'end');
  return layOut(style, lines(part('top'), ...steps, create, update));
}

/** Object scripts for the arena, made of statements from the given families. */
export function scripts(families: readonly Family[]): fc.Arbitrary<string> {
  const rolls = fc.array(fc.nat(0xffff), { minLength: ROLLS_PER_BLOCK, maxLength: ROLLS_PER_BLOCK });
  const block = fc.tuple(fc.constantFrom(...families), rolls).map(([family, numbers]) => {
    const dice = new Dice(numbers);
    return dice.pick(...TEMPLATES[family])(dice);
  });
  // Options, as an array would never shrink its last block away.
  const blocks = Array.from({ length: MOST_BLOCKS }, () => fc.option(block, { freq: 3, nil: '' }));
  return fc.noBias(fc.tuple(rolls, ...blocks)).map(([numbers, ...texts]) => assemble(texts, new Dice(numbers)));
}
