import { Marked } from 'marked';
import type { RuleMeta } from '../../linter/rule.js';
import { rulePage, withoutRelativeLinks } from '../manual.js';
import { escaped, Markup, markup } from './markup.js';

export function manualSection(pages: readonly RuleMeta[]): Markup {
  const marked = new Marked({
    renderer: { html: ({ text }) => escaped(text), heading: ({ text }) => `<h3>${escaped(text)}</h3>` },
  });
  const items = pages.map((meta) => {
    // The title and the summary stand on the line that opens.
    const body = withoutRelativeLinks(rulePage(meta)).split('\n\n').slice(2).join('\n\n');
    return markup`<details class="item"><summary><b>${meta.id}</b> <span class="faint">${meta.summary}</span></summary>
<div class="manual" id="rule-${meta.id}">${new Markup(marked.parse(body, { async: false }))}</div></details>`;
  });
  return markup`<section id="rules"><h2>About these rules</h2>${items}</section>`;
}
