import { groupBy } from '../../util/collections.js';
import { applyEdits } from '../../lua/edits.js';
import type { SourceText } from '../../lua/source-text.js';
import { causeAndAdvice, costText, excerptOf, foldCopies, sectionOf } from '../findings.js';
import type { FoldedFinding, PlacedMessage, Section } from '../findings.js';
import { counted, pathFrom } from '../text.js';
import { diffOf } from './fixes.js';
import { firstAndRest, markup, type Markup } from './markup.js';

const HEADINGS: Record<Section, string> = {
  'game-stops': 'What stops the game',
  'script-error': 'Script errors',
  lag: 'Lag',
  other: 'Other problems',
  unchecked: 'Not checked',
};

const FINDINGS_SHOWN = 15;

/** Paths are shown from the folder `top`. */
export function findingSections(
  findings: readonly PlacedMessage[],
  sources: ReadonlyMap<string, SourceText>,
  top: string,
): Markup[] {
  return [...groupBy(findings, sectionOf)].map(([section, own]) => {
    const items = foldCopies(own, sources).map((folded) => item(folded, sources, top));
    return markup`<section id="${section}"><h2>${HEADINGS[section]}</h2>${firstAndRest(items, FINDINGS_SHOWN)}</section>`;
  });
}

function item({ finding, copies }: FoldedFinding, sources: ReadonlyMap<string, SourceText>, top: string): Markup {
  const { ruleId, severity, line, fix } = finding;
  const cost = costText(finding);
  const tone = severity === 2 ? 'error' : 'warning';
  const excerpt = excerptOf(finding, sources);
  const { cause, advice } = ruleId ? causeAndAdvice(finding.message) : { cause: finding.message, advice: undefined };
  const placeOf = ({ filePath, line }: PlacedMessage) => `${pathFrom(top, filePath)}:${line}`;
  const facts = [
    markup`<span class="place">${placeOf(finding)}</span>`,
    cost && markup`<span>${cost}</span>`,
    fix && markup`<a href="#fixes">has a safe fix</a>`,
    ruleId !== null && markup`<a href="#rule-${ruleId}">${ruleId}</a>`,
  ];
  const code = excerpt && markup`${excerpt.before}<mark>${excerpt.marked}</mark>${excerpt.after}`;
  const others = copies.map((copy) => markup`<li class="place">${placeOf(copy)}</li>`);
  const count = counted(copies.length, 'other place');
  return markup`<article class="item ${tone}">
<h3><span class="label">${tone}</span> ${cause}</h3>
<div class="facts">${facts}</div>
${code && markup`<pre class="source"><span class="number">${line}</span><code>${code}</code></pre>`}
${advice && markup`<p>→ ${advice}</p>`}
${unsafeFix(finding, sources)}
${others.length > 0 && markup`<details class="aside"><summary>The same in ${count}</summary><ul>${others}</ul></details>`}
</article>`;
}

function unsafeFix({ filePath, suggestions }: PlacedMessage, sources: ReadonlyMap<string, SourceText>) {
  const [edit, text] = [suggestions?.[0]?.fix, sources.get(filePath)?.text];
  if (!edit || text === undefined) return undefined;
  const diff = diffOf(text, applyEdits(text, [edit]));
  return markup`<details class="aside"><summary>An unsafe fix, to read first</summary>${diff}</details>`;
}
