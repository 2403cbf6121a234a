import { printable } from '../text.js';

/** HTML that is ours. Whatever else is put into `markup` is text. */
export class Markup {
  constructor(readonly html: string) {}
}

type Content = Markup | string | number | false | undefined | readonly Content[];

export function markup(parts: TemplateStringsArray, ...contents: Content[]): Markup {
  return new Markup(parts.map((part, index) => part + htmlOf(contents[index])).join(''));
}

export function escaped(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

function htmlOf(content: Content): string {
  if (content === false || content === undefined) return '';
  if (content instanceof Markup) return content.html;
  if (typeof content === 'object') return content.map(htmlOf).join('');
  return escaped(String(content).split('\t').map(printable).join('\t'));
}

/** The first items, and the others behind a line that opens. */
export function firstAndRest(items: readonly Markup[], shown: number): Markup {
  // One or two take no more room than the line would.
  if (items.length <= shown + 2) return markup`${items}`;
  const rest = items.slice(shown);
  return markup`${items.slice(0, shown)}<details class="rest"><summary>${rest.length} more</summary>${rest}</details>`;
}
