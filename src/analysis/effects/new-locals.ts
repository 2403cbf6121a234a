import type { Callable, Chunk, Identifier, Node, Statement } from '../../lua/ast.js';
import { parametersOf } from '../../lua/functions.js';
import { LUAJIT_LIMITS } from '../../lua/limits.js';
import { ancestorsOf, blockOf, chunkOf, contains, isCallable } from '../../lua/tree.js';
import { append, memoize, remember } from '../../util/collections.js';

/** So many locals in scope at once leave registers for the function's expressions too. */
const MAX_LOCALS = LUAJIT_LIMITS.locals - 20;
const LOOP_STATE = 3;

/** Hands out names for the locals that fixes declare, so that the fixes of one pass cannot get in each other's way. */
export class NewLocals {
  private readonly claims = new Map<string, Callable[]>();
  /** For each block, its own locals, and the most that are in scope at once with those of the blocks in it. */
  private readonly counts = new Map<Node, { own: number; peak: number }>();

  /**
   * `wanted`, or it with a number, for a `local` put before a statement: a name that hides nothing and that nothing
   * hides. Absent when the function has no room for another local, or a `goto` could jump into its scope.
   */
  claim(wanted: string, statement: Statement): string | undefined {
    const { owner } = statement;
    if (mayBeJumpedOver(statement) || !this.makeRoom(statement)) return undefined;
    let name = wanted;
    for (let number = 2; this.isTaken(name, owner); number++) name = `${wanted}${number}`;
    append(this.claims, name, owner);
    return name;
  }

  /** Counts one more local, before a statement. False when the function has no room for it. */
  makeRoom(statement: Statement): boolean {
    const [inner, ...outer] = ancestorsOf(statement).map((block) => this.countOf(block));
    if (!inner || outer.reduce((count, { own }) => count + own, inner.peak) >= MAX_LOCALS) return false;
    inner.own++;
    outer.reduce((below, block) => (block.peak = Math.max(block.peak, block.own + below)), ++inner.peak);
    return true;
  }

  private countOf(block: Node): { own: number; peak: number } {
    return remember(this.counts, block, () => {
      const parts: Node[] = 'body' in block ? block.body : 'clauses' in block ? block.clauses : [];
      const own = parts.reduce((count, part) => count + localsOf(part), variablesOf(block));
      const inner = parts.filter((part) => !isCallable(part) && ('body' in part || 'clauses' in part));
      return { own, peak: own + inner.reduce((most, part) => Math.max(most, this.countOf(part).peak), 0) };
    });
  }

  private isTaken(name: string, fn: Callable): boolean {
    const chunk = chunkOf(fn);
    const owners =
      this.mentionsIn(chunk)
        .get(name)
        ?.map(({ owner }) => owner) ?? [];
    const claimed = this.claims.get(name)?.filter((other) => chunkOf(other) === chunk) ?? [];
    return [...owners, ...claimed].some((other) => contains(other, fn) || contains(fn, other));
  }

  private readonly mentionsIn = memoize(({ nodes }: Chunk) => {
    const mentions = new Map<string, Identifier[]>();
    for (const node of nodes) if (node.type === 'Identifier' && node.variable) append(mentions, node.name, node);
    return mentions;
  });
}

/** Lua's rule is about the text: a `goto` may not pass a `local` of the block that has its label, unless that ends there. */
export function mayBeJumpedOver(statement: Statement): boolean {
  const { body, type } = blockOf(statement);
  const inScope = type === 'RepeatStatement' ? body : body.slice(0, -1);
  return inScope.some((other) => other.type === 'LabelStatement' && other.start > statement.start);
}

function localsOf(statement: Node): number {
  if (statement.type === 'LocalStatement') return statement.variables.length;
  return statement.type === 'FunctionDeclaration' && statement.isLocal ? 1 : 0;
}

function variablesOf(block: Node): number {
  if (block.type === 'FunctionDeclaration') return parametersOf(block).length;
  if (block.type === 'ForGenericStatement') return LOOP_STATE + block.variables.length;
  return block.type === 'ForNumericStatement' ? LOOP_STATE + 1 : 0;
}
