/** What can be told of a call from its names, which is much cheaper than working out types. */
import { membersNamed } from '../../game/api.js';
import { LIBRARIES } from '../../game/lua-library.js';
import type { Callable, CallExpression } from '../../lua/ast.js';
import { callOn, functionName } from '../../lua/functions.js';
import { assignedTarget, isAccess, lastNameOf } from '../../lua/syntax.js';
import { chunkOf } from '../../lua/tree.js';
import { builtinGlobal } from './builtin-values.js';
import { indexOf } from '../scripts/script-index.js';

export function isBuiltIn(call: CallExpression): boolean {
  const { base } = call;
  if (!isAccess(base))
    return base.type === 'Identifier' && base.variable?.kind === 'global' && !!builtinGlobal(base.name);
  const owner = base.base.type === 'Identifier' ? base.base.name : '';
  const isEngineMethod = base.type === 'MemberExpression' && base.indexer === ':' && owner !== 'self';
  return LIBRARIES.has(owner) || (isEngineMethod && !isUnknownName(call));
}

export function isUnknownName({ base }: CallExpression): boolean {
  return membersNamed(lastNameOf(base) ?? '').length === 0;
}

/** The calls in a function's own script that spell its name. */
export function callsNaming(fn: Callable): CallExpression[] {
  if (fn.type === 'Chunk') return [];
  const target = assignedTarget(fn);
  const mentions =
    target?.type === 'Identifier'
      ? target.variable?.reads
      : indexOf(chunkOf(fn)).fieldReads.get(functionName(fn) ?? '');
  return mentions?.flatMap((mention) => callOn(mention) ?? []) ?? [];
}
