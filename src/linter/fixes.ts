import type { Range } from '../lua/ast.js';
import { inSourceOrder } from '../lua/edits.js';
import type { Problem } from './file-report.js';
import type { Fix } from './rule.js';

/** `unsafe` includes the safe fixes. */
export type FixLevel = 'safe' | 'unsafe';

export function fixLevelOf({ fix, unsafeFixes }: { fix?: boolean; unsafeFixes?: boolean }): FixLevel | undefined {
  if (!fix) return undefined;
  return unsafeFixes ? 'unsafe' : 'safe';
}

export function isApplicable(fix: Fix | undefined, level: FixLevel): fix is Fix {
  return fix !== undefined && fix.edits.length > 0 && (fix.safe || level === 'unsafe');
}

/** The range from a fix's first edit to its last. */
export function spanOf({ edits }: Fix): Range {
  const sorted = inSourceOrder(edits);
  return [sorted[0]?.range[0] ?? 0, sorted.at(-1)?.range[1] ?? 0];
}

/** A fix may rely on the text between its edits, so one that reaches into another's span waits for the next pass. */
export function compatibleFixes(problems: readonly Problem[], level: FixLevel): Fix[] {
  const candidates = problems.flatMap(({ fix }) => (isApplicable(fix, level) ? [{ fix, span: spanOf(fix) }] : []));
  // Taking the span that ends first fits the most fixes into a pass.
  candidates.sort((a, b) => a.span[1] - b.span[1]);
  const chosen: Fix[] = [];
  let taken = -Infinity;
  for (const { fix, span } of candidates) {
    if (span[0] <= taken) continue;
    chosen.push(fix);
    taken = span[1];
  }
  return chosen;
}
