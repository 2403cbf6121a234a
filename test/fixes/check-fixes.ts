import fc from 'fast-check';
import { compare, type Comparison } from './compare.js';
import { notesIn } from './generator/layout.js';
import { FAMILIES, scripts, type Family } from './generator/scripts.js';

export interface CheckOptions {
  fix: (script: string) => string;
  /** All of them by default. */
  families?: readonly Family[];
  runs: number;
  seed: number;
}

export interface FixCounts {
  scripts: number;
  changed: number;
  /** Changed scripts that make fewer costly engine calls than before. */
  fewerCalls: number;
}

const hasBareLineFeed = (text: string) => /(?<!\r)\n/.test(text);

function damageToText(script: string, fixed: string): string | undefined {
  const lost = notesIn(script).find((note) => !fixed.includes(note));
  if (lost) return `the comment "${lost}" is lost`;
  return hasBareLineFeed(fixed) === hasBareLineFeed(script) ? undefined : 'the line ends changed';
}

function addedWork({ original, fixed }: Comparison): string | undefined {
  const rises = !original.error && fixed.queries > original.queries;
  return rises ? `the costly calls rise from ${original.queries} to ${fixed.queries}` : undefined;
}

/** Fixes generated scripts and runs them before and after. Throws with a shrunk script that the fix breaks. */
export function checkFixes({ fix, families = FAMILIES, runs, seed }: CheckOptions): FixCounts {
  const counts = { scripts: 0, changed: 0, fewerCalls: 0 };

  function faultIn(script: string): string | undefined {
    const fixed = fix(script);
    counts.scripts++;
    if (fixed === script) return undefined;
    const comparison = compare(script, fixed);
    counts.changed++;
    if (!comparison.original.error && comparison.fixed.queries < comparison.original.queries) counts.fewerCalls++;
    // A distance that is put before a ray also runs where the ray used to settle the test.
    const added = families.includes('condition-order') ? undefined : addedWork(comparison);
    const fault = comparison.difference ?? added ?? damageToText(script, fixed);
    return fault && `${fault}\n\nFixed:\n${fixed}`;
  }

  // Shrinking offers the same few texts again and again, as most rolls do not change the script.
  let verdicts: Map<string, string | undefined> | undefined;
  const property = fc.property(scripts(families), (script) => {
    const fault = verdicts?.has(script) ? verdicts.get(script) : faultIn(script);
    if (fault) verdicts ??= new Map();
    verdicts?.set(script, fault);
    return !fault;
  });

  const { counterexample, numRuns, errorInstance } = fc.check(property, { numRuns: runs, seed });
  if (!counterexample) return counts;
  const [script] = counterexample;
  const fault = verdicts?.get(script) ?? `the fixer throws ${errorInstance}\n`;
  throw new Error(`Script ${numRuns} of seed ${seed}: ${fault}\nOriginal:\n${script}`, { cause: errorInstance });
}
