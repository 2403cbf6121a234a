/** Turns block comments into spaces, so that offsets stay. Their line ends go too: the engine does not see them. */
export function blankBlockComments(text: string): string {
  let blanked = '';
  let copied = 0;
  for (let start = text.indexOf('/*'); start >= 0;) {
    let end: number;
    if (opensComment(text, start, copied)) {
      end = endOfComment(text, start);
      blanked += text.slice(copied, start) + ' '.repeat(end - start);
      copied = end;
    } else {
      end = endOfValue(text, start);
    }
    start = text.indexOf('/*', end);
  }
  return copied === 0 ? text : blanked + text.slice(copied);
}

/** A comment can open only where the engine skips space: not inside a text value, nor in a line comment. */
function opensComment(text: string, start: number, lastCommentEnd: number): boolean {
  let from = start;
  while (from > lastCommentEnd && text[from - 1] !== '\n') from--;
  const before = text.slice(from, start + 1);
  if (before.includes('//')) return false;
  const field = before.slice(before.lastIndexOf('\t') + 1, -1).trim();
  return field === '' || /^[^=]*=(?: *[-+.\d]+)?$/.test(field);
}

function endOfComment(text: string, start: number): number {
  // The engine lets the marks overlap: `/*/` opens and closes.
  const mark = /\*(?=\/)|\/(?=\*)/g;
  mark.lastIndex = start + 1;
  for (let depth = 1; mark.test(text);) {
    depth += text[mark.lastIndex] === '*' ? 1 : -1;
    if (depth === 0) return mark.lastIndex + 1;
  }
  return text.length;
}

function endOfValue(text: string, start: number): number {
  const lineEnd = text.indexOf('\n', start);
  return lineEnd < 0 ? text.length : lineEnd;
}
