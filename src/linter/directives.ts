import type { Comment } from '../lua/ast.js';
import { DISABLE_NEXT_LINE } from '../lua/replacement.js';
import type { SourceText } from '../lua/source-text.js';
import { rangeOf } from '../lua/tree.js';
import type { Directive } from './rule.js';

export { DISABLE_NEXT_LINE };
export const DISABLE_LINE = 'rtelint-disable-line';
export const DISABLE = 'rtelint-disable';
export const ENABLE = 'rtelint-enable';
export const DIRECTIVE_KEYWORDS: readonly string[] = [DISABLE_NEXT_LINE, DISABLE_LINE, DISABLE, ENABLE];

/** Reads `-- rtelint-KEYWORD ID, ID -- reason`. */
export function readDirectives(comments: readonly Comment[], source: SourceText): Directive[] {
  const directives: Directive[] = [];
  for (const comment of comments) {
    const keyword = /^[\s-]*(rtelint(?:-\w+)+)/.exec(comment.value)?.[1];
    if (keyword === undefined) continue;
    const range = rangeOf(comment);
    const text = source.slice(range);
    const listStart = text.indexOf(keyword) + keyword.length;
    const isLongComment = /^--\[=*\[/.test(text);
    const listEnd = isLongComment ? text.lastIndexOf(']', text.length - 2) : text.length;
    directives.push({ range, keyword, rules: rulesIn(text.slice(listStart, listEnd), range[0] + listStart) });
  }
  return directives;
}

/** The same after `//`, or in a block comment, of an INI file. */
export function readIniDirectives({ text }: SourceText): Directive[] {
  if (!text.includes('rtelint-')) return [];
  const comments = text.matchAll(/(\/\/|\/\*)[ \t]*(rtelint(?:-\w+)+)((?:(?!\*\/).)*)(?:\*\/)?/g);
  return Array.from(comments, ({ 0: comment, 2: keyword = '', 3: list = '', index }) => {
    const listStart = index + comment.indexOf(keyword) + keyword.length;
    return { range: [index, index + comment.length], keyword, rules: rulesIn(list, listStart) };
  });
}

/** `text` starts at `offset`, and may end in a reason. */
function rulesIn(text: string, offset: number): Directive['rules'] {
  const [list = ''] = text.split(/--|\/\/|\s[-\u2013\u2014]\s/, 1);
  return Array.from(list.matchAll(/[^\s,:;]+/g), ({ 0: id, index }) => ({
    id,
    range: [offset + index, offset + index + id.length],
  }));
}

export function concerns(directive: Directive, ruleId: string): boolean {
  return directive.rules.length === 0 || directive.rules.some(({ id }) => id === ruleId);
}

/** Absent for a comment that is not for one line. */
export function lineCoveredBy({ keyword, range }: Directive, source: SourceText): number | undefined {
  if (keyword === DISABLE_LINE) return source.positionAt(range[0]).line;
  return keyword === DISABLE_NEXT_LINE ? source.positionAt(range[1]).line + 1 : undefined;
}
