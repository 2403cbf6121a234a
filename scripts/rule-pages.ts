import { rules } from '../rules/index.js';
import { manualPages, rulePage } from '../src/report/manual.js';

const pages = manualPages(rules);

const rows = pages.map(({ id, severity, group, fix = '', summary }) => {
  const cells = [`[${id}](${id}.md)`, group ? `${severity} (\`${group}\`)` : severity, fix, summary];
  return `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`;
});

const index = `# Rules

An error fails or misbehaves in the game. A warning is waste or a likely fault. Matters of taste are off until
\`--rule style=warn\` turns them on. \`--fix\` applies safe fixes; unsafe ones also need \`--unsafe-fixes\`.

| Rule | Default | Fix | Reports |
| --- | --- | --- | --- |
${rows.join('\n')}

\`rtelint explain RULE\` prints the same pages. \`npm run docs\` writes them from the files in \`rules/\`.
`;

/** The files of docs/rules/, by name. */
export const RULE_PAGES: ReadonlyMap<string, string> = new Map([
  ['README.md', index],
  ...pages.map((page) => [`${page.id}.md`, rulePage(page)] as const),
]);
