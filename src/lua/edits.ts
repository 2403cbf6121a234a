import type { Range } from './ast.js';

export interface TextEdit {
  range: Range;
  text: string;
}

/** The byte-order mark stands before the text. An edit can only remove it. */
export const BYTE_ORDER_MARK_RANGE: Range = [-1, 0];

/** The edits must not overlap; insertions at one offset keep their order. */
export function applyEdits(text: string, edits: readonly TextEdit[]): string {
  let result = '';
  let copied = 0;
  for (const edit of inSourceOrder(edits)) {
    result += text.slice(copied, Math.max(0, edit.range[0])) + edit.text;
    copied = edit.range[1];
  }
  return result + text.slice(copied);
}

export function inSourceOrder(edits: readonly TextEdit[]): TextEdit[] {
  return edits.toSorted((a, b) => a.range[0] - b.range[0] || a.range[1] - b.range[1]);
}
