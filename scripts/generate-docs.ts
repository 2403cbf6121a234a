// Writes docs/rules/ from the rules' own files: npm run docs
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { rules } from '../rules/index.js';
import { manualPages, rulePage } from '../src/report/manual.js';

const folder = new URL('../docs/rules/', import.meta.url);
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

rmSync(folder, { recursive: true, force: true });
mkdirSync(folder, { recursive: true });
writeFileSync(new URL('README.md', folder), index);
for (const page of pages) writeFileSync(new URL(`${page.id}.md`, folder), rulePage(page));
