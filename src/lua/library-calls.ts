/** Calls of Lua's library that are told by their spelling, with no need for types. */

import type { CallExpression, Expression, Node } from './ast.js';
import { isAccess, keyOf } from './syntax.js';
import { isGlobal, unaliased } from './variables.js';

/** `insert` for `table.insert`, if the library asked for is `table`. */
export function memberOfLibrary(callee: Expression, library: string): string | undefined {
  return isAccess(callee) && isGlobal(callee.base, library) ? keyOf(callee) : undefined;
}

/** `pairs(…)` or `ipairs(…)`. */
export function isPairsCall({ base }: CallExpression): boolean {
  return isGlobal(base, 'pairs') || isGlobal(base, 'ipairs');
}

/** `t` of `pairs(t)` or `ipairs(t)`. */
export function iteratedTable(iterator: Expression | undefined): Expression | undefined {
  return iterator?.type === 'CallExpression' && isPairsCall(iterator) ? iterator.arguments[0] : undefined;
}

/** `t` of `table.insert(t, v)`. */
export function insertedInto(call: CallExpression): Expression | undefined {
  return memberOfLibrary(call.base, 'table') === 'insert' ? call.arguments[0] : undefined;
}

/** `t` of `table.remove(t, i)`. */
export function removedFrom(call: CallExpression): Expression | undefined {
  return memberOfLibrary(call.base, 'table') === 'remove' ? call.arguments[0] : undefined;
}

/** `pcall(…)` or `xpcall(…)`. */
export function isProtectedCall({ base }: CallExpression): boolean {
  return isGlobal(base, 'pcall') || isGlobal(base, 'xpcall');
}

/** `yield` for a call of `coroutine.yield`, also through a local that caches it. */
export function coroutineCall({ base }: CallExpression): string | undefined {
  return memberOfLibrary(unaliased(base), 'coroutine');
}

export function createsCoroutine(call: CallExpression): boolean {
  const name = coroutineCall(call);
  return name === 'create' || name === 'wrap';
}

export function isYield(node: Node | undefined): boolean {
  return node?.type === 'CallExpression' && coroutineCall(node) === 'yield';
}

/** `t` for the `v` of `for k, v in pairs(t)`. */
export function tableListing(variable: Expression): Expression | undefined {
  const { parent } = variable;
  const isValue = parent.type === 'ForGenericStatement' && parent.variables[1] === variable;
  return isValue ? iteratedTable(parent.iterators[0]) : undefined;
}
