import type { Rule } from '../linter/rule.js';
import type { TextEdit } from '../lua/edits.js';
import type { SourceText } from '../lua/source-text.js';

const LINE_BREAK = /(?:\r\n?|\n)[ \t]*/g;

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

function withSameLineCount({ range, text }: TextEdit, source: SourceText): TextEdit | undefined {
  const breaksIn = (part: string) => part.match(LINE_BREAK)?.length ?? 0;
  let surplus = breaksIn(text) - breaksIn(source.slice(range));
  if (surplus <= 0) return { range, text: text + source.lineEnd.repeat(-surplus) };
  // A comment or a long string needs its line break.
  if (/--|\[=*\[/.test(text)) return undefined;
  return { range, text: text.replace(LINE_BREAK, (lineBreak) => (surplus-- > 0 ? ' ' : lineBreak)) };
}
