import { isDeepStrictEqual } from 'node:util';
import { runScript, type Run, type RunOptions } from '../harness/index.js';
import { ARENA } from './arena.js';

export interface Comparison {
  original: Run;
  fixed: Run;
  /** The first way in which the fixed script behaves differently, if any. */
  difference?: string;
}

const show = (value: unknown) => JSON.stringify(value) ?? 'nothing';

function firstDifference(original: Run, fixed: Run): string | undefined {
  const thrown = fixed.error && `the fixed script throws on frame ${fixed.error.frame}: ${fixed.error.message}`;
  // Past the original's error anything goes, as the fixed script may skip the operand that threw.
  const length = original.error ? original.trace.length : Math.max(original.trace.length, fixed.trace.length);
  for (let index = 0; index < length; index++) {
    const [before, after] = [original.trace[index], fixed.trace[index]];
    if (show(before) === show(after)) continue;
    return (!after && thrown) || `the original does ${show(before)}, the fixed script ${show(after)}`;
  }
  if (fixed.error && fixed.error.frame < (original.error?.frame ?? Infinity)) return thrown;
  if (original.error) return undefined;
  const part = (['fields', 'globals'] as const).find((name) => !isDeepStrictEqual(original[name], fixed[name]));
  return part && `the original ends with ${part} ${show(original[part])}, the fixed script with ${show(fixed[part])}`;
}

/** Runs both scripts, and demands the same behaviour up to the original's first error. */
export function compare(originalText: string, fixedText: string, options: RunOptions = ARENA): Comparison {
  const [original, fixed] = [runScript(originalText, options), runScript(fixedText, options)];
  // A global that has become a local is gone at the end. Any read of it that this changes shows in the trace.
  const declarations = (text: string, name: string) => text.split(new RegExp(`local (?:function )?${name}\\b`)).length;
  const staysGlobal = ([name]: [string, unknown]) => declarations(fixedText, name) <= declarations(originalText, name);
  const lasting = (run: Run) => ({
    ...run,
    globals: Object.fromEntries(Object.entries(run.globals).filter(staysGlobal)),
  });
  return { original, fixed, difference: firstDifference(lasting(original), lasting(fixed)) };
}
