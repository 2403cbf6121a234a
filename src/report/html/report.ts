import manifest from '../../../package.json' with { type: 'json' };
import { INDEX_FILE } from '../../game/paths.js';
import { changesOf, type Change } from '../../linter/changes.js';
import { rankScripts } from '../../linter/rank-scripts.js';
import type { LintResult } from '../../linter/result.js';
import type { Target } from '../../linter/targets.js';
import { sameName } from '../../mod/names.js';
import { isInside, nameOf, parentOf, upwardFrom } from '../../mod/paths.js';
import { countsOf, worstFirst, type PlacedMessage } from '../findings.js';
import type { FormatContext } from '../format-context.js';
import { manualPages } from '../manual.js';
import { versionNote } from '../../linter/version-note.js';
import { counted } from '../text.js';
import { htmlDocument } from './document.js';
import { findingSections } from './findings.js';
import { fixesSection } from './fixes.js';
import { hotspotsSection } from './hotspots.js';
import { manualSection } from './manual.js';
import { markup, type Markup } from './markup.js';

type Context = Pick<FormatContext, 'rules' | 'sources' | 'unversioned' | 'files' | 'targets' | 'fixLevel'>;

export function html(results: readonly LintResult[], context: Context): string {
  const report = new HtmlReport(results, context);
  return report.document([report.findings(), report.hotspots(), report.fixes(report.changes()), report.manual()]);
}

/** The report of `--format html` and of the page. It comes in parts, so that the page shows each when it is ready. */
export class HtmlReport {
  readonly title: string;
  private readonly found: PlacedMessage[];
  /** Paths start here, so that a report that is passed on tells nothing of its author's other folders. */
  private readonly top: string;

  constructor(
    results: readonly LintResult[],
    private readonly context: Context,
  ) {
    const folder = folderAround(context.targets);
    this.title = nameOf(folder) || 'Mods';
    this.top = parentOf(folder) ?? folder;
    this.found = worstFirst(results);
  }

  findings(): Markup {
    const { sources, unversioned } = this.context;
    const links = countsOf(this.found).map(({ section, text }) => markup`<a href="#${section}">${text}</a>`);
    const fixes = this.hasFixes && markup`<a href="#fixes">Fixes</a>`;
    return markup`<h1 id="title" tabindex="-1">${this.title}</h1>
${this.verdict()}
${unversioned.size > 0 && markup`<p class="faint">${versionNote([...unversioned], 'Game version 6.2')}</p>`}
<nav aria-label="Parts of the report">${links}<a href="#hotspots">Hotspots</a>${fixes}</nav>
${findingSections(this.found, sources, this.top)}`;
  }

  hotspots(): Markup {
    return hotspotsSection(rankScripts(this.context.files, this.context.targets), this.top);
  }

  changes(onProgress?: (share: number) => void): Change[] {
    const { files, targets, fixLevel } = this.context;
    const isDue = this.found.some(({ fix, suggestions }) => fix ?? (fixLevel === 'unsafe' && suggestions));
    return isDue ? changesOf(files, targets, fixLevel, onProgress) : [];
  }

  fixes(changes: readonly Change[]): Markup {
    const { fixLevel } = this.context;
    const held = fixLevel === 'safe' ? this.found.filter(({ suggestions }) => suggestions).length : 0;
    return markup`${this.hasFixes && fixesSection(changes, fixLevel, held, this.top)}`;
  }

  manual(): Markup {
    const reported = new Set(this.found.map(({ ruleId }) => ruleId));
    const pages = manualPages(this.context.rules).filter(({ id }) => reported.has(id));
    return markup`${pages.length > 0 && manualSection(pages)}`;
  }

  document(parts: readonly Markup[]): string {
    const body = markup`<main>${parts}</main><footer>Made by rtelint ${manifest.version}</footer>`;
    // Windows PowerShell's `>` garbles all but ASCII.
    const asReference = (character: string) => `&#${character.codePointAt(0)};`;
    return htmlDocument(`${this.title}: rtelint report`, body.html).replace(/[^\p{ASCII}]/gu, asReference);
  }

  private get hasFixes(): boolean {
    return this.found.some(({ fix, suggestions }) => fix ?? suggestions);
  }

  private verdict(): Markup {
    const { found } = this;
    const { targets } = this.context;
    const tally = `${found.length > 0 ? counted(found.length, 'problem') : 'No problems'} in ${counted(targets.length, 'file')}.`;
    const say = (tone: string, verdict: string) =>
      markup`<p class="verdict ${tone}"><strong>${verdict}</strong> ${tally}</p>`;
    if (found.some(({ category }) => category === 'game-stops')) return say('error', 'It does not load as it is.');
    if (found.some(({ ruleId }) => ruleId === null)) return say('warning', 'Not all of it could be checked.');
    if (!targets.some(({ path }) => sameName(nameOf(path), INDEX_FILE))) {
      return say('warning', `Without its ${INDEX_FILE}, there is no telling whether it loads.`);
    }
    if (found.some(({ severity }) => severity === 2)) return say('warning', 'It should load, but it has errors.');
    return say('good', 'It should load.');
  }
}

/** The deepest folder that holds them all. */
function folderAround(targets: readonly Target[]): string {
  const folders = upwardFrom(targets[0]?.path ?? '/');
  return folders.find((folder) => targets.every(({ path }) => isInside(path, folder))) ?? '/';
}
