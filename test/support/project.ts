import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../../scripts/bundle.js';

export const inProject = (path: string) => join(ROOT, path);

/** A page or a fixture, with LF however git checked it out. */
export const projectText = (path: string) => readFileSync(inProject(path), 'utf8').replaceAll('\r\n', '\n');

/** The first block of a page that is fenced as that language. */
export const codeBlock = (page: string, language: string) =>
  new RegExp(`\`\`\`${language}\n([^]*?)\`\`\``).exec(projectText(page))[1];
