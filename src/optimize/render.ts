/** Turns changes that lie inside each other into plain edits. */
import type { Range, Span } from '../lua/ast.js';
import { applyEdits, type TextEdit } from '../lua/edits.js';
import { replacement as spacedEdit } from '../lua/replacement.js';
import type { SourceText } from '../lua/source-text.js';
import { firstWhere } from '../lua/tree.js';
import { groupBy } from '../util/collections.js';
import type { Change, Render, Replacement } from './rewrite.js';

export function editsOf(changes: readonly Change[], source: SourceText): TextEdit[] {
  const prefaces = groupBy(
    changes.flatMap((change) => change.prefaces).sort((a, b) => a.order - b.order),
    ({ before }) => before.start,
  );
  const insertions = [...prefaces].map(([offset, list]): Replacement => ({
    range: [offset, offset],
    text: (render) => [...new Set(list.map((preface) => `${textOf(preface, render)}; `))].join(''),
  }));
  // An insertion comes before the replacements that start with it, and an outer replacement before an inner one.
  const all = [...insertions, ...changes.flatMap((change) => change.replacements)].sort(
    ({ range: a }, { range: b }) => a[0] - b[0] || Number(isEmpty(b)) - Number(isEmpty(a)) || b[1] - a[1],
  );

  function outermostIn({ start, end }: Span, isBare = false): TextEdit[] {
    const edits: TextEdit[] = [];
    let free = start;
    for (const replacement of all.slice(
      firstWhere(all, ({ range }) => range[0] >= start),
      firstWhere(all, ({ range }) => range[0] >= end),
    )) {
      const { range } = replacement;
      const isOfSpanItself = range[0] === start && (isEmpty(range) || (isBare && range[1] === end));
      if (range[0] < free || range[1] > end || isOfSpanItself) continue;
      edits.push(spacedEdit(source, range, textOf(replacement, render)));
      free = range[1];
    }
    return edits;
  }

  const render: Render = (span, isBare) => {
    const shifted = outermostIn(span, isBare).map(({ range, text }): TextEdit => ({
      range: [range[0] - span.start, range[1] - span.start],
      text,
    }));
    return applyEdits(source.textOf(span), shifted);
  };

  return outermostIn({ start: -1, end: Infinity });
}

function textOf({ text }: Pick<Replacement, 'text'>, render: Render): string {
  return typeof text === 'string' ? text : text(render);
}

function isEmpty([start, end]: Range): boolean {
  return start === end;
}
