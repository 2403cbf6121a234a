import type { CallExpression, Expression, FunctionDeclaration, Node, Variable } from '../../lua/ast.js';
import { firstStepOf, mayFallThrough } from '../flow/paths.js';
import { parametersOf } from '../../lua/functions.js';
import { assignedTarget } from '../../lua/syntax.js';
import { isStatement, nodesRunBy } from '../../lua/tree.js';
import { join, NIL, NOTHING, type Value } from '../values/value.js';
import type { Proven, Site } from './facts.js';

/** Together these bound the work for one call. */
const MAX_NODES = 150;
const MAX_DEPTH = 2;

/**
 * The result of a function of the mod that cannot throw with these arguments. Only one made of `local`, `if` and
 * `return` is followed: there, each name keeps the value that it starts with.
 */
export function resultOfHelper(
  fn: FunctionDeclaration,
  call: CallExpression,
  args: readonly Proven[],
  { depth = 0 }: Site,
  prove: (expression: Expression, site: Site) => Proven | undefined,
): Value | undefined {
  const nodes = depth < MAX_DEPTH ? nodesRunBy(fn) : [];
  // As an argument, no result is not the same as nil.
  const mayGiveNothing = mayFallThrough(fn);
  if (nodes.length === 0 || nodes.length > MAX_NODES || !nodes.every(isFollowed)) return undefined;
  if (mayGiveNothing && call.parent.type === 'CallExpression') return undefined;

  const bound = new Map<Variable, Proven>();
  const bind = (name: Node | undefined, value: Proven | undefined) => {
    if (value && name?.type === 'Identifier' && name.variable?.writes.length === 0) bound.set(name.variable, value);
  };
  parametersOf(fn).forEach((name, at) => bind(name, args[at]));

  let result = mayGiveNothing ? NIL : NOTHING;
  for (const expression of nodes.flatMap(expressionsOf)) {
    const proven = prove(expression, { at: firstStepOf(expression), bound, depth: depth + 1 });
    if (!proven) return undefined;
    if (expression.parent.type === 'ReturnStatement') result = join(result, proven.value);
    else bind(assignedTarget(expression), proven);
  }
  return result;
}

function isFollowed(node: Node): boolean {
  if (node.type === 'ReturnStatement') return node.arguments.length === 1;
  return node.type === 'LocalStatement' || node.type === 'IfStatement' || !isStatement(node);
}

function expressionsOf(node: Node): readonly Expression[] {
  if (node.type === 'ReturnStatement') return node.arguments;
  if (node.type === 'LocalStatement') return node.init;
  return 'condition' in node ? [node.condition] : [];
}
