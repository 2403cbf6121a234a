import type { StructuredPatchHunk } from 'diff';
import type { Change } from '../../linter/changes.js';
import type { FixLevel } from '../../linter/fixes.js';
import { keepStart } from '../columns.js';
import { hunksOf } from '../diff.js';
import { counted, fixesToFiles, pathFrom } from '../text.js';
import { firstAndRest, markup, type Markup } from './markup.js';

const FILES_SHOWN = 10;
const FILES_OPEN = 3;
const LONGEST_LINE = 1000;

const PROMISES: Record<FixLevel, string> = {
  safe: 'Each keeps what its script does.',
  unsafe: 'Some may change what a script does: read them first.',
};

/** `held` counts the fixes that the level leaves out. */
export function fixesSection(changes: readonly Change[], level: FixLevel, held: number, top: string): Markup {
  const lead = changes.length > 0 ? `${fixCount(changes)}. ${PROMISES[level]}` : 'There is no safe fix.';
  const rest = held > 0 && ` ${counted(held, 'unsafe fix is', 'unsafe fixes are')} left out.`;
  const files = changes.map((change, index) => fileDiff(change, index < FILES_OPEN, top));
  return markup`<section id="fixes"><h2>Fixes</h2><p>${lead}${rest}</p>${firstAndRest(files, FILES_SHOWN)}</section>`;
}

export function fixCount(changes: readonly Change[]): string {
  const fixes = changes.reduce((sum, change) => sum + change.fixes, 0);
  return fixesToFiles(fixes, changes.length);
}

function fileDiff({ path, oldText, newText, fixes }: Change, isOpen: boolean, top: string): Markup {
  return markup`<details class="item"${isOpen && ' open'}>
<summary><code>${pathFrom(top, path)}</code> <span class="faint">${counted(fixes, 'fix', 'fixes')}</span></summary>
${oldText === newText ? markup`<p>Only its byte-order mark changes.</p>` : diffOf(oldText, newText)}</details>`;
}

export function diffOf(oldText: string, newText: string): Markup[] {
  const withNewlines = (text: string) => text.replace(/\r\n?/g, '\n');
  return hunksOf(withNewlines(oldText), withNewlines(newText)).map(hunkMarkup);
}

function hunkMarkup({ oldStart, lines }: StructuredPatchHunk): Markup {
  let number = oldStart;
  const rows = lines.map((line) => {
    const sign = line.charAt(0);
    if (sign === '\\') return undefined;
    const row = markup`<span class="number">${sign !== '+' && number++}</span><code>${keepStart(line, LONGEST_LINE)}</code>`;
    if (sign === '+') return markup`<ins class="good">${row}</ins>`;
    return sign === '-' ? markup`<del class="error">${row}</del>` : markup`<span>${row}</span>`;
  });
  return markup`<pre class="diff">${rows}</pre>`;
}
