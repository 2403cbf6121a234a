import type { LintResult } from '../linter/result.js';
import { relativePath } from '../mod/paths.js';
import { keepEnd, keepStart, widthOf, wrapped } from './columns.js';
import { causeAndAdvice, costText, countsOf, excerptOf, foldCopies, worstFirst } from './findings.js';
import type { Excerpt, FoldedFinding, PlacedMessage } from './findings.js';
import type { FormatContext } from './format-context.js';
import { andMore, counted, displayPath, printable } from './text.js';

const COPIES_NAMED = 2;

/** More findings than this have scrolled the worst off the screen. */
const SCREENFUL = 10;

/** For a person at a terminal. */
export function pretty(results: readonly LintResult[], context: FormatContext): string {
  const findings = worstFirst(results);
  if (findings.length === 0) return '';
  const blocks = foldCopies(findings, context.sources).map((folded) => block(folded, context));
  const ending = [summary(findings, context), ...nextCommands(findings, context)];
  return `\n${[...blocks, ending].map((lines) => lines.join('\n')).join('\n\n')}\n`;
}

function block({ finding, copies }: FoldedFinding, context: FormatContext): string[] {
  const { chalk, cwd, sources } = context;
  const excerpt = excerptOf(finding, sources);
  const message = printable(finding.message);
  const { cause, advice } = excerpt ? causeAndAdvice(message) : { cause: message, advice: undefined };
  const cost = costText(finding);
  const places = [...new Set(copies.map((copy) => placeBeside(finding, copy)))];
  const named = printable(places.slice(0, COPIES_NAMED).join(', '));
  return [
    ...heading(finding, cause, context),
    `  ${chalk.cyan(`${printable(displayPath(finding.filePath, cwd))}:${finding.line}:${finding.column}`)}${cost ? `  ${chalk.yellow(cost)}` : ''}`,
    ...(excerpt ? sourceLines(finding, excerpt, advice, context) : []),
    ...(named ? [chalk.dim(`  The same in ${named}${andMore(places.length - COPIES_NAMED)}`)] : []),
  ];
}

/** Leaves out the folders that the two share. */
function placeBeside(finding: PlacedMessage, { filePath, line }: PlacedMessage): string {
  if (filePath === finding.filePath) return line === finding.line ? 'this line' : `line ${line}`;
  return `${relativePath(finding.filePath, filePath).replace(/^(\.\.\/)+/, '')}:${line}`;
}

function colourOf({ severity }: PlacedMessage, { chalk }: FormatContext) {
  return severity === 2 ? chalk.red : chalk.yellow;
}

function heading(finding: PlacedMessage, cause: string, context: FormatContext): string[] {
  const { chalk, columns } = context;
  const label = finding.severity === 2 ? 'error' : 'warning';
  const indent = ' '.repeat(label.length);
  const rule = finding.ruleId ? `  ${finding.ruleId}` : '';
  return wrapped(cause, columns - indent.length - 2 - rule.length).map((text, index, { length }) => {
    const start = index === 0 ? colourOf(finding, context).bold(label) : indent;
    return `${start}  ${chalk.bold(text)}${index === length - 1 ? chalk.dim(rule) : ''}`;
  });
}

function sourceLines(finding: PlacedMessage, excerpt: Excerpt, advice: string | undefined, context: FormatContext) {
  const { chalk, columns } = context;
  const number = String(finding.line);
  const gutter = (text = '') => chalk.dim(`  ${text.padStart(number.length)} │ `);
  const room = columns - number.length - 5;
  const { before, marked, after } = fitted(excerpt, room);
  const paint = colourOf(finding, context);
  const [offset, length] = [widthOf(before), Math.max(1, widthOf(marked))];
  const marker = gutter() + ' '.repeat(offset) + paint('^'.repeat(length));
  const code = gutter(number) + before + marked + after;
  if (advice === undefined) return [code, marker];
  if (offset + length + 1 + widthOf(advice) <= room) return [code, `${marker} ${paint(advice)}`];
  return [code, marker, ...wrapped(advice, room).map((text) => gutter() + paint(text))];
}

/** Shortens a line round its span, as a line that the terminal wraps would leave the marker under other code. */
function fitted(excerpt: Excerpt, room: number): Excerpt {
  const marked = keepStart(printable(excerpt.marked), Math.floor(room * 0.8));
  const isCut = marked !== printable(excerpt.marked);
  const rest = isCut ? '' : printable(excerpt.after);
  const before = keepEnd(printable(excerpt.before), room - widthOf(marked) - Math.min(widthOf(rest), room * 0.1));
  return { before, marked, after: keepStart(rest, room - widthOf(before + marked)) };
}

function summary(findings: readonly PlacedMessage[], { chalk }: FormatContext): string {
  const counts = countsOf(findings).map(({ text }) => text);
  const kinds = findings.every(({ category }) => category === 'other') ? '' : `: ${counts.join(', ')}`;
  const paint = findings.some(({ severity }) => severity === 2) ? chalk.red : chalk.yellow;
  return paint.bold(counted(findings.length, 'problem') + kinds);
}

function nextCommands(findings: readonly PlacedMessage[], { chalk, call }: FormatContext): string[] {
  const count = (test: (finding: PlacedMessage) => unknown) => findings.filter(test).length;
  const errors = count(({ severity }) => severity === 2);
  const safe = count(({ fix }) => fix);
  const unsafe = count(({ suggestions }) => suggestions);
  const worstRule = findings.find(({ ruleId }) => ruleId)?.ruleId;
  const isBuried = errors > 0 && errors < findings.length && findings.length > SCREENFUL;
  const steps = [
    [isBuried && call.lint && `${call.lint} --quiet`, `show only the ${counted(errors, 'error')}`],
    [safe > 0 && call.fix && `${call.fix} --fix`, `apply ${counted(safe, 'safe fix', 'safe fixes')}`],
    [
      unsafe > 0 && call.fix && `${call.fix} --diff --unsafe-fixes`,
      `see ${counted(unsafe, 'fix', 'fixes')} to check first`,
    ],
    [count(({ category }) => category === 'lag') > 0 && call.hotspots, 'see where the time goes'],
    [worstRule && `rtelint explain ${worstRule}`, 'read about the first problem'],
  ].filter((step): step is [string, string] => Boolean(step[0]));
  const width = Math.max(...steps.map(([, purpose]) => purpose.length));
  return steps.map(
    ([command, purpose]) => `  ${`To ${purpose}:`.padEnd(width + 4)}  ${chalk.cyan(printable(command))}`,
  );
}
