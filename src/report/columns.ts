/** Fitting text to a terminal's columns. */

const WIDE = /[\p{sc=Han}\p{sc=Hangul}\p{sc=Hiragana}\p{sc=Katakana}\p{Emoji_Presentation}\u3000-\u30ff\uff01-\uff60]/u;

export function widthOf(text: string): number {
  return [...text].reduce((width, character) => width + (WIDE.test(character) ? 2 : 1), 0);
}

/** The start of a text, with `…` for what does not fit. */
export function keepStart(text: string, width: number): string {
  return widthOf(text) <= width ? text : `${leading([...text], width - 1).join('')}…`;
}

/** The end of a text, which is what tells one path from another. */
export function keepEnd(text: string, width: number): string {
  if (widthOf(text) <= width) return text;
  const kept = leading([...text].reverse(), width - 1);
  return `…${kept.reverse().join('')}`;
}

/** Breaks a text into lines at its spaces. A word that is too long gets a line of its own. */
export function wrapped(text: string, width: number): string[] {
  const lines: string[] = [];
  for (const word of text.split(' ')) {
    const joined = `${lines.at(-1)} ${word}`;
    if (lines.length > 0 && widthOf(joined) <= width) lines[lines.length - 1] = joined;
    else lines.push(word);
  }
  return lines;
}

function leading(characters: readonly string[], width: number): string[] {
  let used = 0;
  const end = characters.findIndex((character) => (used += widthOf(character)) > width);
  return characters.slice(0, end);
}
