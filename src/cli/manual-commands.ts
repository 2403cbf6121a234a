import { checkRuleName } from '../linter/config.js';
import type { Rule } from '../linter/rule.js';
import { manualPages, markdownForTerminal, ruleList, rulePage } from '../report/manual.js';
import { coloursFor } from './streams.js';

export function listRules(rules: readonly Rule[]): void {
  process.stdout.write(ruleList(manualPages(rules), coloursFor(process.stdout)));
}

export function explain(name: string, rules: readonly Rule[]): void {
  const pages = manualPages(rules);
  const names = pages.flatMap(({ id, group }) => (group ? [id, group] : id));
  checkRuleName(name, names);
  const wanted = pages.filter(({ id, group }) => id === name || group === name);
  const markdown = wanted.map(rulePage).join('\n');
  process.stdout.write(process.stdout.isTTY ? markdownForTerminal(markdown, coloursFor(process.stdout)) : markdown);
}
