import { diffArrays } from 'diff';
import type { Rule } from '../linter/rule.js';
import type { TextEdit } from '../lua/edits.js';
import type { SourceText } from '../lua/source-text.js';

const LINE_BREAK = /\r\n?|\n/;

/** The rule, with fixes that leave the code around them on its lines. A fix that cannot is left out. */
export function onSameLines(rule: Rule): Rule {
  return {
    meta: rule.meta,
    create: (context) =>
      rule.create({
        ...context,
        report({ fix, ...finding }) {
          const edits = fix?.edits.map((edit) => withSameLineCount(edit, context.source));
          const isKept = fix && edits?.every((edit) => edit !== undefined);
          context.report(isKept ? { ...finding, fix: { ...fix, edits: edits as TextEdit[] } } : finding);
        },
      }),
  };
}

/** A line that the edit keeps stays where it was. New lines take the place of old ones, or else join a neighbour. */
function withSameLineCount({ range, text }: TextEdit, source: SourceText): TextEdit | undefined {
  const old = source.slice(range).split(LINE_BREAK);
  const lines = old.map((): string[] => []);
  const comparator = (a: string, b: string) => a.trim() === b.trim();
  let next = 0;
  let freed = 0;
  for (const { added, removed, value } of diffArrays(old, text.split(LINE_BREAK), { comparator })) {
    const first = next - freed;
    const last = Math.min(added ? Math.max(first, next - 1) : Infinity, old.length - 1);
    if (!removed) value.forEach((line, index) => lines[Math.min((added ? first : next) + index, last)]?.push(line));
    if (!added) next += value.length;
    freed = removed ? value.length : 0;
  }
  // A comment or a long string needs its line break.
  if (lines.some((parts) => parts.slice(0, -1).some((part) => /--|\[=*\[/.test(part)))) return undefined;
  const joined = lines.map(([first = '', ...rest]) => [first, ...rest.map((part) => part.trimStart())].join(' '));
  return { range, text: joined.join(source.lineEnd) };
}
