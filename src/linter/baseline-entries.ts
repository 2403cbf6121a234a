import { groupBy } from '../util/collections.js';
import type { SourceText } from '../lua/source-text.js';
import type { Problem } from './file-report.js';

/** A finding as a baseline knows it. Line numbers and messages are left out, since both change while the fault stays. */
export interface Entry {
  rule: string;
  /** The code that is reported, as far as it lies on its first line. */
  at: string;
  /** The line that it starts on. */
  line: string;
  /** The nearest line above that is not blank. */
  after: string;
}

/** How much is kept of a long line, to each side of the finding. Stored entries depend on it. */
const REACH = 200;

/** What must be equal besides the rule and the code. The closest matches are paired first, so a copy is what is left. */
const LIKENESSES: readonly ((entry: Entry) => string | undefined)[] = [
  ({ line, after }) => `${line}\0${after}`,
  ({ line }) => line,
  // The rest of the line was edited, by hand or by a fix. A syntax error has no code of its own to know it by.
  ({ at, after }) => (at === '' ? undefined : after),
];

export function entryOf({ ruleId, range: [start, end] }: Problem, source: SourceText): Entry {
  const { line } = source.positionAt(start);
  const [lineStart, lineEnd] = source.lineRange(line);
  const stop = Math.min(lineEnd, start + REACH);
  return {
    rule: ruleId,
    at: tidy(source.slice([start, Math.min(end, stop)])),
    line: tidy(source.slice([Math.max(lineStart, start - REACH), stop])),
    after: tidy(textAbove(source, line)),
  };
}

/** The problems that no entry stands for. Each entry stands for one at most. */
export function notAmong(entries: readonly Entry[], problems: readonly Problem[], source: SourceText): Problem[] {
  const spare = new Set(entries);
  let open = problems.map((problem) => ({ problem, entry: entryOf(problem, source) }));
  for (const likeness of LIKENESSES) {
    const keyOf = (entry: Entry) => {
      const surroundings = likeness(entry);
      return surroundings === undefined
        ? undefined
        : [entry.rule, entry.at, surroundings].join('\0').replace(/\s/g, '');
    };
    const byKey = groupBy([...spare], keyOf);
    open = open.filter(({ entry }) => {
      const match = byKey.get(keyOf(entry))?.pop();
      return !match || !spare.delete(match);
    });
  }
  return open.map(({ problem }) => problem);
}

function textAbove(source: SourceText, line: number): string {
  for (let above = line - 1; above >= 1; above--) {
    const text = source.slice(source.lineRange(above)).trim();
    if (text !== '') return text.slice(0, REACH);
  }
  return '';
}

function tidy(text: string): string {
  return text.replace(/\s+/g, ' ').trim();
}
