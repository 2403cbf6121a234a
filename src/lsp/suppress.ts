import {
  DISABLE,
  DISABLE_LINE,
  DISABLE_NEXT_LINE,
  ENABLE,
  lineCoveredBy,
  readDirectives,
  readIniDirectives,
} from '../linter/directives.js';
import type { Problem } from '../linter/file-report.js';
import type { Chunk, Range, Span } from '../lua/ast.js';
import type { TextEdit } from '../lua/edits.js';
import type { SourceText } from '../lua/source-text.js';
import { rangeOf } from '../lua/tree.js';

/**
 * The edits that hide a problem's rule on its line, keep the other suppressions at work, and change no string. An INI
 * file has no `chunk`.
 */
export function suppressionOf({ ruleId, range }: Problem, chunk: Chunk | undefined, source: SourceText): TextEdit[] {
  const { line } = source.positionAt(range[0]);
  const directives = chunk ? readDirectives(chunk.comments, source) : readIniDirectives(source);
  const present = directives.filter((each) => lineCoveredBy(each, source) === line);
  const lastName = present.flatMap(({ rules }) => rules).at(-1);
  if (lastName) return [insertion(lastName.range[1], `, ${ruleId}`)];

  const [start, end] = source.lineRange(line);
  const indent = /^[ \t]*/.exec(source.slice([start, end]))?.[0] ?? '';
  const above = (dashes: string) => [
    insertion(start, `${indent}${dashes} ${DISABLE_NEXT_LINE} ${ruleId}${source.lineEnd}`),
  ];
  if (!chunk) return above('//');

  const inline = (keyword: string) => `--[[ ${keyword} ${ruleId} ]]`;
  const continued = textAround(start, chunk);
  if (!continued) {
    // A new line would part a comment for all rules from the line that it is meant for.
    if (present.length > 0) return [insertion(start + indent.length, `${inline(DISABLE_LINE)} `)];
    return above('--');
  }
  if (continued[1] > end) {
    return [insertion(continued[0], ` ${inline(DISABLE)} `), insertion(continued[1], ` ${inline(ENABLE)}`)];
  }
  const endsInText = textAround(end, chunk) || chunk.comments.some((comment) => comment.end === end);
  if (endsInText) return [insertion(continued[1], ` ${inline(DISABLE_LINE)}`)];
  return [insertion(end, ` -- ${DISABLE_LINE} ${ruleId}`)];
}

/** The string or comment that an offset lies within. */
function textAround(offset: number, { comments, nodes }: Chunk): Range | undefined {
  const holds = ({ start, end }: Span) => start < offset && offset < end;
  const text = comments.find(holds) ?? nodes.find((node) => node.type === 'StringLiteral' && holds(node));
  return text && rangeOf(text);
}

function insertion(offset: number, text: string): TextEdit {
  return { range: [offset, offset], text };
}
