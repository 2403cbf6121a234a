/** The locals of a script by name, for telling what a global was meant to be. */
import type { Chunk, Identifier, Node } from '../../../lua/ast.js';
import { chunkOf, contains, endsBefore, isCallable, isLoop } from '../../../lua/tree.js';
import { isDeclaration } from '../../../lua/variables.js';
import { groupBy, memoize } from '../../../util/collections.js';

export class Locals {
  /** The declarations, parameters and loop variables too, in source order. */
  private readonly byName = memoize(({ nodes }: Chunk) =>
    groupBy(nodes.filter(isDeclaration) as Identifier[], ({ name }) => name),
  );

  /** Whether the script has a local or a parameter of this name anywhere. */
  has(chunk: Chunk, name: string): boolean {
    return this.byName(chunk).has(name);
  }

  /** The local that a global is spelt like: one of its own function if possible, and then the last before it. */
  namesakeOf(global: Identifier): Identifier | undefined {
    const all = this.byName(chunkOf(global)).get(global.name) ?? [];
    const own = all.filter(({ owner }) => contains(owner, global));
    const nearest = own.length > 0 ? own : all;
    return nearest.findLast((local) => endsBefore(local, global)) ?? nearest[0];
  }

  /** The local of the same name that is in scope where another is declared. */
  hiddenBy(local: Identifier): Identifier | undefined {
    return this.byName(chunkOf(local))
      .get(local.name)
      ?.findLast((other) => isInScope(other, local));
  }

  namesInScopeAt(node: Node): string[] {
    const names = [...this.byName(chunkOf(node))].flatMap(([name, locals]) =>
      locals.some((local) => isInScope(local, node)) ? name : [],
    );
    return node.owner?.type === 'FunctionDeclaration' && node.owner.implicitSelf ? [...names, 'self'] : names;
  }
}

function isInScope(local: Identifier, node: Node): boolean {
  const { parent, variable } = local;
  const isInHeader = isLoop(parent) || (isCallable(parent) && variable?.kind === 'parameter');
  const isInOwnValue = parent.type === 'LocalStatement' && contains(parent, node) && node.parent !== parent;
  return endsBefore(local, node) && !isInOwnValue && contains(isInHeader ? parent : (parent.parent ?? parent), node);
}
