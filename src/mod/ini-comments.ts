const NUMBER_PROPERTY = /^[^=]*=(?: *[-+.\d]+)?$/;

/** Turns block comments into spaces, so that offsets stay. Their line ends go too: the engine does not see them. */
export function blankBlockComments(text: string): string {
  let blanked = '';
  let copied = 0;
  let from = 0;
  for (let start = text.indexOf('/*'); start >= 0; start = text.indexOf('/*', from)) {
    const before = text.slice(from, start + 1);
    const line = before.slice(before.lastIndexOf('\n') + 1);
    // A comment can open only where the engine skips space: not in a line comment, nor inside a text value.
    const field = line.slice(line.lastIndexOf('\t') + 1, -1).trim();
    if (line.includes('//')) from = search(text, /\n/g, start);
    else if (field !== '' && !NUMBER_PROPERTY.test(field)) from = search(text, /[\t\n]|\/\//g, start);
    else {
      from = endOfComment(text, start);
      // The tab ends a value that stands before the comment.
      blanked += text.slice(copied, start) + (field === '' ? ' ' : '\t').padEnd(from - start);
      copied = from;
    }
  }
  return copied === 0 ? text : blanked + text.slice(copied);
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

function search(text: string, pattern: RegExp, start: number): number {
  pattern.lastIndex = start;
  return pattern.exec(text)?.index ?? text.length;
}
