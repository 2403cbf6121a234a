/** An `Update` that does nothing, which the engine still calls on every frame. */
import { Entries } from '../../src/analysis/scripts/entries.js';
import { Visibility } from '../../src/analysis/scripts/visibility.js';
import { UPDATE_INTERVAL } from '../../src/game/frames.js';
import type { Fix, RuleContext } from '../../src/linter/rule.js';
import type { FunctionDeclaration, Node, Range } from '../../src/lua/ast.js';
import { deletion } from '../../src/lua/replacement.js';
import { commentsIn, rangeWithSemicolon } from '../../src/lua/rewriting.js';
import { rangeOf } from '../../src/lua/tree.js';

/** Not one that a script calls, or that overrides another. The classic builds take as long without it. */
export function isEmptyUpdate(fn: FunctionDeclaration, { program, use, game, script }: RuleContext): boolean {
  if (fn.body.length > 0 || fn.identifier?.type !== 'Identifier') return false;
  if (game === 'classic' || (game !== '6.2' && script.module.hasIndex)) return false;
  const { name } = fn.identifier;
  if (!name.endsWith(UPDATE_INTERVAL.callback) || use(Entries).callbackOf(fn)?.runs !== 'frame') return false;
  const visibility = use(Visibility);
  const scripts = visibility.around(script);
  const isShared = (write: Node) => !visibility.isPrivate(program.scriptOf(write));
  return (
    visibility.isPrivate(script) &&
    fn.identifier.variable?.writes.length === 1 &&
    fn.identifier.variable.reads.length === 0 &&
    !scripts.globalWrites(name).some(isShared)
  );
}

/** Deletes a function with the space after it, or before it at the end of the file. Absent when it holds a comment. */
export function removalOf(fn: FunctionDeclaration, { chunk, source }: RuleContext): Fix | undefined {
  if (commentsIn(chunk, rangeOf(fn)).length > 0) return undefined;
  const [start, end] = rangeWithSemicolon(fn);
  const [before, after] = [source.text.slice(0, start).trimEnd(), source.text.slice(end).trimStart()];
  if (after.startsWith('(')) return undefined;
  const range: Range =
    after === '' && before !== '' ? [before.length, end] : [start, source.text.length - after.length];
  return { edits: [deletion(source, range)], safe: true };
}
