import type { Program } from '../analysis/scripts/program.js';
import { ACTIVITY_LINE_BYTES } from '../game/callbacks.js';
import type { Chunk, Node } from '../lua/ast.js';
import { applyEdits, type TextEdit } from '../lua/edits.js';
import { parseLua } from '../lua/parse.js';
import { commentsIn, hasLineBreak } from '../lua/rewriting.js';
import { SourceText } from '../lua/source-text.js';
import { nodesIn, rangeOf } from '../lua/tree.js';
import type { Script } from '../mod/model.js';
import { editsOf } from './render.js';
import type { Change } from './rewrite.js';
import { REWRITES } from './rewrites/index.js';

interface Rewritten {
  changes: readonly Change[];
  edits: readonly TextEdit[];
}

/** All the rewrites of one script, without those that would keep the game from loading it. */
export function rewriteScript(script: Script, program: Program): Rewritten {
  const chunk = program.open(script);
  let changes = chunk ? changesFor(chunk, script.source, program) : [];
  while (chunk && changes.length > 0) {
    const edits = editsOf(changes, script.source);
    const rewritten = new SourceText(applyEdits(script.source.text, edits));
    const fault = mayBeActivity(script) ? overlongLine(rewritten, script.source) : undefined;
    const culprits = fault
      ? onLine(fault, changes, script.source).slice(-1)
      : unloadable(rewritten, changes, chunk, script.source);
    if (!fault && !culprits) return { changes, edits };
    changes = culprits?.length ? changes.filter((change) => !culprits.includes(change)) : [];
  }
  return { changes: [], edits: [] };
}

function changesFor(chunk: Chunk, source: SourceText, program: Program): Change[] {
  const changes: Change[] = [];
  const removed = new Set<Node>();
  const replaced = new Set<string>();
  const add = (change: Change) => {
    changes.push(change);
    for (const node of change.removed.flatMap(nodesIn)) removed.add(node);
    for (const { range } of change.replacements) replaced.add(range.join());
  };
  const isFree = (node: Node) =>
    !removed.has(node) &&
    !replaced.has(rangeOf(node).join()) &&
    !hasLineBreak(source.textOf(node)) &&
    commentsIn(chunk, rangeOf(node)).length === 0;
  for (const rewrite of REWRITES) rewrite({ chunk, source, program, use: program.use, isFree, add });
  return changes;
}

function mayBeActivity(script: Script): boolean {
  const isActivity = script.module.rolesOf(script).some(({ kind }) => kind === 'activity');
  return isActivity || /\b(Start|Update)Activity\b/.test(script.source.text);
}

/** The first line that has grown past what the game's scan of an activity's text gets through. */
function overlongLine(rewritten: SourceText, original: SourceText): number | undefined {
  const bytesOf = (source: SourceText, line: number) =>
    new TextEncoder().encode(source.slice(source.lineRange(line))).length;
  // The scan counts a carriage return too.
  const hasGrown = (line: number) =>
    bytesOf(rewritten, line) >= ACTIVITY_LINE_BYTES && bytesOf(rewritten, line) > bytesOf(original, line);
  const index = rewritten.lineStarts.findIndex((_, index) => hasGrown(index + 1));
  return index < 0 ? undefined : index + 1;
}

function onLine(line: number, changes: readonly Change[], source: SourceText): Change[] {
  const isOnLine = (offset: number) => source.positionAt(offset).line === line;
  return changes.filter(
    ({ replacements, prefaces }) =>
      replacements.some(({ range }) => isOnLine(range[0])) || prefaces.some(({ before }) => isOnLine(before.start)),
  );
}

/** When the result is past one of LuaJIT's limits: the changes within the file's statement that is to blame. */
function unloadable(
  rewritten: SourceText,
  changes: readonly Change[],
  chunk: Chunk,
  source: SourceText,
): Change[] | undefined {
  const parsed = parseLua(rewritten.text);
  if (!('failure' in parsed)) return undefined;
  const [lineStart] = source.lineRange(rewritten.positionAt(parsed.failure.offset).line);
  const statement = chunk.body.find(({ end }) => end > lineStart);
  return changes.filter(({ savings }) =>
    savings.some(({ at }) => statement && at.start >= statement.start && at.end <= statement.end),
  );
}
