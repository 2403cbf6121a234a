import { diffArrays } from 'diff';
import type { TextEdit } from '../lua/edits.js';

/** The search for differences is quadratic in their number. */
const MAX_CHANGED_LINES = 1000;

/** Turns one text into another by whole lines, so that the editor's cursor and marks on other lines stay put. */
export function lineEdits(before: string, after: string): TextEdit[] {
  const changes = diffArrays(linesOf(before), linesOf(after), { maxEditLength: MAX_CHANGED_LINES });
  if (!changes) return [{ range: [0, before.length], text: after }];
  const edits: TextEdit[] = [];
  let offset = 0;
  for (const { added, removed, value } of changes) {
    const text = value.join('');
    const end = added ? offset : offset + text.length;
    if (added || removed) {
      const adjoining = edits.at(-1)?.range[1] === offset ? edits.pop() : undefined;
      edits.push({ range: [adjoining?.range[0] ?? offset, end], text: (adjoining?.text ?? '') + (added ? text : '') });
    }
    offset = end;
  }
  return edits;
}

function linesOf(text: string): string[] {
  return text.split(/(?<=\n|\r(?!\n))/);
}
