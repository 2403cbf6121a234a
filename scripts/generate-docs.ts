// Writes docs/rules/ from the rules' own files, and the README's picture: npm run docs
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { RULE_PAGES } from './rule-pages.js';
import { terminalPicture } from './terminal-picture.js';

const folder = new URL('../docs/rules/', import.meta.url);

rmSync(folder, { recursive: true, force: true });
mkdirSync(folder, { recursive: true });
for (const [name, text] of RULE_PAGES) writeFileSync(new URL(name, folder), text);
writeFileSync(new URL('../output.svg', folder), terminalPicture());
