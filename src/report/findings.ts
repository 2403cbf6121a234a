/** Findings as people read them: worst first, with the copies of one folded, and each with its line of source. */
import { groupBy } from '../util/collections.js';
import { timeText } from '../analysis/cost/savings.js';
import type { LintMessage, LintResult } from '../linter/result.js';
import { CATEGORIES, type Category } from '../linter/rule.js';
import type { SourceText } from '../lua/source-text.js';
import { counted } from './text.js';

export interface PlacedMessage extends LintMessage {
  filePath: string;
}

/** The worst of several findings that say the same of the same code, and the others. */
export interface FoldedFinding {
  finding: PlacedMessage;
  copies: PlacedMessage[];
}

/** A line of source, cut at the span that is reported. */
export interface Excerpt {
  before: string;
  marked: string;
  after: string;
}

/** A file that could not be checked or fixed is `unchecked`. */
export type Section = Category | 'unchecked';

const SECTIONS: readonly Section[] = [...CATEGORIES, 'unchecked'];

export function sectionOf({ category }: LintMessage): Section {
  return category ?? 'unchecked';
}

/** How many there are in each section that has any. */
export function countsOf(findings: readonly LintMessage[]): { section: Section; text: string }[] {
  return SECTIONS.flatMap((section) => {
    const { length } = findings.filter((finding) => sectionOf(finding) === section);
    return length > 0 ? { section, text: countText(section, length) } : [];
  });
}

function countText(section: Section, count: number): string {
  if (section === 'game-stops') return `${count} ${count === 1 ? 'stops' : 'stop'} the game`;
  if (section === 'script-error') return counted(count, 'script error');
  if (section === 'lag') return `${count} ${count === 1 ? 'causes' : 'cause'} lag`;
  return section === 'other' ? `${count} other` : `${count} not checked or not fixed`;
}

export function worstFirst(results: readonly LintResult[]): PlacedMessage[] {
  const rank = (message: LintMessage) => SECTIONS.indexOf(sectionOf(message));
  return results
    .flatMap(({ filePath, messages }) => messages.map((message) => ({ ...message, filePath })))
    .sort((a, b) => rank(a) - rank(b) || b.severity - a.severity || (b.cost ?? 0) - (a.cost ?? 0));
}

export function foldCopies(
  findings: readonly PlacedMessage[],
  sources: ReadonlyMap<string, SourceText>,
): FoldedFinding[] {
  const keyOf = (finding: PlacedMessage) => {
    const code = excerptOf(finding, sources)?.marked.replace(/\s/g, '');
    const message = finding.message.replace(/\blines? \d+/g, '');
    return [finding.ruleId, finding.severity, finding.category, code, message].join('\0');
  };
  return [...groupBy(findings, keyOf).values()].flatMap(([finding, ...copies]) => (finding ? { finding, copies } : []));
}

/** How much is kept of a long line, to each side of the span and of the span itself. */
const REACH = 200;

/** Absent where there is nothing to see, as in a file that cannot be read. */
export function excerptOf(finding: PlacedMessage, sources: ReadonlyMap<string, SourceText>): Excerpt | undefined {
  const { filePath, line, column, endLine, endColumn } = finding;
  const source = sources.get(filePath);
  const text = source?.slice(source.lineRange(line));
  if (!text?.trim() || finding.ruleId === null) return undefined;
  const start = column - 1;
  const end = Math.min(endLine === line ? endColumn - 1 : text.trimEnd().length, start + REACH);
  const clipped = (from: number, to: number) => text.slice(Math.max(from, 0), to).replaceAll('\t', ' ');
  return {
    before: (start > REACH ? '…' : '') + clipped(start - REACH, start).trimStart(),
    marked: clipped(start, end),
    after: clipped(end, end + REACH).trimEnd() + (text.length > end + REACH ? '…' : ''),
  };
}

/** A message says what happens and then, after its last colon or full stop, what to do. */
export function causeAndAdvice(message: string): { cause: string; advice?: string } {
  const text = message.replace(/(?<=[^ .])\.$/, '');
  const prose = text.replace(/"[^"]*"|(?<!\w)'[^']*'|\([^()]*\)/g, (code) => '_'.repeat(code.length));
  const cut = [...prose.matchAll(/: |\. (?=[A-Z])/g)].at(-1)?.index;
  return cut === undefined ? { cause: text } : { cause: text.slice(0, cut), advice: text.slice(cut + 2) };
}

/** Absent where the message gives a time of its own. */
export function costText({ cost, message }: LintMessage): string | undefined {
  return cost && !/\d (?:\u00b5s|ms) /.test(message) ? `about ${timeText(cost)} a frame` : undefined;
}
