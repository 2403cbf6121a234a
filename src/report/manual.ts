import type { ChalkInstance } from 'chalk';
import { SYNTAX_ERROR } from '../linter/file-report.js';
import type { Example, Rule, RuleMeta } from '../linter/rule.js';

/** Not a rule, but users meet it where they meet rules. */
const SYNTAX_ERROR_PAGE: RuleMeta = {
  id: SYNTAX_ERROR,
  severity: 'error',
  summary: "A script that the game's LuaJIT does not load",
  details: `The game runs nothing of such a script, so it gets this one finding and no other. It cannot be turned off or
suppressed: list a file that is not meant to load under \`ignore\` in rtelint.json.

An INI file that the game reads gets it too, when it is UTF-16 or binary data.`,
  examples: [{ bad: 'if speed != 0 then\n  print(speed)\nend\n', good: 'if speed ~= 0 then\n  print(speed)\nend\n' }],
};

export function manualPages(rules: readonly Rule[]): RuleMeta[] {
  return [...rules.map(({ meta }) => meta), SYNTAX_ERROR_PAGE].sort((a, b) => (a.id < b.id ? -1 : 1));
}

/** A rule's page, in Markdown. */
export function rulePage({ id, summary, severity, group, fix, details, examples }: RuleMeta): string {
  const facts = [`Default: \`${severity}\`.`];
  if (group) facts.push(`\`--rule ${group}=warn\` turns it on with the rest of its group.`);
  if (fix) facts.push(fix === 'safe' ? 'Has a fix for `--fix`.' : 'Has a fix for `--fix --unsafe-fixes`.');
  const sections = examples.map((example, index) => exampleSection(example, examples.length > 1 ? index + 1 : ''));
  return `${[`# ${id}`, summary.replace(/\.?$/, '.'), facts.join(' '), details.trim(), ...sections].join('\n\n')}\n`;
}

function exampleSection({ bad, good, files = {}, game, iniFile }: Example, number: number | ''): string {
  const block = (language: string, code: string) => `\`\`\`${language}\n${code.replace(/^\n+/, '').trimEnd()}\n\`\`\``;
  const context = Object.entries(files).flatMap(([path, text]) => [
    `With \`Example.rte/${path}\`:`,
    block(/\.ini$/i.test(path) ? 'ini' : 'lua', text),
  ]);
  const reported = `Reported${context.length > 0 || iniFile ? ` in \`${iniFile ?? 'Script.lua'}\`` : ''}${game ? ` with \`--game ${game}\`` : ''}:`;
  const language = iniFile ? 'ini' : 'lua';
  const heading = `## Example ${number}`.trim();
  return [heading, ...context, reported, block(language, bad), 'Write instead:', block(language, good)].join('\n\n');
}

/** For a page that is shown away from the manual, where a link to a neighbour leads nowhere. */
export function withoutRelativeLinks(markdown: string): string {
  const codeOrLink = /^```[^]*?^```|`[^`\n]*`|\[((?:`[^`]*`|[^[\]`])+)\]\((?!https?:)[^()\s]+\)/gm;
  return markdown.replace(codeOrLink, (found, label: string | undefined) => label ?? found);
}

/** Markdown with its headings in bold and its code blocks indented. */
export function markdownForTerminal(markdown: string, chalk: ChalkInstance): string {
  return withoutRelativeLinks(markdown)
    .replace(/^#+ (.*)$/gm, (_, heading: string) => chalk.bold(heading))
    .replace(/^```\w*\n([^]*?)\n```$/gm, (_, code: string) => chalk.cyan(code.replace(/^(?=.)/gm, '    ')));
}

export function ruleList(pages: readonly RuleMeta[], chalk: ChalkInstance): string {
  const idWidth = Math.max(...pages.map(({ id }) => id.length));
  const colours = { error: chalk.red, warn: chalk.yellow, off: chalk.dim };
  const rows = pages.map(({ id, severity, fix, summary }) => {
    const cells = [id.padEnd(idWidth), colours[severity](severity.padEnd(7)), (fix ?? '').padEnd(6), summary];
    return cells.join('  ');
  });
  const heading = chalk.bold(`${'Rule'.padEnd(idWidth)}  Default  Fix     Reports`);
  const hints = '"rtelint explain RULE" shows a rule\'s page. "--rule style=warn" turns on the rules that are off.';
  return `${[heading, ...rows, '', hints].join('\n')}\n`;
}
